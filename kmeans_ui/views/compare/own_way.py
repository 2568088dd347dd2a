"""Ours and scikit-learn's, each from its own k-means++ starts."""

import streamlit as st

from kmeans_core import Dataset
from kmeans_core.engine.loading.dispatch import runs_in_numpy
from kmeans_core.experiments.comparing.contest import Contest, contest
from kmeans_core.fitting.search import Refine
from kmeans_ui.presentation.numbers import ROUNDING, contrasted, number, percent
from kmeans_ui.scene.results.cluster_order import playground_order
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.server.progress_bar import progress_bar
from kmeans_ui.shell.page import require_points
from kmeans_ui.views.compare.side_by_side import OURS, THEIRS, show_side_by_side


def show_own_way(workspace: Workspace, dataset: Dataset) -> Contest:
    """Fit both, say which did better, show the two clusterings, and return their results."""
    X, settings = dataset.points, workspace.scene.settings
    require_points(X, settings.k)
    session.widget_default("n-init", 10)
    session.widget_default("refine", False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        n_init = st.number_input("Starts", 1, 100, key="n-init", width=150, persist_state="session")
        thorough = st.toggle("Ours searches thoroughly", key="refine", persist_state="session")
    refine: Refine = "thorough" if thorough else False
    k, max_iter, tol, seed = settings.k, settings.max_iter, settings.tol, settings.seed

    def compute() -> Contest:
        wait_to_search(X)
        with progress_bar("Fitting and timing both…") as report:
            return contest(
                X,
                k,
                n_init=n_init,
                refine=refine,
                max_iter=max_iter,
                tol=tol,
                seed=seed,
                progress=report,
            )

    key = ("own way", k, n_init, refine, max_iter, tol, seed, runs_in_numpy(X))
    result = workspace.remember(key, compute)
    order = playground_order(workspace, result.ours.centers)
    result = result._replace(
        ours=result.ours.renumbered(order), theirs=result.theirs.renumbered(order)
    )
    entries = result.ours, result.theirs
    ours, theirs = (float(entry.cluster_inertia.sum()) for entry in entries)
    if result.rand_index == 1 or abs(ours - theirs) <= ROUNDING * theirs:
        alike = "The same clustering" if result.rand_index == 1 else "Equally good clusterings"
        st.success(f"**{alike}**, each from its own k-means++ starts, with WCSS {number(ours)}.")
    else:
        low, high = contrasted(min(ours, theirs), max(ours, theirs))
        share = abs(ours - theirs) / max(ours, theirs)
        lead = percent(share) if share >= 1e-5 else "a hair"
        winner = THEIRS if ours > theirs else OURS
        st.info(f"**{winner} ends {lead} lower**: WCSS {low} against {high}.")
    show_side_by_side(dataset, entries)
    return result
