"""The initialisers that pick points by distance. Given the same draws they pick the same rows."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.cluster_sums import weight_of
from kmeans_core.engine.distances import BLOCK, block_distances, load_block
from kmeans_core.engine.jit import helper, kernel, summing_helper
from kmeans_core.initializers import TIE_MARGIN

EVENLY = 0.0
"""The power at which distance has no effect on a row's chance."""


@kernel
def pick_rows(X: Floats, weights: Floats, power: float, draws: Floats, drawn: Ints) -> Ints:
    """One row of X for each row of `draws` (k, candidates), which are uniform in [0, 1).

    A row's chance goes with its distance to `power`. An infinite power takes the farthest row.
    `drawn`, shaped like `draws`, receives the candidates. The first pick uses one draw only.
    """
    n, d = X.shape
    k, n_candidates = draws.shape
    # Each row's squared distance to the nearest pick so far.
    nearest = np.empty(n)
    nearest.fill(np.inf)
    # A draw first finds its block among these summed chances, and then its row in that block.
    block_totals = np.empty((n + BLOCK - 1) // BLOCK)
    block, distances, chances = np.empty((d, BLOCK)), np.empty(BLOCK), np.empty(BLOCK)
    costs, rows = np.empty(n_candidates), np.empty(k, np.int64)
    for pick in range(k):
        if pick > 0 and power == np.inf:
            rows[pick] = nearest.argmax()
        else:
            draw_power = power
            # Distances are no guide before the first pick, or when all of them are 0.
            if pick == 0 or block_totals.sum() == 0:
                draw_power = EVENLY
                for number in range(len(block_totals)):
                    block_totals[number] = _block_chances(nearest, weights, EVENLY, number, chances)
            n_trials = 1 if pick == 0 else n_candidates
            for trial in range(n_trials):
                draw = draws[pick, trial]
                drawn[pick, trial] = _draw(
                    nearest, weights, draw_power, block_totals, draw, chances
                )
            best = 0
            if n_trials > 1:
                best = _best_candidate(X, weights, nearest, drawn[pick], block, distances, costs)
            rows[pick] = drawn[pick, best]
        if pick == k - 1:
            break
        for number in range(len(block_totals)):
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
            chances[i] = 1.0 if power == EVENLY else squares[i]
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
    # Rounding can leave the target just past the end.
    return last, chances[last]


@helper
def _draw(
    nearest: Floats, weights: Floats, power: float, totals: Floats, draw: float, chances: Floats
) -> int:
    """The row that a `draw` in [0, 1) lands on, given each block's summed chances in `totals`."""
    number, rest = _locate(totals, draw * totals.sum())
    _block_chances(nearest, weights, power, number, chances)
    first_row = number * BLOCK
    offset, _ = _locate(chances[: len(nearest) - first_row], rest)
    return first_row + offset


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
    """The position of the candidate that leaves the least WCSS; of equally good ones, the first."""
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
