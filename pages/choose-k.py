"""How many clusters are there?"""

import streamlit as st

from kmeans_ui.shell.page import open_page, require_points
from kmeans_ui.views.choose_k.clustering import show_clustering
from kmeans_ui.views.choose_k.criteria import MAIN_CRITERIA, show_criterion, show_more_criteria
from kmeans_ui.views.choose_k.sweep import cached_choice, range_control
from kmeans_ui.views.choose_k.verdict import show_verdict

range_slot = st.sidebar.container()
workspace = open_page(run_settings=())
with range_slot:
    k_max = range_control()
require_points(workspace.scene.dataset.points, k=1)
choice = cached_choice(workspace, k_max)
show_verdict(workspace, choice)
criteria, clustering = st.columns([2, 3], gap="medium")
with criteria:
    for name in MAIN_CRITERIA:
        show_criterion(workspace, choice, name)
with clustering:
    show_clustering(workspace, choice)
show_more_criteria(workspace, choice)
