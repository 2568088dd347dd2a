"""What a page of analysis needs before it can begin: the sidebar, its turn and usable points."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from kmeans_core.common.matrices import Matrix
from kmeans_ui.presentation.advice import data_problem
from kmeans_ui.scene import Scene
from kmeans_ui.scene.runs import run_problem
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_run
from kmeans_ui.server.page_queue import wait_for_turn
from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.ending import end_page
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.sidebar import show_sidebar
from kmeans_ui.shell.tab_copy import keep_scene

PLAYGROUNDS_PLOT = "the playground's plot"
"""These pages have no plot of their own to click."""
HELD_BACK = "This exercise is set to hold back its run, which this page would show."


def open_page(run_settings: Sequence[str] = ("k", "init"), with_view: bool = True) -> Workspace:
    """Show the sidebar, as `show_sidebar` does, wait for a turn, and return the workspace."""
    ensure_routed()
    workspace = current_workspace()
    show_sidebar(workspace, run_settings, with_view)
    begin_analysis(workspace)
    return workspace


def begin_analysis(workspace: Workspace, needs_run: bool = True) -> None:
    """Call this before a page's long work. `needs_run` says if that uses the playground's run."""
    # A person who is kept waiting may well reload.
    keep_scene(workspace, key="keeper-early")
    wait_for_turn()
    if needs_run:
        wait_to_run(workspace)


def require_points(points: Matrix, k: int) -> None:
    """End the page with advice, unless these points can make k clusters."""
    if problem := data_problem(points, k, PLAYGROUNDS_PLOT):
        end_page(problem)


def require_run(workspace: Workspace) -> None:
    """End the page with advice, unless the workspace's scene gives a run that may be shown."""
    # The kept runs are asked first: finding a problem can mean sorting all the points.
    if workspace.runs.problem and (problem := run_problem(workspace.scene, PLAYGROUNDS_PLOT)):
        end_page(problem)
    if workspace.scene.holds_back:
        release = partial(workspace.change, _no_longer_held)
        end_page(HELD_BACK, then=lambda: st.button("Stop holding it back", on_click=release))


def _no_longer_held(scene: Scene) -> Scene:
    return replace(scene, holds_back=False)
