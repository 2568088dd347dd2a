"""The Data page's first lines: its question, Undo, and a word if the points are not the table's."""

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.question import offer_the_whole_table, show_question

QUESTION = "Which groups are in this data, and what sets each apart?"


def show_opening(workspace: Workspace) -> None:
    """Draw them. Redo shows only while there is something to redo."""
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="opening"):
        show_question(QUESTION)
        steps = [("Undo", workspace.past, workspace.undo)]
        steps += [("Redo", workspace.future, workspace.redo)] if workspace.future else []
        for label, scenes, travel in steps:
            icon = f":material/{label.lower()}:"
            st.button(label, icon=icon, type="tertiary", disabled=not scenes, on_click=travel)
    offer_the_whole_table(workspace)
