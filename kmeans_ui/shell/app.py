"""One run of the app: the frame, the visitor's scene, and then the page that they asked for."""

from contextlib import suppress

import streamlit as st

from kmeans_ui.server import hosts, inbox
from kmeans_ui.server.engine_loader import warm_in_background
from kmeans_ui.server.mishaps import caught
from kmeans_ui.server.progress_bar import watching_the_page
from kmeans_ui.server.session import arrive_at, current_workspace
from kmeans_ui.server.slow_imports import holding_imports_back
from kmeans_ui.shell.chart_scripts import prepare_charts
from kmeans_ui.shell.ending import PageEnded
from kmeans_ui.shell.frame import show_frame
from kmeans_ui.shell.lost_table import ask_for_table
from kmeans_ui.shell.tab_copy import keep_scene, send_courier, take_up_scene

PLAYGROUND = ""
"""Streamlit gives the default page an empty path."""
PAGES_WITH_OWN_DATA = ("pictures", "learn")
STAGE_PAGES = (PLAYGROUND, "playground", *PAGES_WITH_OWN_DATA)


def run_app() -> None:
    """All that app.py does."""
    hosts.keep_to_itself()
    inbox.install()
    warm_in_background()
    with holding_imports_back():
        page = show_frame()
        with caught(), watching_the_page():
            _show_page(page)


def _show_page(page: st.Page) -> None:
    workspace = current_workspace()
    with workspace.held_still():
        # The last run may be in the midst of a change, and has to finish it or say that it did not.
        pass
    arrive_at(page.url_path)
    try:
        take_up_scene(workspace)
    finally:
        # The page stays hidden until the courier hears back.
        send_courier(workspace)
    prepare_charts(needed=page.url_path not in STAGE_PAGES)
    if workspace.lost and page.url_path not in PAGES_WITH_OWN_DATA:
        ask_for_table(workspace, workspace.lost)
        keep_scene(workspace)
        return
    with caught("page"), suppress(PageEnded):
        page.run()
    # The playground keeps the scene from its stage, which reruns without the rest of the page.
    if page.url_path != PLAYGROUND:
        keep_scene(workspace)
