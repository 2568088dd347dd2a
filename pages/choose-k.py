"""How many clusters are there?"""

import streamlit as st

from kmeans_ui.page import open_page, stop_if
from kmeans_ui.runs import data_problem
from kmeans_ui.sections import choosing

range_slot = st.sidebar.container()
workspace = open_page(run_settings=())
with range_slot:
    k_max = choosing.range_control()
stop_if(data_problem(workspace.scene.dataset.points, k=1))
choice = choosing.cached_choice(workspace, k_max)
choosing.show_verdict(choice)
criteria, clustering = st.columns([2, 3], gap="medium")
with criteria:
    for name in choosing.MAIN_CRITERIA:
        choosing.show_criterion(workspace, choice, name)
with clustering:
    choosing.show_clustering(workspace, choice)
choosing.show_more_criteria(workspace, choice)
