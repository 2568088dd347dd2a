"""Run k-means and record every half step."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core import lloyd
from kmeans_core.arrays import Floats, Ints, Seed, read_only
from kmeans_core.initializers import Start, find_initializer
from kmeans_core.steps import Change, Phase, Relocation, StopReason, Trace
from kmeans_core.validation import (
    as_centers,
    as_generator,
    as_points,
    check_count,
    check_n_clusters,
    check_non_negative,
    count_distinct,
)

NO_ROWS = read_only(np.empty(0, dtype=np.int32))


def trace(
    X: ArrayLike,
    n_clusters: int,
    init: str | ArrayLike = "k-means++",
    max_iter: int = 300,
    tol: float = 0.0,
    random_state: Seed = None,
) -> Trace:
    """Run k-means on `X`, of shape (n, d) or flat, and return every half step.

    `init` is a name in `INITIALIZERS` or an array of shape (n_clusters, d). The run stops when
    no label changes, when the summed squared movement of the centres is at most `tol` times
    the mean variance of the columns, or after `max_iter` iterations.
    """
    points = as_points(X)
    k = check_n_clusters(n_clusters, len(points))
    max_iter = check_count(max_iter, "max_iter")
    tol = check_non_negative(tol, "tol")
    if isinstance(init, str):
        start = find_initializer(init).choose(points, k, as_generator(random_state))
    else:
        start = Start(as_centers(init, k, points.shape[1]))
    if (distinct := count_distinct(points, k)) < k:
        warnings.warn(
            f"X has only {distinct} distinct points for {k} clusters, so some clusters stay empty.",
            stacklevel=2,
        )
    settled_shift = tol * float(points.var(axis=0).mean()) if tol else 0.0
    return _record(points, start, max_iter, settled_shift)


def _record(X: Floats, start: Start, max_iter: int, settled_shift: float) -> Trace:
    centers = read_only(start.centers)
    labels = first_labels = read_only(lloyd.assign(X, centers))
    changes = [
        Change(Phase.INIT, 0, centers, None, None, NO_ROWS, NO_ROWS),
        _describe(Phase.ASSIGN, 1, X, centers, labels, labels),
    ]

    def finish(n_iter: int, reason: StopReason) -> Trace:
        return Trace(start, first_labels, tuple(changes), n_iter, reason)

    for iteration in range(1, max_iter + 1):
        relocated = tuple(Relocation(*to) for to in lloyd.refill_empty(X, labels, centers).items())
        refilled = labels.copy()
        for cluster, row in relocated:
            refilled[row] = cluster
        moved = read_only(lloyd.update(X, refilled, centers))
        changes.append(_describe(Phase.UPDATE, iteration, X, moved, labels, refilled, relocated))
        shift = float(((moved - centers) ** 2).sum())

        centers, labels = moved, lloyd.assign(X, moved)
        changes.append(_describe(Phase.ASSIGN, iteration + 1, X, centers, refilled, labels))
        if relocated:
            continue
        # scikit-learn counts the pass that finds no change, but not the one after a small shift.
        if shift <= settled_shift:
            return finish(iteration, StopReason.TOLERANCE if shift else StopReason.NO_CHANGE)
        if len(changes[-1].switched) == 0:
            return finish(min(iteration + 1, max_iter), StopReason.NO_CHANGE)
    return finish(max_iter, StopReason.MAX_ITER)


def _describe(
    phase: Phase,
    iteration: int,
    X: Floats,
    centers: Floats,
    before: Ints,
    labels: Ints,
    relocated: tuple[Relocation, ...] = (),
) -> Change:
    switched = np.flatnonzero(labels != before).astype(np.int32)
    return Change(
        phase,
        iteration,
        centers,
        read_only(lloyd.cluster_inertia(X, labels, centers)),
        read_only(np.bincount(labels, minlength=len(centers))),
        read_only(switched),
        read_only(labels[switched]),
        relocated,
    )
