"""Follow our run and scikit-learn's from one start, and find where they first differ."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain, islice, repeat
from typing import NamedTuple

import numpy as np

from kmeans_core.algorithm.lloyd import squared_distance
from kmeans_core.algorithm.steps import Trace
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.experiments.comparing.interrupting import with_checkpoints
from kmeans_core.experiments.comparing.sklearn_kmeans import Clustering, Yardstick

SAME = 1e-9
"""Closer than this share of the data's size is the same, up to rounding."""
ROUNDING_STEPS = 4
"""How many of a float's smallest steps a centre may be off by."""
WHOLE_FIT_SHARE = 0.25
"""Of the progress. The rest goes to making that fit again, an iteration at a time."""
SLACKS_IN_A_TIE = 4
"""A tie compares the distances to two centres, each of which may be off along several axes."""


class Cause(StrEnum):
    """Why the two runs part."""

    TIE = "tie"
    EMPTIED = "emptied cluster"
    STOPPING = "stopping rule"
    UNKNOWN = "unknown"


class Difference(NamedTuple):
    """The first iteration at which the two runs differ."""

    iteration: int
    rows: Ints
    """The points concerned."""
    cause: Cause


class TheirState(NamedTuple):
    """scikit-learn's labels are kept only where they are not ours."""

    centers: Floats
    rows: Ints
    labels: Ints


@dataclass(frozen=True, eq=False)
class Lockstep:
    """Our run and scikit-learn's, iteration by iteration, and their first difference if any."""

    run: Trace
    states: list[TheirState]
    """After 0, 1, 2, ... iterations, until both have stopped."""
    difference: Difference | None
    their_n_iter: int | None = None
    """How many iterations scikit-learn counted, if that is known."""

    def at(self, iteration: int) -> tuple[Clustering, Clustering]:
        """Ours and scikit-learn's."""
        ours = _our_state(self.run, iteration)
        centers, rows, changed = self.states[iteration]
        labels = ours.labels.copy()
        labels[rows] = changed
        return ours, Clustering(centers, labels, iteration)


def follow(
    X: Floats,
    run: Trace,
    max_iter: int,
    tol: float,
    progress: Callable[[float], object] = lambda share: None,
) -> Lockstep:
    """Run scikit-learn from the start of `run`, one iteration at a time, and compare the two.

    `run` must be a trace of X with this `max_iter` and `tol`. `progress` is told the share done.
    """
    yardstick, start = Yardstick(X), run.start.centers
    model = yardstick.model(len(start), start, n_init=1, max_iter=max_iter, tol=tol)
    with with_checkpoints():
        end = yardstick.fit(model)
    last = max(run.n_iter, end.n_iter)
    # Adding the origin back rounds scikit-learn's centres at the scale of the values themselves.
    slack = SAME * np.ptp(X, axis=0).max() + ROUNDING_STEPS * np.spacing(np.abs(X).max())
    theirs = chain(yardstick.iterate(start, end.n_iter - 1), repeat(end))
    states, difference = [], None
    for iteration, their in enumerate(islice(theirs, last + 1)):
        checkpoint()
        ours = _our_state(run, iteration)
        rows = np.flatnonzero(ours.labels != their.labels).astype(np.int32)
        states.append(TheirState(their.centers, rows, their.labels[rows]))
        apart = np.abs(ours.centers - their.centers).max() > slack
        if difference is None and (apart or len(rows)):
            if iteration > min(run.n_iter, end.n_iter):
                difference = Difference(iteration, rows, Cause.STOPPING)
            elif apart:
                difference = _explain_centers(run, iteration, rows)
            else:
                difference = Difference(
                    iteration, rows, _explain_labels(X, ours, their, rows, slack)
                )
        progress(WHOLE_FIT_SHARE + (1 - WHOLE_FIT_SHARE) * iteration / last)
    if difference is None and run.n_iter != end.n_iter:
        difference = Difference(last, rows, Cause.STOPPING)
    return Lockstep(run, states, difference, end.n_iter)


def _our_state(run: Trace, iteration: int) -> Clustering:
    step = run[min(2 * iteration + 1, len(run) - 1)]
    assert step.labels is not None
    return Clustering(step.centers, step.labels, iteration)


def _explain_centers(run: Trace, iteration: int, rows: Ints) -> Difference:
    # Steps alternate, so iteration i makes its update in step 2i.
    step = min(2 * iteration, len(run) - 2)
    before, update = run.changes[step - 1 : step + 1]
    if before.sizes is None or before.sizes.all():
        return Difference(iteration, rows, Cause.UNKNOWN)
    return Difference(iteration, np.union1d(rows, update.switched), Cause.EMPTIED)


def _explain_labels(
    X: Floats, ours: Clustering, their: Clustering, rows: Ints, slack: float
) -> Cause:
    to_ours, to_theirs = (
        np.sqrt(squared_distance(X[rows], ours.centers[side.labels[rows]]))
        for side in (ours, their)
    )
    tied = np.abs(to_ours - to_theirs) <= SLACKS_IN_A_TIE * slack
    return Cause.TIE if tied.all() else Cause.UNKNOWN
