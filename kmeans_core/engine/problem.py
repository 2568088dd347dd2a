"""The engine's face to Python: one data set, indexed once, to be fitted many times."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Floats, Ints, Mask
from kmeans_core.engine import lloyd
from kmeans_core.engine.distances import find_nearest
from kmeans_core.engine.index import NO_WEIGHTS, build_index, locked
from kmeans_core.engine.initializers import pick_rows
from kmeans_core.engine.layout import Index, State, new_state
from kmeans_core.initializers import Start, find_initializer
from kmeans_core.lloyd import mean_variance
from kmeans_core.threads import parallel_map, spans

# For each kind of work, the number of rows that makes it worth handing to another thread.
ROWS_PER_COPY_TASK = 250_000
ROWS_PER_SEARCH_TASK = 25_000
ROWS_PER_RUN_TASK = 20_000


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
    """A data set with its index, ready for any k and any start.

    It trusts its input: X is finite, float64 and (n, d), and any weights are positive.
    """

    def __init__(self, X: Floats, weights: Floats = NO_WEIGHTS) -> None:
        self.X, self.weights = locked(X), locked(weights)
        self.index = build_index(self.X, self.weights)

    @cached_property
    def variance(self) -> float:
        """The mean variance of the columns."""
        return mean_variance(self.X)

    def starts(self, init: str, k: int, rngs: Sequence[np.random.Generator]) -> list[Start]:
        """One start for each of `rngs`. They are used in order, so one may be listed many times."""
        initializer = find_initializer(init)
        if (picking := initializer.picking) is None:
            if init == "random" and len(self.weights):
                chances = self.weights / self.weights.sum()
                rows = [rng.choice(len(self.X), k, replace=False, p=chances) for rng in rngs]
                return [Start(self.X[picked]) for picked in rows]
            return [initializer.choose(self.X, k, rng) for rng in rngs]

        def pick(draws: Floats) -> Start:
            drawn = np.zeros(draws.shape, np.int64)
            rows = pick_rows(self.X, self.weights, picking.power, draws, drawn)
            candidates = (drawn[0, :1], *drawn[1:]) if picking.greedy else ()
            return Start(self.X[rows], tuple(rows.tolist()), picking.power, candidates)

        all_draws = [picking.draws(k, rng) for rng in rngs]
        if len(self.X) * k < ROWS_PER_SEARCH_TASK:
            return [pick(draws) for draws in all_draws]
        return parallel_map(pick, all_draws)

    def fit(self, start: Floats, max_iter: int = 300, tol: float = 0.0) -> Fit:
        """Run from the centres in `start` (k, d). With `max_iter=0`, only assign the points."""
        state, centers = new_state(self.index, len(start)), np.array([start])
        inertia, n_iter, converged = _room_for_results(centers)
        settled = self._settled(tol)
        lloyd.converge_each(
            self.index, state, max_iter, settled, centers, inertia, n_iter, converged
        )
        labels = labels_of(self.index, state)
        return Fit(centers[0], labels, inertia[0], int(n_iter[0]), bool(converged[0]))

    def run_each(self, starts: Floats, max_iter: int = 300, tol: float = 0.0) -> Outcomes:
        """Run from each of `starts` (runs, k, d), keeping no labels."""
        n_runs, k, _ = starts.shape
        centers, settled = starts.copy(), self._settled(tol)
        inertia, n_iter, converged = _room_for_results(centers)

        def run(span: tuple[int, int]) -> None:
            part, state = slice(*span), new_state(self.index, k)
            results = centers[part], inertia[part], n_iter[part], converged[part]
            lloyd.converge_each(self.index, state, max_iter, settled, *results)

        runs_per_task = max(1, ROWS_PER_RUN_TASK // len(self.X))
        parallel_map(run, spans(n_runs, runs_per_task))
        return Outcomes(centers, inertia.sum(axis=1), n_iter, converged)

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

    def _settled(self, tol: float) -> float:
        """The summed squared shift of the centres at which a run with this tolerance stops."""
        return tol * self.variance if tol else 0.0


def _room_for_results(starts: Floats) -> tuple[Floats, Ints, Mask]:
    """For each run: its clusters' WCSS, its count of iterations, and whether it converged."""
    n_runs, k, _ = starts.shape
    return np.empty((n_runs, k)), np.empty(n_runs, np.int64), np.empty(n_runs, np.bool_)


def labels_of(index: Index, state: State) -> Ints:
    """The run's labels, in the order of the rows of X."""
    labels = np.empty(len(state.labels), np.int32)
    parallel_map(
        lambda span: lloyd.labels_by_row(index, state, labels, *span),
        spans(len(labels), ROWS_PER_COPY_TASK),
    )
    return labels


def nearest_centers(X: Floats, centers: Floats) -> tuple[Ints, Floats]:
    """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
    points, fixed = locked(X), locked(centers)
    labels, squares = np.empty(len(X), np.int32), np.empty((len(X), 2))

    def search(span: tuple[int, int]) -> None:
        part = slice(*span)
        find_nearest(points[part], fixed, labels[part], squares[part])

    parallel_map(search, spans(len(X), ROWS_PER_SEARCH_TASK))
    return labels, squares
