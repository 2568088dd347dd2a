"""The line at the top of the Starts page, on how the playground's own run did."""

from functools import partial

import numpy as np
import streamlit as st

from kmeans_core import Trace
from kmeans_core.common.plurals import count_of
from kmeans_core.experiments.starts.diagnosis import Diagnosis
from kmeans_ui.presentation.narration import describe_outcome
from kmeans_ui.presentation.numbers import number, percent
from kmeans_ui.scene.results.diagnosis import diagnose_run, is_proven
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.server.progress_bar import working
from kmeans_ui.views.starts.replay import replay_own_run


def show_diagnosis(own: Workspace) -> None:
    """Compare the run on the playground with the best found, on all its points, and offer it."""
    run = own.runs.current
    assert run is not None
    wait_to_search(own.scene.dataset.points)
    with working("Searching for the best clustering…"):
        found, best_wcss = diagnose_run(own, run)
    subject = "The playground's repaired run" if own.runs.moves else "The playground's run"
    if run.converged:
        outcome = describe_outcome(found, best_wcss, subject, is_proven(own))
        sentence = f"**{outcome}** The run ends at WCSS {number(run.changes[-1].inertia or 0)}."
    else:
        sentence = _describe_cut_short(run, found, best_wcss)
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown(sentence, width="stretch")
        label = "Replay and repair" if found.is_stuck and run.converged else "Replay"
        st.button(label, on_click=partial(replay_own_run, own))


def _describe_cut_short(run: Trace, found: Diagnosis, best_wcss: float) -> str:
    """No start is to blame for where a run stands before it has converged."""
    cap, wcss = count_of(run.n_iter, "iteration"), number(run.changes[-1].inertia or 0)
    amount = f"{percent(found.excess)} " if np.isfinite(found.excess) else ""
    standing = f"{amount}above" if found.is_stuck else "already as good as"
    return (
        f"**The playground's run stops at its cap of {cap}, before it has converged.** It ends at "
        f"WCSS {wcss}, which is {standing} the best found, {number(best_wcss)}. The runs below "
        "have no such cap."
    )
