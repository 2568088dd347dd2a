"""A table in; labelled rows and a description of each cluster out."""

import streamlit as st

from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.notice import show_notice
from kmeans_ui.shell.page import begin_analysis, require_points
from kmeans_ui.views.data.columns import show_choices, show_warnings
from kmeans_ui.views.data.downloads import show_downloads
from kmeans_ui.views.data.profiles import show_profiles
from kmeans_ui.views.data.result import cached_result
from kmeans_ui.views.data.sources import show_sources
from kmeans_ui.views.data.table_preview import show_table

ensure_routed()
workspace = current_workspace()
notice = st.container()
with st.sidebar:
    show_sources(workspace)
    show_choices(workspace)
with notice:
    show_notice(workspace)
show_table(workspace)
show_warnings(workspace)
require_points(workspace.scene.dataset.points, workspace.scene.settings.k)
begin_analysis(workspace)
result = cached_result(workspace)
show_downloads(workspace, result)
show_profiles(result.clustered)
