"""The initialisers that pick points by distance, for a batch of starts in step."""

from collections.abc import Callable

import numpy as np

from kmeans_core.algorithm.initializers import TIE_MARGIN
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import spans
from kmeans_core.engine.numpy_engine.distances import DISTANCES_PER_BATCH, squared_distances


def pick_each(
    X: Floats, weights: Floats, power: float, all_draws: list[Floats]
) -> list[tuple[Ints, Ints]]:
    """For each start's draws (k, candidates): the rows picked, and the candidates drawn."""
    columns = np.ascontiguousarray(X.T)
    weights = weights if len(weights) else np.ones(len(X))

    def squares_from(rows: Ints) -> Floats:
        return squared_distances(columns, X[rows])

    picks: list[tuple[Ints, Ints]] = []
    n_candidates = all_draws[0].shape[1] if all_draws else 1
    for first, last in spans(len(all_draws), 1 + DISTANCES_PER_BATCH // (n_candidates * len(X))):
        rows, drawn = pick_in_step(squares_from, weights, power, np.array(all_draws[first:last]))
        picks += zip(rows, drawn, strict=True)
    return picks


def pick_in_step(
    squares_from: Callable[[Ints], Floats], weights: Floats, power: float, draws: Floats
) -> tuple[Ints, Ints]:
    """For `draws` (starts, k, candidates): the rows picked, and the candidates drawn.

    `squares_from(rows)` gives the squared distances from those to all n, as (*rows.shape, n).
    """
    n_starts, k, _ = draws.shape
    starts = np.arange(n_starts)
    rows, drawn = np.empty((n_starts, k), np.int64), np.zeros(draws.shape, np.int64)
    rows[:, 0] = drawn[:, 0, 0] = _draw(weights, draws[:, 0, 0])
    nearest = squares_from(rows[:, 0])
    for pick in range(1, k):
        checkpoint()
        if power == np.inf:
            candidates = nearest.argmax(axis=1)[:, None]
        else:
            chances = (np.sqrt(nearest) if power == 1 else nearest) * weights
            for start, own in enumerate(chances):
                # Distances are no guide when all of them are 0.
                drawn[start, pick] = _draw(own if own.any() else weights, draws[start, pick])
            candidates = drawn[:, pick]
        outcomes = squares_from(candidates)
        np.minimum(outcomes, nearest[:, None], out=outcomes)
        costs = outcomes @ weights
        best = np.argmax(costs <= costs.min(axis=1, keepdims=True) * TIE_MARGIN, axis=1)
        rows[:, pick], nearest = candidates[starts, best], outcomes[starts, best]
    return rows, drawn


def _draw(chances: Floats, draws: Floats) -> Ints:
    running = chances.cumsum()
    return np.searchsorted(running / running[-1], draws, side="right")
