"""Did I get the best clustering, and how much did luck matter?"""

import streamlit as st

from kmeans_ui.page import open_page
from kmeans_ui.sections import mapping, racing, replaying, starting

own = open_page()
if not replaying.show_replay(own):
    workspace = starting.sampled(own)
    replay = replaying.replayer(own, workspace)
    starting.show_diagnosis(workspace, replay)
    if starting.choose_view() == starting.RACE:
        with st.sidebar:
            n_seeds = racing.seed_count()
        racing.show_race(workspace, replay, n_seeds)
    else:
        mapping.show_map(workspace, replay)
