"""Ours and scikit-learn's from the playground's start, iteration by iteration."""

import streamlit as st

from kmeans_core.comparing.contest import Contest, contest
from kmeans_core.comparing.same_start import Cause, Lockstep, follow
from kmeans_core.counting import count_of
from kmeans_core.engine.choice import on_standby
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.shell.page import require_run
from kmeans_ui.views.compare.side_by_side import show_side_by_side
from kmeans_ui.widgets.progress_bar import progress_bar

SURELY_SLOW = 200_000
"""With more values than this, the progress bar shows at once."""
CAUSES = {
    Cause.TIE: "The cause is a tie: they are equally far from two centroids. We give such a point "
    "to the lower number, while in scikit-learn rounding decides. Both are right.",
    Cause.EMPTIED: "The cause is an emptied cluster, which the two refill with different points.",
    Cause.STOPPING: "The cause is the stopping rule: one has stopped and the other goes on.",
    Cause.UNKNOWN: "It is no tie, emptied cluster or stopping rule. Values of very different "
    "sizes can make scikit-learn lose digits.",
}


def show_same_start(workspace: Workspace) -> Contest:
    """Say whether the two runs differ, show any iteration of both, and return their results."""
    require_run(workspace)
    run, scene = workspace.runs.fresh, workspace.scene
    assert run is not None
    X, start = scene.dataset.points, run.start.centers
    max_iter, tol = scene.settings.max_iter, scene.settings.tol

    def follow_both() -> Lockstep:
        text = "Following scikit-learn through each iteration…"
        with progress_bar(text, at_once=X.size > SURELY_SLOW) as report:
            return follow(X, run, max_iter, tol, report)

    def time_both() -> Contest:
        wait_to_search(X)
        with st.spinner("Timing both…", show_time=True):
            return contest(X, len(start), start=start, max_iter=max_iter, tol=tol)

    case = (start.tobytes(), max_iter, tol)
    lockstep = workspace.remember(("same start", case), follow_both)
    difference, last = lockstep.difference, len(lockstep.states) - 1
    if difference is None:
        st.success(
            f"**Identical.** From the same start, both give the same labels and centroids at every "
            f"iteration, and both stop after {count_of(run.n_iter, 'iteration')}."
        )
    else:
        ringed = (
            f", at {count_of(len(difference.rows), 'ringed point')}" if len(difference.rows) else ""
        )
        st.warning(
            f"**They first differ at iteration {difference.iteration}**{ringed}. "
            + CAUSES[difference.cause]
        )
    opening = difference.iteration if difference else last
    iteration = st.slider("Iteration", 0, last, opening, key=f"iteration-{scene.revision}")
    rings = difference.rows if difference and iteration >= difference.iteration else None
    show_side_by_side(scene.dataset, lockstep.at(iteration), rings)
    # After the plots, which need not wait for it. It is repeated once the kernels are loaded.
    return workspace.remember(("times", case, on_standby(X)), time_both)
