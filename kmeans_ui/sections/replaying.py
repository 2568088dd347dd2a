"""Replay one of the Starts page's runs on a stage of its own."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from kmeans_core.arrays import Floats
from kmeans_ui import state
from kmeans_ui.navigation import HOME, go_to
from kmeans_ui.scene import Scene
from kmeans_ui.stage import show_stage
from kmeans_ui.workspace import Workspace

REPLAY = "replay"

Replay = Callable[[Floats, str], None]
"""Takes the starting centres, and words that complete "The centroids start ..."."""


def replayer(own: Workspace, worked_on: Workspace) -> Replay:
    """A replay has a workspace of its own, so that the person's run stays as it is."""

    def replay(start: Floats, note: str) -> None:
        settings = replace(worked_on.scene.settings, max_iter=300, tol=0.0)
        scene = Scene(
            settings, worked_on.scene.dataset, start=start, start_note=note, autoplay=True
        )
        state.close_side_workspace(REPLAY)
        state.side_workspace(REPLAY, own.scene.revision, lambda: scene)

    return replay


def show_replay(own: Workspace) -> bool:
    """Whether there was a replay to show, for the scene as it is now."""
    workspace = state.open_side_workspace(REPLAY, own.scene.revision)
    if workspace is None:
        return False
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Return to the starts",
            icon=":material/arrow_back:",
            on_click=partial(state.close_side_workspace, REPLAY),
        )
        if st.button("Use this start on the playground"):
            start, note = workspace.runs.start, workspace.scene.start_note or "as in the replay"
            own.change(lambda scene: scene.with_start(start, note))
            go_to(HOME)
        st.caption(f"A replay. The centroids start {workspace.scene.start_note}.")
    show_stage(workspace)
    return True
