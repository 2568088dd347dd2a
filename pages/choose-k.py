"""How many clusters are there?"""

import streamlit as st

from kmeans_ui.shell.answer import k_for
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.page import open_page, require_points
from kmeans_ui.views.choose_k import scope
from kmeans_ui.views.choose_k.clustering import show_clustering
from kmeans_ui.views.choose_k.criteria import MAIN_CRITERIA, show_criterion, show_more_criteria
from kmeans_ui.views.choose_k.verdict import show_verdict

ensure_routed()
top, range_slot = st.container(), st.sidebar.container()
workspace = open_page(run_settings=(), with_view=scope.is_on_the_view())
with top:
    prepared = scope.choose_points(workspace)
require_points(prepared.inliers.points, k=1)
choice = scope.advice_in_range(workspace, prepared, range_slot)
k = k_for(workspace, prepared)
show_verdict(workspace, prepared, choice)
criteria, clustering = st.columns([2, 3], gap="medium")
with criteria:
    for name in MAIN_CRITERIA:
        show_criterion(workspace, choice, name, k)
with clustering:
    show_clustering(workspace, prepared, choice)
show_more_criteria(workspace, choice, k)
