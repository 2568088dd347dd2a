"""The exact optimum in one column, by dynamic programming.

The clusters of sorted values are stretches, so a clustering is k - 1 cuts. The best place for each
cut, given the next, is found for all places at once. On many values that is first done for blocks
of places, which rules most of them out.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.engine.problem import Fit, Problem

FIRST_BLOCKS = 256
BLOCKS_PER_CLUSTER = 32
NARROWING = 8
"""Each round cuts the blocks that are left into so many."""
ROUNDING = 1e-13
"""Of the sum of all squares. A block is ruled out only if it loses by more than that."""
DIRECT_PAIRS = 20_000
"""Up to so many pairs of places, trying them all is quicker than halving."""


Cost = Callable[[Ints, Ints], Floats]


class Line:
    """Sorted values with weights, and the WCSS of any stretch of them."""

    def __init__(self, values: Floats, weights: Floats) -> None:
        centred = values - np.average(values, weights=weights)
        terms = weights, weights * centred, weights * centred**2
        self._weights, self._sums, self._squares = (np.append(0, t.cumsum()) for t in terms)
        self.n_values, self.rounding = len(values), ROUNDING * self._squares[-1]

    def cost(self, starts: Ints, ends: Ints) -> Floats:
        """The WCSS of the values from each start up to each end, or 0 if there are none."""
        ends = np.maximum(starts, ends)
        weight = self._weights[ends] - self._weights[starts]
        total = self._sums[ends] - self._sums[starts]
        squares = self._squares[ends] - self._squares[starts]
        cost: Floats = squares - total * (total / np.where(weight > 0, weight, np.inf))
        return cost


class Layer(NamedTuple):
    """For each block in which one cut may lie."""

    least: Floats
    """No clustering with the cut there has less WCSS on one side of it."""
    choices: Ints
    """The block of the neighbouring cut, on that side, which gives this least."""


def solve_one_column(problem: Problem, fit: Fit) -> Fit:
    """The clustering with the least WCSS. `fit` is any other with as many clusters."""
    k, column = len(fit.centers), problem.rows(np.arange(problem.shape[0]))[:, 0]
    if k == 1 or fit.inertia == 0:
        return fit
    if len(problem.weights):
        unit = problem.weights.max()
        values, inverse = np.unique(column, return_inverse=True)
        weights = np.bincount(inverse, problem.weights / unit).astype(np.float64)
    else:
        values, counts = np.unique(column, return_counts=True)
        unit, weights = 1.0, counts.astype(np.float64)
    if len(values) <= k:
        return problem.fit(np.resize(values, (k, 1)))
    while True:
        closed_up = _closed_up(values, weights, fit.inertia / unit)
        firsts = _with_none_empty(best_cuts(Line(closed_up, weights), k), len(values))
        lowest = np.repeat(values[firsts], np.diff(firsts, append=len(values)))
        shifts = np.add.reduceat(weights * (values - lowest), firsts)
        found = problem.fit((values[firsts] + shifts / np.add.reduceat(weights, firsts))[:, None])
        # A far smaller WCSS lets gaps close further, which may show finer structure still.
        if not 0 < found.inertia < fit.inertia / 100:
            return min(found, fit, key=lambda either: either.inertia)
        fit = found


def _closed_up(values: Floats, weights: Floats, known_inertia: float) -> Floats:
    """The values with every gap that no good cluster can span cut down to a width just as safe.

    The best cuts stay the same. Without this, one far outlier would leave the running sums with
    no digits for the rest.
    """
    gaps = np.diff(values)
    lighter = np.minimum(weights[1:], weights[:-1])
    # Two neighbours in one cluster add at least half the lighter one's weight times the gap².
    is_wide = gaps**2 * lighter > 4 * known_inertia
    if not is_wide.any():
        return values
    gaps[is_wide] = np.sqrt(4 * known_inertia / lighter[is_wide])
    return np.append(0, gaps.cumsum())


def _with_none_empty(cuts: Ints, n_values: int) -> Ints:
    """Each cluster's first value. Rounding can make cuts coincide where no cut gains anything."""
    steps = np.arange(len(cuts) + 1)
    behind = np.maximum.accumulate(np.append(0, cuts) - steps)
    firsts: Ints = np.minimum(behind, n_values - len(steps)) + steps
    return firsts


def best_cuts(line: Line, k: int) -> Ints:
    """The position of the first value after each of the k - 1 cuts.

    A block is given by its first place. The values inside the blocks of a clustering's cuts are
    left out of its WCSS, which makes that a floor for any cuts in those blocks.
    """
    n, size = line.n_values, 1
    while n > size * NARROWING * max(FIRST_BLOCKS, BLOCKS_PER_CLUSTER * k):
        size *= NARROWING
    blocks: list[Ints] = [np.arange(0, n, size)] * (k - 1)
    ceiling = np.inf
    while True:
        lasts = [np.minimum(firsts + size - 1, n) for firsts in blocks]
        before = _layers(line.cost, [np.array([0]), *lasts], [*blocks, np.array([n])])
        path = _path(before)
        cuts = np.array([firsts[at] for firsts, at in zip(blocks, path, strict=True)])
        if size == 1:
            return np.sort(cuts)
        middles = np.sort(np.minimum(cuts + size // 2, n))
        ceiling = min(ceiling, line.cost(np.append(0, middles), np.append(middles, n)).sum())
        after = _layers(
            lambda ends, starts: line.cost(starts, ends),
            [np.array([n]), *blocks[::-1]],
            lasts[::-1],
        )[::-1]
        size //= NARROWING
        for cut in range(k - 1):
            is_open = before[cut].least + after[cut].least <= ceiling + line.rounding
            is_open[path[cut]] = True
            finer = (blocks[cut][is_open, None] + np.arange(NARROWING) * size).ravel()
            blocks[cut] = finer[finer < n]


def _layers(cost: Cost, origins: list[Ints], targets: list[Ints]) -> list[Layer]:
    """One for each of `targets`, whose stretches reach back to the `origins` of the same number."""
    layers, least = [], np.zeros(1)
    for these, those in zip(origins, targets, strict=False):
        checkpoint()
        layers.append(_best_origins(cost, least, these, those))
        least = layers[-1].least
    return layers


def _path(layers: list[Layer]) -> list[int]:
    """The block of each cut on the best way to the end."""
    path = [0]
    for layer in layers[:0:-1]:
        path.append(int(layer.choices[path[-1]]))
    return path[:0:-1]


def _best_origins(cost: Cost, so_far: Floats, origins: Ints, targets: Ints) -> Layer:
    """For each target, the origin with the least `so_far` plus the cost of the stretch between.

    A later target never has an earlier best origin. So once every other target is solved, each of
    the rest need only try the origins between those of its two neighbours.
    """
    if len(targets) == 1 or len(origins) * len(targets) <= DIRECT_PAIRS:
        totals = so_far + cost(origins, targets[:, None])
        return Layer(totals.min(axis=1), totals.argmin(axis=1))
    solved = _best_origins(cost, so_far, origins, targets[1::2])
    n_open = len(targets) - len(solved.choices)
    # Rounding must not make the limits run backwards.
    limits = np.maximum.accumulate(np.concatenate([[0], solved.choices, [len(origins) - 1]]))
    counts = np.diff(limits[: n_open + 1]) + 1
    begins = counts.cumsum() - counts
    tried = np.arange(counts.sum()) + np.repeat(limits[:n_open] - begins, counts)
    totals = so_far[tried] + cost(origins[tried], np.repeat(targets[::2], counts))
    least = np.minimum.reduceat(totals, begins)
    is_least = totals == np.repeat(least, counts)
    layer = Layer(np.empty(len(targets)), np.empty(len(targets), np.int64))
    layer.least[1::2], layer.choices[1::2] = solved
    layer.least[::2] = least
    layer.choices[::2] = np.minimum.reduceat(np.where(is_least, tried, len(origins)), begins)
    return layer
