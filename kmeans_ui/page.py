"""How every page of analysis begins."""

from collections.abc import Sequence

import streamlit as st

from kmeans_ui.navigation import ensure_routed
from kmeans_ui.sidebar import show_sidebar
from kmeans_ui.state import current_workspace
from kmeans_ui.warming import wait_for_engine
from kmeans_ui.workspace import Workspace


def open_page(run_settings: Sequence[str] = ("k", "init")) -> Workspace:
    ensure_routed()
    workspace = current_workspace()
    show_sidebar(workspace, run_settings)
    wait_for_engine()
    return workspace


def stop_if(problem: str | None) -> None:
    """End the page with advice that was written for the playground's plot."""
    if problem:
        st.info(problem.replace("the plot", "the playground's plot"), icon=":material/info:")
        st.stop()
