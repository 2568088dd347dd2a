"""Did I get the best clustering, and how much did luck matter?"""

import streamlit as st

from kmeans_ui.shell.page import open_page
from kmeans_ui.views.starts.diagnosis import show_diagnosis
from kmeans_ui.views.starts.modes import RACE, choose_view
from kmeans_ui.views.starts.race import seed_count, show_race
from kmeans_ui.views.starts.replay import replayer, show_replay
from kmeans_ui.views.starts.sample import sampled
from kmeans_ui.views.starts.start_map import show_map

own = open_page()
if not show_replay(own):
    workspace = sampled(own)
    replay = replayer(own, workspace)
    show_diagnosis(workspace, replay)
    if choose_view() == RACE:
        with st.sidebar:
            n_seeds = seed_count()
        show_race(workspace, replay, n_seeds)
    else:
        show_map(workspace, replay)
