"""Draw or load points, and step through k-means."""

import streamlit as st

from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.sidebar import show_sidebar
from kmeans_ui.stage.component import take_edits
from kmeans_ui.views.playground.plot import show_plot
from kmeans_ui.views.playground.welcome import welcome

ensure_routed()
workspace = current_workspace()
take_edits(workspace, "playground")
top = st.container()
show_sidebar(workspace)
with top:
    welcome(workspace.scene)
show_plot(workspace)
