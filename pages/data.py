"""A table in; labelled rows and a description of each cluster out."""

import streamlit as st

from kmeans_ui.navigation import ensure_routed
from kmeans_ui.page import stop_if
from kmeans_ui.runs import data_problem
from kmeans_ui.sections import analysing, loading
from kmeans_ui.state import current_workspace
from kmeans_ui.uploads import show_notice
from kmeans_ui.warming import wait_for_engine

ensure_routed()
workspace = current_workspace()
notice = st.container()
with st.sidebar:
    loading.show_sources(workspace)
    analysing.show_choices(workspace)
with notice:
    show_notice(workspace)
loading.show_table(workspace)
analysing.show_warnings(workspace)
stop_if(data_problem(workspace.scene.dataset.points, workspace.scene.settings.k))
wait_for_engine()
result = analysing.cached_result(workspace)
analysing.show_downloads(workspace, result)
analysing.show_profiles(result.clustered)
