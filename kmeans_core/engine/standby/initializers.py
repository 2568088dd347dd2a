"""The initialisers that pick points by distance, for a batch of starts in step."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.standby.distances import DISTANCES_PER_BATCH, squared_distances
from kmeans_core.initializers import TIE_MARGIN
from kmeans_core.threads import spans


def pick_each(
    X: Floats, weights: Floats, power: float, all_draws: list[Floats]
) -> list[tuple[Ints, Ints]]:
    """For each start's draws (k, candidates): the rows picked, and the candidates drawn."""
    columns = np.ascontiguousarray(X.T)
    picks: list[tuple[Ints, Ints]] = []
    n_candidates = all_draws[0].shape[1] if all_draws else 1
    for first, last in spans(len(all_draws), 1 + DISTANCES_PER_BATCH // (n_candidates * len(X))):
        rows, drawn = _pick(columns, weights, power, np.array(all_draws[first:last]))
        picks += zip(rows, drawn, strict=True)
    return picks


def _pick(columns: Floats, weights: Floats, power: float, draws: Floats) -> tuple[Ints, Ints]:
    n_starts, k, _ = draws.shape
    weights = weights if len(weights) else np.ones(columns.shape[1])
    starts = np.arange(n_starts)
    rows, drawn = np.empty((n_starts, k), np.int64), np.zeros(draws.shape, np.int64)
    rows[:, 0] = drawn[:, 0, 0] = _draw(weights, draws[:, 0, 0])
    nearest = squared_distances(columns, columns.T[rows[:, 0]])
    for pick in range(1, k):
        if power == np.inf:
            candidates = nearest.argmax(axis=1)[:, None]
        else:
            chances = (np.sqrt(nearest) if power == 1 else nearest) * weights
            for start, own in enumerate(chances):
                # Distances are no guide when all of them are 0.
                drawn[start, pick] = _draw(own if own.any() else weights, draws[start, pick])
            candidates = drawn[:, pick]
        outcomes = squared_distances(columns, columns.T[candidates])
        np.minimum(outcomes, nearest[:, None], out=outcomes)
        costs = outcomes @ weights
        best = np.argmax(costs <= costs.min(axis=1, keepdims=True) * TIE_MARGIN, axis=1)
        rows[:, pick], nearest = candidates[starts, best], outcomes[starts, best]
    return rows, drawn


def _draw(chances: Floats, draws: Floats) -> Ints:
    running = chances.cumsum()
    return np.searchsorted(running / running[-1], draws, side="right")
