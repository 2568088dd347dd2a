"""One run of the app: the frame, the visitor's scene, and then the page that they asked for."""

from contextlib import nullcontext

from kmeans_ui.server.engine_loader import warm_in_background
from kmeans_ui.server.page_queue import taking_turns
from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import show_frame
from kmeans_ui.shell.tab_copy import keep_scene, take_up_scene
from kmeans_ui.shell.waker import listen_for_lost_sessions

PLAYGROUND = ""
"""Streamlit gives the default page an empty path."""
QUICK_PAGES = (PLAYGROUND, "learn")
"""They do no long work, and so need not queue behind other visitors."""


def run_app() -> None:
    """All that app.py does."""
    page, workspace = show_frame(), current_workspace()
    take_up_scene(workspace)
    listen_for_lost_sessions()
    with nullcontext() if page.url_path in QUICK_PAGES else taking_turns():
        page.run()
    # The playground keeps the scene from its stage, which reruns without the rest of the page.
    if page.url_path != PLAYGROUND:
        keep_scene(workspace)
    warm_in_background()
