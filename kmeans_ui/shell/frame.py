"""The frame that all pages share: the tab's title, the logo, the styles and the menu."""

from pathlib import Path

import streamlit as st

from kmeans_ui.presentation import words
from kmeans_ui.server import session
from kmeans_ui.server.routes import route

ASSETS = Path(__file__).with_name("assets")
CURTAIN = Path(__file__).with_name("curtain.js").read_text(encoding="utf-8")


def show_frame() -> st.Page:
    """Draw the frame, and return the page that the visitor asked for."""
    # A Material icon or an emoji here would be fetched from another host.
    icon = str(ASSETS / "icon.svg")
    st.set_page_config(page_title=words.TITLE, page_icon=icon, layout="wide")
    st.logo(str(ASSETS / "logo.svg"), icon_image=icon)
    st.html(ASSETS / "app.css")
    st.html(ASSETS / "charts.css")
    st.html(ASSETS / "data.css")
    st.html(ASSETS / "progress.css")
    with st.container(key="curtain"):
        st.html(f"<script>{CURTAIN}</script>", unsafe_allow_javascript=True)
    return route()


def ensure_routed() -> None:
    """A deep link into a fresh server runs its page without app.py, so each page calls this."""
    if not session.is_routed():
        show_frame()
        st.rerun()
