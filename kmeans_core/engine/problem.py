"""The engine's face to Python: one data set, to be fitted many times by either engine."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kmeans_core.algorithm.initializers import Picking, Start, find_initializer
from kmeans_core.algorithm.lloyd import mean_variance
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.threads import parallel_map
from kmeans_core.engine.loading.dispatch import DISPATCHER, runs_in_numpy
from kmeans_core.engine.loading.kernel_groups import KernelGroup
from kmeans_core.engine.numpy_engine import distances as numpy_distances
from kmeans_core.engine.numpy_engine import initializers as numpy_initializers
from kmeans_core.engine.numpy_engine.runs import NumpyRuns
from kmeans_core.engine.shared.inputs import NO_WEIGHTS, has_tree, is_small, locked
from kmeans_core.engine.shared.results import Runs

PASSES_TO_BEGIN = 8
"""Nothing is known of any point at first, so a run's beginning costs about so many iterations."""


class Fit(NamedTuple):
    """Where one run ended."""

    centers: Floats
    labels: Ints
    cluster_inertia: Floats
    n_iter: int
    converged: bool

    @property
    def inertia(self) -> float:
        """The total WCSS."""
        return float(self.cluster_inertia.sum())


class Outcomes(NamedTuple):
    """Where each of several runs ended."""

    centers: Floats
    inertia: Floats
    n_iter: Ints
    converged: Mask


class Problem:
    """A data set, ready for any k and any start.

    It trusts its input: X is finite, float64 and (n, d), and any weights are positive.
    """

    def __init__(self, X: Floats, weights: Floats = NO_WEIGHTS) -> None:
        self.X, self.weights = locked(X), locked(weights)
        self.shape: tuple[int, int] = len(X), X.shape[1]
        self.n_passes = 0
        """The work done so far: the runs' iterations, and `PASSES_TO_BEGIN` for each run."""
        self._compiled: Runs | None = None
        self._in_numpy: Runs | None = None
        DISPATCHER.note_data_set()
        if not is_small(X):
            # Now, or every thread that shares this problem would build a large index of its own.
            self._runs()

    @cached_property
    def variance(self) -> float:
        """The mean variance of the columns."""
        return mean_variance(self.X)

    @property
    def is_compiled(self) -> bool:
        """Whether the kernels serve its runs by now, and not the NumPy engine."""
        return self._compiled is not None or not runs_in_numpy(self.X)

    def rows(self, chosen: Ints) -> Floats:
        """The points in these rows."""
        return self.X[chosen]

    def part(self, chosen: Ints) -> "Problem":
        """The problem of just these rows."""
        return Problem(self.rows(chosen), self._weights_of(chosen))

    def _weights_of(self, chosen: Ints) -> Floats:
        return self.weights[chosen] if len(self.weights) else self.weights

    def nearest(self, centers: Floats) -> tuple[Ints, Floats]:
        """As `nearest_centers`."""
        return nearest_centers(self.X, centers)

    def squares(self, centers: Floats, chosen: Ints | None = None) -> Floats:
        """(rows, k) the squared distance from each row, or each `chosen` one, to each centre."""
        return all_distances(self.X if chosen is None else self.X[chosen], centers, squared=True)

    def starts(self, init: str, k: int, rngs: Sequence[np.random.Generator]) -> list[Start]:
        """One start for each of `rngs`. They are used in order, so one may be listed many times."""
        return starts_on(self.X, self.weights, init, k, rngs)

    def fit(self, start: Floats, max_iter: int = 300, tol: float = 0.0) -> Fit:
        """Run from the centres in `start` (k, d). With `max_iter=0`, only assign the points."""
        ends, labels = self._runs().run_one(np.asarray(start), max_iter, self.settled(tol))
        centers, inertia, n_iter, converged = ends
        self.n_passes += int(n_iter[0]) + PASSES_TO_BEGIN
        return Fit(centers[0], labels, inertia[0], int(n_iter[0]), bool(converged[0]))

    def run_each(self, starts: Floats, max_iter: int = 300, tol: float = 0.0) -> Outcomes:
        """Run from each of `starts` (runs, k, d), keeping no labels."""
        ends = self._runs().run_each(starts, max_iter, self.settled(tol))
        self.n_passes += int(ends.n_iter.sum()) + PASSES_TO_BEGIN * len(starts)
        return Outcomes(ends.centers, ends.cluster_inertia.sum(axis=1), ends.n_iter, ends.converged)

    def best_fit(self, starts: Sequence[Start], max_iter: int = 300, tol: float = 0.0) -> Fit:
        """The run that ends with the least inertia; of equals, the first."""
        if len(starts) == 1:
            return self.fit(starts[0].centers, max_iter, tol)
        ends = self.run_each(np.array([start.centers for start in starts]), max_iter, tol)
        best = ends.inertia.argmin()
        labelled = self.fit(ends.centers[best], max_iter=0)
        return labelled._replace(
            n_iter=int(ends.n_iter[best]), converged=bool(ends.converged[best])
        )

    def _runs(self) -> Runs:
        """Asked for each call, so that long work moves to the kernels as soon as they are there."""
        if self.is_compiled:
            self._compiled = self._compiled or self._compile()
            return self._compiled
        self._in_numpy = self._in_numpy or NumpyRuns(self.X, self.weights)
        return self._in_numpy

    def _compile(self) -> Runs:
        from kmeans_core.engine.compiled.merged_rows import fastest_runs

        return fastest_runs(self.X, self.weights)

    def settled(self, tol: float) -> float:
        """The summed squared shift of the centres at which a run with this tolerance stops."""
        return tol * self.variance if tol else 0.0


def nearest_centers(X: Floats, centers: Floats) -> tuple[Ints, Floats]:
    """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
    if DISPATCHER.uses_kernels(KernelGroup.NEAREST, X):
        from kmeans_core.engine.compiled.runs import find_nearest

        return find_nearest(X, centers)
    with DISPATCHER.timing_numpy():
        return numpy_distances.find_nearest(X, centers)


def nearest_labels(X: Floats, centers: Floats) -> Ints:
    """The labels of `nearest_centers` alone, which are quicker to find in many columns."""
    if not has_tree(X) and DISPATCHER.uses_kernels(KernelGroup.LABELS, X):
        from kmeans_core.engine.compiled.runs import find_labels

        return find_labels(X, centers)
    return nearest_centers(X, centers)[0]


def all_distances(X: Floats, centers: Floats, squared: bool = False) -> Floats:
    """(n, k) from each row to each centre."""
    if DISPATCHER.uses_kernels(KernelGroup.DISTANCES, X):
        from kmeans_core.engine.compiled.runs import measure_all

        return measure_all(X, centers, take_roots=not squared)
    with DISPATCHER.timing_numpy():
        squares = numpy_distances.all_squares(X, centers)
    return squares if squared else np.sqrt(squares, out=squares)


def starts_on(
    X: Floats, weights: Floats, init: str, k: int, rngs: Sequence[np.random.Generator]
) -> list[Start]:
    """As `Problem.starts`, for which no index is needed."""
    initializer = find_initializer(init)
    if (picking := initializer.picking) is None:
        if init == "random" and len(weights):
            chances = weights / weights.sum()
            return [Start(X[rng.choice(len(X), k, replace=False, p=chances)]) for rng in rngs]
        return parallel_map(lambda rng: initializer.choose(X, k, rng), rngs, alone=True)
    all_draws = [picking.draws(k, rng) for rng in rngs]
    if DISPATCHER.uses_kernels(KernelGroup.PICKS, X):
        from kmeans_core.engine.compiled.seeding.starts import pick_each

        picks = pick_each(locked(X), weights, picking.power, all_draws)
    else:
        with DISPATCHER.timing_numpy():
            picks = numpy_initializers.pick_each(X, weights, picking.power, all_draws)
    return [picked_start(X[rows], rows, drawn, picking) for rows, drawn in picks]


def picked_start(centers: Floats, rows: Ints, drawn: Ints, picking: Picking) -> Start:
    """The start on these `rows`, which were picked from among those `drawn` (k, candidates)."""
    candidates = (drawn[0, :1], *drawn[1:]) if picking.greedy else ()
    return Start(centers, tuple(rows.tolist()), picking.power, candidates)
