"""The playground's first line: what k-means is for, and the way to the lessons."""

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.server.routes import page
from kmeans_ui.shell.question import name_the_view, show_question

QUESTION = "How does k-means find groups?"
PURPOSE = "It sorts things that are alike, such as customers or colours, into k clusters."


def welcome(scene: Scene) -> None:
    """Say what the page is for. Someone who has brought points is told what is shown of them."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="welcome"):
        about = name_the_view(scene)
        show_question(QUESTION, about or PURPOSE)
        if not about:
            st.page_link(
                page("learn"), label="New to k-means? Start here", icon=":material/school:"
            )
