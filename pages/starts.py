"""Did I get the best clustering, and how much did luck matter?"""

import streamlit as st

from kmeans_ui.shell.page import open_page, require_run
from kmeans_ui.shell.question import name_the_view, show_question
from kmeans_ui.views.starts.diagnosis import show_diagnosis
from kmeans_ui.views.starts.modes import RACE, choose_view
from kmeans_ui.views.starts.race import seed_count, show_race
from kmeans_ui.views.starts.replay import replayer, show_replay
from kmeans_ui.views.starts.sample import sampled
from kmeans_ui.views.starts.start_map import show_map

own = open_page()
if not show_replay(own):
    show_question(
        "How much does the result depend on where k-means starts?", name_the_view(own.scene)
    )
    require_run(own)
    diagnosis = st.container()
    view, workspace = choose_view(), sampled(own)
    if workspace is own:
        with diagnosis:
            show_diagnosis(own)
    if view == RACE:
        with st.sidebar:
            n_seeds = seed_count()
        show_race(workspace, replayer(own, workspace), n_seeds)
    else:
        show_map(workspace, replayer(own, workspace))
    # A search of many points is slow, and what runs on a sample need not wait for it.
    if workspace is not own:
        with diagnosis:
            show_diagnosis(own)
