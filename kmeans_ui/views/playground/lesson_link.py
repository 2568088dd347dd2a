"""The way from the playground to the lessons."""

import streamlit as st

from kmeans_ui.server.routes import page


def invite_to_learn() -> None:
    """Add a link to the Learn page at the foot of the sidebar."""
    st.sidebar.page_link(
        page("learn"), label="New to k-means? Start here", icon=":material/school:"
    )
