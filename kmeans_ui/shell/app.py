"""One run of the app: the frame, the visitor's scene, and then the page that they asked for."""

from kmeans_ui.presentation.refusals import OUT_OF_MEMORY
from kmeans_ui.server import hosts, inbox
from kmeans_ui.server.engine_loader import warm_in_background
from kmeans_ui.server.session import current_workspace
from kmeans_ui.server.slow_imports import holding_imports_back
from kmeans_ui.shell.chart_scripts import prepare_charts
from kmeans_ui.shell.frame import show_frame
from kmeans_ui.shell.notice import show_refusal
from kmeans_ui.shell.page import PageEnded
from kmeans_ui.shell.tab_copy import keep_scene, send_courier, take_up_scene

PLAYGROUND = ""
"""Streamlit gives the default page an empty path."""
STAGE_PAGES = (PLAYGROUND, "playground", "pictures", "learn")


def run_app() -> None:
    """All that app.py does."""
    hosts.keep_to_itself()
    inbox.install()
    warm_in_background()
    with holding_imports_back():
        _show_page()


def _show_page() -> None:
    page, workspace = show_frame(), current_workspace()
    take_up_scene(workspace)
    send_courier(workspace)
    prepare_charts(needed=page.url_path not in STAGE_PAGES)
    try:
        page.run()
    except PageEnded:
        pass
    except MemoryError:
        show_refusal(f"{OUT_OF_MEMORY} Your data is as it was.")
    # The playground keeps the scene from its stage, which reruns without the rest of the page.
    if page.url_path != PLAYGROUND:
        keep_scene(workspace)
