"""The Data page's first lines: its question, Undo, and a word if the points are not the table's."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.question import offer_the_whole_table, show_question

QUESTION = "Which groups are in this data, and what sets each apart?"
YOUR_OWN = "Upload or paste your own table in the sidebar."


def show_opening(workspace: Workspace) -> DeltaGenerator:
    """Draw them, and return the place for the downloads. Redo shows only while it has a use."""
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="opening"):
        show_question(QUESTION, "" if workspace.scene.table else YOUR_OWN)
        button = partial(st.button, type="tertiary")
        button("Undo", icon=":material/undo:", disabled=not workspace.past, on_click=workspace.undo)
        if workspace.future:
            button("Redo", icon=":material/redo:", on_click=workspace.redo)
        menu = st.container(width="content")
    offer_the_whole_table(workspace)
    return menu
