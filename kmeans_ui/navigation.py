"""The app's pages, and the frame that they all share."""

from pathlib import Path
from typing import NoReturn

import streamlit as st

from kmeans_ui import state
from kmeans_ui.home import APP_FOLDER

PAGES_FOLDER = APP_FOLDER / "pages"
ASSETS = Path(__file__).with_name("assets")
HOME = "home"
# A script is named after its path, which is how a fresh server finds it without app.py.
PAGES = {
    HOME: ("playground.py", "Playground"),
    "data": ("data.py", "Data"),
    "compare": ("compare.py", "Compare"),
    "choose-k": ("choose-k.py", "Choose k"),
    "starts": ("starts.py", "Starts"),
    "learn": ("learn.py", "Learn"),
}


def route() -> st.Page:
    """Set up the frame, and return the page that the visitor asked for."""
    # A Material icon or an emoji here would be fetched from another host.
    icon = str(ASSETS / "icon.svg")
    st.set_page_config(page_title="k-means playground", page_icon=icon, layout="wide")
    st.logo(str(ASSETS / "logo.svg"), icon_image=icon)
    st.html(ASSETS / "app.css")
    # Streamlit serves the default page at / alone.
    alias = st.Page(
        lambda: go_to(HOME), title="Playground", url_path="playground", visibility="hidden"
    )
    state.mark_routed()
    return st.navigation([*map(page, PAGES), alias], position="top")


def page(path: str) -> st.Page:
    script, title = PAGES[path]
    return st.Page(PAGES_FOLDER / script, title=title, url_path=path, default=path == HOME)


def go_to(path: str) -> NoReturn:
    st.switch_page(page(path))


def ensure_routed() -> None:
    """A deep link into a fresh server runs its page without app.py, so each page calls this."""
    if not state.is_routed():
        route()
        st.rerun()
