"""Distances, summed feature by feature as the readable engine sums them.

A block is a few hundred points laid out (d, BLOCK), so that vector instructions run across
points and the order of each sum stays as it is.
"""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.jit import helper, kernel

BLOCK = 256
LABEL, NEAREST, SECOND, SCRATCH = range(4)
"""The rows of the (4, BLOCK) array that `two_nearest` fills."""


@helper
def squared_gap(these: Floats, this: int, those: Floats, that: int) -> float:
    """The squared distance from `these[this]` to `those[that]`."""
    total = 0.0
    for feature in range(these.shape[1]):
        total += (these[this, feature] - those[that, feature]) ** 2
    return total


@helper
def load_block(X: Floats, start: int, count: int, block: Floats) -> None:
    """Copy `count` rows of X, from `start` on, into the block's columns."""
    rows = X[start : start + count]
    for feature in range(X.shape[1]):
        column = block[feature]
        for i in range(count):
            column[i] = rows[i, feature]


@helper
def block_distances(block: Floats, count: int, center: Floats, out: Floats) -> None:
    """Fill `out` with the squared distances from the block's points to `center`.

    A pass over the block takes two features, and an odd one goes first. The first pass overwrites
    `out`, which spares a pass to clear it.
    """
    d = len(block)
    if d % 2 == 1:
        first, a = block[0], center[0]
        for i in range(count):
            out[i] = (first[i] - a) ** 2
    for feature in range(d % 2, d, 2):
        first, second = block[feature], block[feature + 1]
        a, b = center[feature], center[feature + 1]
        if feature > 0:
            for i in range(count):
                out[i] = out[i] + (first[i] - a) ** 2 + (second[i] - b) ** 2
        else:
            for i in range(count):
                out[i] = (first[i] - a) ** 2 + (second[i] - b) ** 2


@helper
def two_nearest(block: Floats, count: int, centers: Floats, found: Floats) -> None:
    """Fill `found` with each point's nearest centre, and its two least squared distances."""
    label, best, second, distance = found[LABEL], found[NEAREST], found[SECOND], found[SCRATCH]
    for i in range(count):
        label[i], best[i], second[i] = 0.0, np.inf, np.inf
    for cluster in range(len(centers)):
        block_distances(block, count, centers[cluster], distance)
        for i in range(count):
            new, old, runner_up, held = distance[i], best[i], second[i], label[i]
            loser = old if new < old else new
            label[i] = cluster if new < old else held
            best[i] = new if new < old else old
            second[i] = loser if loser < runner_up else runner_up


@kernel
def find_nearest(X: Floats, centers: Floats, labels: Ints, squares: Floats) -> None:
    """Fill `labels` (n,), and `squares` (n, 2) with the two least squared distances."""
    block, found = np.empty((X.shape[1], BLOCK)), np.empty((4, BLOCK))
    for start in range(0, len(X), BLOCK):
        count = min(BLOCK, len(X) - start)
        load_block(X, start, count, block)
        two_nearest(block, count, centers, found)
        for i in range(count):
            labels[start + i] = int(found[LABEL, i])
            squares[start + i, 0], squares[start + i, 1] = found[NEAREST, i], found[SECOND, i]
