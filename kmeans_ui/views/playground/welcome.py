"""The playground's first line: what k-means is for, and the way to the lessons."""

import streamlit as st

from kmeans_ui.presentation import words
from kmeans_ui.scene import Scene
from kmeans_ui.server.routes import page
from kmeans_ui.shell.question import name_the_view, show_question


def welcome(scene: Scene) -> None:
    """Say what the page is for. Someone who has brought points is told what is shown of them."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="welcome"):
        about = name_the_view(scene)
        show_question(words.PLAYGROUND_QUESTION, about or words.PURPOSE)
        if not about:
            st.page_link(page("learn"), label=words.START_HERE, icon=":material/school:")
