"""Ours and scikit-learn's from the playground's start, half step by half step."""

from functools import partial

import streamlit as st

from kmeans_core import Dataset, Trace, trace
from kmeans_core.common.plurals import count_of
from kmeans_core.engine.loading.dispatch import runs_in_numpy
from kmeans_core.experiments.comparing.contest import Contest, contest
from kmeans_core.experiments.comparing.same_start import Cause, Lockstep, follow
from kmeans_core.experiments.comparing.sklearn_kmeans import is_far_from_zero
from kmeans_core.experiments.comparing.sklearn_trace import first_step_apart, their_trace
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.server.progress_bar import progress_bar
from kmeans_ui.shell.page import require_points, require_run
from kmeans_ui.stage.pair_messages import NO_POINTS, beside_k_means
from kmeans_ui.views.compare.in_step import show_in_step, workspace_to_play
from kmeans_ui.views.compare.scores import CENTRED
from kmeans_ui.views.compare.side_by_side import SIDES

VIEW = {"view": "same-start"}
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


def show_same_start(workspace: Workspace, dataset: Dataset) -> Contest:
    """Say whether the two runs differ, play both, and return their results."""
    require_run(workspace)
    if dataset is not workspace.scene.dataset:
        require_points(dataset.matrix, workspace.scene.settings.k)
    run, scene = workspace.runs.fresh, workspace.scene
    assert run is not None
    X, start = dataset.points, run.start.centers
    max_iter, tol = scene.settings.max_iter, scene.settings.tol

    def follow_both() -> tuple[Lockstep, Trace]:
        text = "Following scikit-learn through each iteration…"
        with progress_bar(text, at_once=X.size > SURELY_SLOW) as report:
            is_whole = dataset is scene.dataset
            ours = run if is_whole else trace(X, len(start), start, max_iter, tol)
            lockstep = follow(X, ours, max_iter, tol, lambda share: report(share / 2))
            return lockstep, their_trace(
                X, lockstep, max_iter, lambda share: report(0.5 + share / 2)
            )

    def time_both() -> Contest:
        wait_to_search(X)
        with progress_bar("Timing both…") as report:
            return contest(X, len(start), start=start, max_iter=max_iter, tol=tol, progress=report)

    case = (start.tobytes(), max_iter, tol)
    lockstep, theirs = workspace.remember(("same start", case), follow_both)
    apart = first_step_apart(lockstep, theirs) or 0
    rings = lockstep.difference.rows if lockstep.difference else NO_POINTS
    _give_verdict(lockstep, apart, is_far_from_zero(X))
    pair = partial(
        beside_k_means,
        dataset=dataset,
        titles=SIDES,
        run=theirs,
        rings=rings,
        rings_from=apart,
    )
    show_in_step(workspace, workspace_to_play(workspace, VIEW, apart, dataset), VIEW, pair)
    # After the plots, which need not wait for it. It is repeated once the kernels are loaded.
    return workspace.remember(("times", case, runs_in_numpy(X)), time_both)


def _give_verdict(lockstep: Lockstep, step: int, is_centred: bool) -> None:
    centred = f" {CENTRED}" if is_centred else ""
    if lockstep.difference is None:
        st.success(
            f"**Identical.** From the same start, both give the same labels and centroids at every "
            f"iteration, and both stop after {count_of(lockstep.run.n_iter, 'iteration')}.{centred}"
        )
        return
    _, rows, cause = lockstep.difference
    ringed = f", at {count_of(len(rows), 'ringed point')}" if len(rows) else ""
    st.warning(
        f"**They first differ at iteration {(step + 1) // 2}** (step {step}){ringed}. "
        + CAUSES[cause]
        + centred
    )
