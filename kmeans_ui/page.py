"""How a page begins and ends."""

from collections.abc import Sequence
from contextlib import nullcontext

import streamlit as st

from kmeans_ui.navigation import ensure_routed, route
from kmeans_ui.sharing.dialog import share_dialog
from kmeans_ui.sharing.keeping import keep_scene, listen_for_lost_sessions, take_up_scene
from kmeans_ui.sidebar import show_sidebar
from kmeans_ui.state import current_workspace
from kmeans_ui.turns import taking_turns
from kmeans_ui.warming import wait_for_engine, warm_in_background
from kmeans_ui.workspace import Workspace


def run_app() -> None:
    page, workspace = route(), current_workspace()
    take_up_scene(workspace)
    listen_for_lost_sessions()
    with nullcontext() if page.url_path in ("", "learn") else taking_turns():
        page.run()
    # The playground keeps the scene from its stage, which reruns without the rest of the page.
    if page.url_path:
        keep_scene(workspace)
    warm_in_background()


def after_stage(workspace: Workspace) -> None:
    keep_scene(workspace)
    if workspace.wants_to_share:
        workspace.wants_to_share = False
        share_dialog(workspace)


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
        keep_scene(current_workspace())
        st.stop()
