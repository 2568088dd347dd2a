"""Did I get the best clustering, and how much did luck matter?"""

import streamlit as st

from kmeans_ui.page import open_page
from kmeans_ui.sections import starting

own = open_page()
if not starting.show_replay(own):
    workspace = starting.sampled(own)
    replay = starting.replayer(own, workspace)
    starting.show_diagnosis(workspace, replay)
    if starting.choose_view() == starting.RACE:
        with st.sidebar:
            n_seeds = starting.seed_count()
        starting.show_race(workspace, replay, n_seeds)
    else:
        starting.show_map(workspace, replay)
