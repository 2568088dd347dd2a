"""The app's pages, and the frame that they all share."""

from pathlib import Path

import streamlit as st

from kmeans_ui import state

PAGES_FOLDER = Path(__file__).parent.parent / "pages"
ASSETS = Path(__file__).with_name("assets")


def route() -> st.Page:
    """Set up the frame, and return the page that the visitor asked for."""
    # A Material icon or an emoji here would be fetched from another host.
    icon = str(ASSETS / "icon.svg")
    st.set_page_config(page_title="k-means playground", page_icon=icon, layout="wide")
    st.logo(str(ASSETS / "logo.svg"), icon_image=icon)
    st.html(ASSETS / "app.css")
    home = st.Page(
        PAGES_FOLDER / "playground.py", title="Playground", url_path="home", default=True
    )
    # Streamlit serves the default page at / alone.
    alias = st.Page(
        lambda: st.switch_page(home), title="Playground", url_path="playground", visibility="hidden"
    )
    state.mark_routed()
    return st.navigation([home, alias], position="top")


def ensure_routed() -> None:
    """A deep link into a fresh server runs its page without app.py, so each page calls this."""
    if not state.is_routed():
        route()
        st.rerun()
