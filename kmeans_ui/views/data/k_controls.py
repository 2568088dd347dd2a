"""The number of clusters: a box in the sidebar, and the way to the charts behind it."""

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import go_to
from kmeans_ui.widgets.controls import setting_number


def show_k_box(workspace: Workspace) -> None:
    """Draw the box for k, and the button that leads to Choose k."""
    setting_number(workspace, "k")
    if st.button("Help me choose k", icon=":material/help:", type="tertiary"):
        go_to("choose-k")
