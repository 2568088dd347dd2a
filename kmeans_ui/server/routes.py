"""The app's pages, by their paths."""

from typing import NoReturn

import streamlit as st

from kmeans_ui.server import inbox, session
from kmeans_ui.server.app_folder import APP_FOLDER

PAGES_FOLDER = APP_FOLDER / "pages"
HOME = "home"
# A script is named after its path, which is how a fresh server finds it without app.py.
PAGES = {
    HOME: ("playground.py", "Playground"),
    "data": ("data.py", "Data"),
    "compare": ("compare.py", "Compare"),
    "choose-k": ("choose-k.py", "Choose k"),
    "starts": ("starts.py", "Starts"),
    "pictures": ("pictures.py", "Pictures"),
    "learn": ("learn.py", "Learn"),
}


def route() -> st.Page:
    """Show the menu of pages, and return the one that the visitor asked for."""
    # Streamlit serves the default page at / alone, so /playground needs a page of its own.
    alias = st.Page(
        lambda: go_to(HOME), title="Playground", url_path="playground", visibility="hidden"
    )
    session.mark_routed()
    return st.navigation([*map(page, PAGES), alias], position="top")


def page(path: str) -> st.Page:
    """The page at `path`, a key of `PAGES`."""
    script, title = PAGES[path]
    return st.Page(PAGES_FOLDER / script, title=title, url_path=path, default=path == HOME)


def go_to(path: str) -> NoReturn:
    """End this run, and open the page at `path`."""
    inbox.expect(page(path))
    st.switch_page(page(path))
