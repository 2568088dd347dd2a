"""The initialisers that pick points by distance. Given the same draws they pick the same rows."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.compiling import helper, kernel, summing_helper
from kmeans_core.engine.distances import BLOCK, block_distances, load_block
from kmeans_core.engine.structures import weight_of
from kmeans_core.initializers import TIE_MARGIN


@kernel
def pick_rows(X: Floats, weights: Floats, power: float, draws: Floats, drawn: Ints) -> Ints:
    """One row of X for each row of `draws` (k, candidates), which are uniform in [0, 1).

    `drawn`, of the same shape, receives the candidates. The first pick uses one draw only.
    """
    n, d = X.shape
    k, n_candidates = draws.shape
    nearest, chances = np.empty(n), np.empty(BLOCK)
    nearest.fill(np.inf)
    block, distances = np.empty((d, BLOCK)), np.empty(BLOCK)
    block_totals, costs = np.empty((n + BLOCK - 1) // BLOCK), np.empty(n_candidates)
    rows = np.empty(k, np.int64)
    for pick in range(k):
        if pick and power == np.inf:
            rows[pick] = nearest.argmax()
        else:
            law = power if pick and block_totals.sum() > 0 else 0.0
            if law == 0:
                for number in range(len(block_totals)):
                    block_totals[number] = _block_chances(nearest, weights, law, number, chances)
            for trial in range(n_candidates if pick else 1):
                draw = draws[pick, trial]
                drawn[pick, trial] = _draw(nearest, weights, law, block_totals, draw, chances)
            best = 0
            if pick and n_candidates > 1:
                best = _best_candidate(X, weights, nearest, drawn[pick], block, distances, costs)
            rows[pick] = drawn[pick, best]
        for number in range(len(block_totals) if pick < k - 1 else 0):
            held = nearest[number * BLOCK : (number + 1) * BLOCK]
            load_block(X, number * BLOCK, len(held), block)
            block_distances(block, len(held), X[rows[pick]], distances)
            for i in range(len(held)):
                held[i] = min(held[i], distances[i])
            block_totals[number] = _block_chances(nearest, weights, power, number, chances)
    return rows


@summing_helper
def _block_chances(
    nearest: Floats, weights: Floats, power: float, number: int, chances: Floats
) -> float:
    """Fill `chances` for one block of rows, and return their sum."""
    squares = nearest[number * BLOCK : (number + 1) * BLOCK]
    own_weights = weights[number * BLOCK : (number + 1) * BLOCK]
    if power == 1:
        for i in range(len(squares)):
            chances[i] = np.sqrt(squares[i])
    else:
        for i in range(len(squares)):
            chances[i] = squares[i] if power else 1.0
    total = 0.0
    for i in range(len(squares)):
        chances[i] *= weight_of(own_weights, i)
        total += chances[i]
    return total


@helper
def _locate(chances: Floats, target: float) -> tuple[int, float]:
    """The entry in which the running sum passes `target`, and how far into it."""
    last = 0
    for i, chance in enumerate(chances):
        if chance > 0:
            if target < chance:
                return i, target
            last, target = i, target - chance
    return last, chances[last]


@helper
def _draw(
    nearest: Floats, weights: Floats, power: float, totals: Floats, draw: float, chances: Floats
) -> int:
    number, rest = _locate(totals, draw * totals.sum())
    _block_chances(nearest, weights, power, number, chances)
    return number * BLOCK + _locate(chances[: len(nearest) - number * BLOCK], rest)[0]


@helper
def _best_candidate(
    X: Floats,
    weights: Floats,
    nearest: Floats,
    candidates: Ints,
    block: Floats,
    distances: Floats,
    costs: Floats,
) -> int:
    costs.fill(0.0)
    for start in range(0, len(X), BLOCK):
        held = nearest[start : start + BLOCK]
        load_block(X, start, len(held), block)
        for trial, row in enumerate(candidates):
            block_distances(block, len(held), X[row], distances)
            costs[trial] += _cost(held, distances, weights[start : start + BLOCK])
    least, best = np.inf, 0
    for cost in costs:
        least = min(least, cost)
    while costs[best] > least * TIE_MARGIN:
        best += 1
    return best


@summing_helper
def _cost(held: Floats, offered: Floats, weights: Floats) -> float:
    total = 0.0
    for i in range(len(held)):
        total += min(held[i], offered[i]) * weight_of(weights, i)
    return total
