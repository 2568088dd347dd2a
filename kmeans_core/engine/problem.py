"""The engine's face to Python: one data set, indexed once, to be fitted many times."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Floats, Ints, Mask
from kmeans_core.engine import iterating
from kmeans_core.engine.distances import find_nearest
from kmeans_core.engine.indexing import NO_WEIGHTS, build_index, locked
from kmeans_core.engine.seeding import pick_rows
from kmeans_core.engine.structures import Index, State, new_state
from kmeans_core.initializers import Start, find_initializer
from kmeans_core.lloyd import mean_variance
from kmeans_core.threads import parallel_map, spans

ROWS_PER_TASK = 250_000
"""Enough work to be worth handing to another thread."""


class Fit(NamedTuple):
    centers: Floats
    labels: Ints
    cluster_inertia: Floats
    n_iter: int
    converged: bool

    @property
    def inertia(self) -> float:
        return float(self.cluster_inertia.sum())


class Outcomes(NamedTuple):
    """Where each of several runs ended."""

    centers: Floats
    inertia: Floats
    n_iter: Ints
    converged: Mask


class Problem:
    """Trusts its input: X is finite, float64 and (n, d), and any weights are positive."""

    def __init__(self, X: Floats, weights: Floats = NO_WEIGHTS) -> None:
        self.X, self.weights = locked(X), locked(weights)
        self.index = build_index(self.X, self.weights)

    @cached_property
    def variance(self) -> float:
        return mean_variance(self.X)

    def starts(self, init: str, k: int, rngs: Sequence[np.random.Generator]) -> list[Start]:
        """A start from each generator. All are drawn from in order, so one may be repeated."""
        initializer = find_initializer(init)
        if (picking := initializer.picking) is None:
            if init == "random" and len(self.weights):
                chances = self.weights / self.weights.sum()
                return [Start(self.X[r.choice(len(self.X), k, False, chances)]) for r in rngs]
            return [initializer.choose(self.X, k, rng) for rng in rngs]

        def pick(draws: Floats) -> Start:
            drawn = np.zeros(draws.shape, np.int64)
            rows = pick_rows(self.X, self.weights, picking.power, draws, drawn)
            candidates = (drawn[0, :1], *drawn[1:]) if picking.greedy else ()
            return Start(self.X[rows], tuple(rows.tolist()), picking.power, candidates)

        all_draws = [picking.draws(k, rng) for rng in rngs]
        if len(self.X) * k < ROWS_PER_TASK // 10:
            return [pick(draws) for draws in all_draws]
        return parallel_map(pick, all_draws)

    def fit(self, start: Floats, max_iter: int = 300, tol: float = 0.0) -> Fit:
        k = len(start)
        state, centers, found = new_state(self.index, k), np.array([start]), np.empty((1, k + 2))
        iterating.converge_each(self.index, state, centers, max_iter, self._settled(tol), found)
        labels = labels_of(self.index, state)
        return Fit(centers[0], labels, found[0, :k], int(found[0, k]), bool(found[0, k + 1]))

    def run_each(self, starts: Floats, max_iter: int = 300, tol: float = 0.0) -> Outcomes:
        """Run from each of `starts` (m, k, d), keeping no labels."""
        m, k, _ = starts.shape
        centers, found, settled = starts.copy(), np.empty((m, k + 2)), self._settled(tol)

        def run(span: tuple[int, int]) -> None:
            part, state = slice(*span), new_state(self.index, k)
            iterating.converge_each(
                self.index, state, centers[part], max_iter, settled, found[part]
            )

        parallel_map(run, spans(m, max(1, 20_000 // len(self.X))))
        return Outcomes(
            centers, found[:, :k].sum(axis=1), found[:, k].astype(int), found[:, -1] > 0
        )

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
        return tol * self.variance if tol else 0.0


def labels_of(index: Index, state: State) -> Ints:
    labels = np.empty(len(state.labels), np.int32)
    parallel_map(
        lambda span: iterating.labels_by_row(index, state, labels, *span),
        spans(len(labels), ROWS_PER_TASK),
    )
    return labels


def nearest_centers(X: Floats, centers: Floats) -> tuple[Ints, Floats]:
    """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
    points, fixed = locked(X), locked(centers)
    labels, squares = np.empty(len(X), np.int32), np.empty((len(X), 2))

    def search(span: tuple[int, int]) -> None:
        part = slice(*span)
        find_nearest(points[part], fixed, labels[part], squares[part])

    parallel_map(search, spans(len(X), ROWS_PER_TASK // 10))
    return labels, squares
