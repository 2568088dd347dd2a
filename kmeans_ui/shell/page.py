"""What a page of analysis needs before it can begin: the sidebar, the engine and usable points."""

from collections.abc import Sequence

import streamlit as st

from kmeans_core.arrays import Floats
from kmeans_ui.presentation.advice import data_problem
from kmeans_ui.scene.runs import run_problem
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_for_engine
from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.sidebar import show_sidebar
from kmeans_ui.shell.tab_copy import keep_scene

PLAYGROUNDS_PLOT = "the playground's plot"
"""These pages have no plot of their own to click."""


def open_page(run_settings: Sequence[str] = ("k", "init")) -> Workspace:
    """Show the sidebar with these `run_settings`, wait for the engine, and return the workspace."""
    ensure_routed()
    workspace = current_workspace()
    show_sidebar(workspace, run_settings)
    wait_for_engine()
    return workspace


def require_points(points: Floats, k: int) -> None:
    """End the page with advice, unless these points can make k clusters."""
    _stop_if(data_problem(points, k, PLAYGROUNDS_PLOT))


def require_run(workspace: Workspace) -> None:
    """End the page with advice, unless the workspace's scene gives a run."""
    # The kept runs are asked first: finding a problem can mean sorting all the points.
    if workspace.runs.problem:
        _stop_if(run_problem(workspace.scene, PLAYGROUNDS_PLOT))


def _stop_if(problem: str | None) -> None:
    if problem:
        st.info(problem, icon=":material/info:")
        # Stopping skips the end of `run_app`, which would have done this.
        keep_scene(current_workspace())
        st.stop()
