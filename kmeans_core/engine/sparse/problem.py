"""A `Problem` on sparse rows, so that restarts, breathing and the thorough search serve them."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from kmeans_core.algorithm.initializers import Start, find_initializer
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.numpy_engine.initializers import pick_in_step
from kmeans_core.engine.problem import Problem, picked_start
from kmeans_core.engine.shared.results import Runs
from kmeans_core.engine.sparse.points import SparsePoints
from kmeans_core.engine.sparse.runs import SparseRuns


class SparseProblem(Problem):
    """It has no `X`. A seed draws the starts that it would on the dense matrix."""

    def __init__(self, points: SparsePoints, weights: Floats) -> None:
        self._points, self.weights = points, weights
        self.shape, self.n_passes = points.shape, 0

    @cached_property
    def variance(self) -> float:
        return float(self._points.moments()[1].mean())

    def rows(self, chosen: Ints) -> Floats:
        return self._points.rows(chosen)

    def part(self, chosen: Ints) -> Problem:
        return SparseProblem(self._points[chosen], self._weights_of(chosen))

    def nearest(self, centers: Floats) -> tuple[Ints, Floats]:
        return self._points.nearest(centers)

    def squares(self, centers: Floats, chosen: Ints | None = None) -> Floats:
        return self._points.squares(centers, chosen)

    def starts(self, init: str, k: int, rngs: Sequence[np.random.Generator]) -> list[Start]:
        return [self._start(init, k, rng) for rng in rngs]

    def _start(self, init: str, k: int, rng: np.random.Generator) -> Start:
        n, d = self.shape
        if picking := find_initializer(init).picking:
            draws, weights = picking.draws(k, rng)[None], self._all_weights()
            [rows], [drawn] = pick_in_step(self._squares_from, weights, picking.power, draws)
            return picked_start(self.rows(rows), rows, drawn, picking)
        match init:
            case "random":
                chances = self.weights / self.weights.sum() if len(self.weights) else None
                return Start(self.rows(rng.choice(n, k, replace=False, p=chances)))
            case "random-partition":
                piles = rng.permutation(n) % k
                return Start(self._points.means(piles, np.ones(n), np.zeros((k, d))))
            case "random-normal":
                mean, variance = self._points.moments()
                return Start(rng.normal(mean, np.sqrt(variance), (k, d)))
        raise ValueError(f"init={init!r} needs dense data.")

    def _squares_from(self, rows: Ints) -> Floats:
        return self.squares(self.rows(rows.ravel())).T.reshape(*rows.shape, -1)

    def _all_weights(self) -> Floats:
        return self.weights if len(self.weights) else np.ones(self.shape[0])

    def _runs(self) -> Runs:
        return SparseRuns(self._points, self._all_weights())
