"""Replay one of the Starts page's runs on a stage of its own."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from kmeans_core.arrays import Floats
from kmeans_ui.scene import Scene
from kmeans_ui.scene.playhead import FixedStart
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.routes import HOME, go_to
from kmeans_ui.stage.component import show_stage

REPLAY = "replay"

Replay = Callable[[Floats, str], None]
"""Takes the starting centres, and words that complete "The centroids start ..."."""


def replayer(own: Workspace, worked_on: Workspace) -> Replay:
    """A function that opens a replay on the points of `worked_on`.

    The replay gets a workspace of its own, so that the person's `own` run stays as it is.
    """

    def replay(start: Floats, note: str) -> None:
        settings = replace(worked_on.scene.settings, max_iter=300, tol=0.0)
        fixed_start = FixedStart(start, note)
        scene = Scene(settings, worked_on.scene.dataset, fixed_start=fixed_start, autoplay=True)
        session.close_side_workspace(REPLAY)
        session.side_workspace(REPLAY, own.scene.revision, lambda: scene)

    return replay


def show_replay(own: Workspace) -> bool:
    """Show the replay that is open for the person's current scene, and say whether there is one."""
    workspace = session.find_side_workspace(REPLAY, own.scene.revision)
    if workspace is None:
        return False
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Return to the starts",
            icon=":material/arrow_back:",
            on_click=partial(session.close_side_workspace, REPLAY),
        )
        if st.button("Use this start on the playground"):
            start, note = workspace.runs.start, workspace.scene.start_note or "as in the replay"
            own.change(lambda scene: scene.with_start(start, note))
            go_to(HOME)
        st.caption(f"A replay. The centroids start {workspace.scene.start_note}.")
    show_stage(workspace, "replay")
    return True
