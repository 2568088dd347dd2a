"""One run of the app: the frame, the visitor's scene, and then the page that they asked for."""

from kmeans_ui.server import inbox, page_queue
from kmeans_ui.server.engine_loader import warm_in_background
from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import show_frame
from kmeans_ui.shell.page import PageEnded
from kmeans_ui.shell.tab_copy import keep_scene, send_courier, take_up_scene

PLAYGROUND = ""
"""Streamlit gives the default page an empty path."""


def run_app() -> None:
    """All that app.py does."""
    inbox.install()
    warm_in_background()
    page, workspace = show_frame(), current_workspace()
    take_up_scene(workspace)
    send_courier(workspace)
    try:
        page.run()
    except PageEnded:
        pass
    finally:
        page_queue.end_turn()
    # The playground keeps the scene from its stage, which reruns without the rest of the page.
    if page.url_path != PLAYGROUND:
        keep_scene(workspace)
