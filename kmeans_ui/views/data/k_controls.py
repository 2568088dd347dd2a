"""The number of clusters: a box in the sidebar, and the way to the charts behind it."""

from functools import partial

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import go_to
from kmeans_ui.settings import FIELDS
from kmeans_ui.widgets.controls import bound, number_box


def show_k_box(workspace: Workspace, k: int) -> None:
    """Draw the box for k, and the button that leads to Choose k."""
    bound(workspace, "k", k, partial(number_box, FIELDS["k"], k), lambda new: workspace.set(k=new))
    if st.button("Help me choose k", icon=":material/help:", type="tertiary"):
        go_to("choose-k")
