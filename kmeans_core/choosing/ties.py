"""Take the ties out of data, so that piles of equal values do not pass for clusters.

Yes/no answers, Likert scales and repeated rows put many points on one spot, and no noise is as
tight as that. So repeats count once, and a value on a coarse scale is spread over its step.
"""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint

SAMPLE = 20_000
FEW_SPOTS = 10
LEAST_REPEATED_SHARE = 0.1
COMMON_SHARE = 0.005
"""A value is a level of its column's scale if this share of the rows has it."""
LEAST_SHARE_ON_LEVELS = 0.8
EVEN_STEPS = 1.8
"""On a scale, even one that is logged, a step is at most this many times the one beside it."""
SPARSE_GRID = 0.1


def without_ties(X: Floats, k_max: int, rng: np.random.Generator) -> Floats | None:
    """The points on which to judge X for up to `k_max` clusters, or None if that is X itself."""
    sample = X[:: len(X) // SAMPLE + 1]
    tallies = [np.unique(column, return_counts=True) for column in sample.T]
    points = X
    if all(len(values) <= (1 - LEAST_REPEATED_SHARE) * len(sample) for values, _ in tallies):
        rows, counts = np.unique(sample, axis=0, return_counts=True)
        if _are_a_few_spots(rows, tallies):
            return None
        if len(rows) <= (1 - LEAST_REPEATED_SHARE) * len(sample):
            points = _without_repeats(X, counts, tallies)
    levels = [_coarse_levels(values, counts, k_max) for values, counts in tallies]
    if any(map(len, levels)):
        # A stream of its own: data that was drawn with the same seed would steer this one.
        [rng] = rng.spawn(1)
        columns = [_spread(column, own, rng) for column, own in zip(points.T, levels, strict=True)]
        points = np.column_stack(columns)
    return None if points is X else points


def _has_even_steps(values: Floats, counts: Ints) -> bool:
    """Whether most rows have a value that is about as far from the next as from the last."""
    if len(values) <= 2:
        return True
    steps = np.diff(values)
    even = np.maximum(steps[1:], steps[:-1]) <= EVEN_STEPS * np.minimum(steps[1:], steps[:-1])
    # At the edge of a real gap the steps differ, so two in three suffice.
    return bool(np.average(even, weights=counts[1:-1]) >= 2 / 3) or _are_on_a_grid(steps)


def _are_on_a_grid(steps: Floats) -> bool:
    """Whether most steps are the smallest, as in 1, 2, 3, 8, 9, 10."""
    return bool(np.isclose(steps, steps.min(), rtol=0.01, atol=0).mean() > 0.6)


def _are_a_few_spots(rows: Floats, tallies: list[tuple[Floats, Ints]]) -> bool:
    """A handful of places that lie on no scale are clusters without any spread."""
    on_a_scale = any(len(values) > 2 and _has_even_steps(values, n) for values, n in tallies)
    fills_a_grid = len(rows) > _grid_size(tallies) / 2 and all(len(v) <= 2 for v, _ in tallies)
    return len(rows) <= FEW_SPOTS and not on_a_scale and not fills_a_grid


def _grid_size(tallies: list[tuple[Floats, Ints]]) -> float:
    """How many rows the columns' values could make, up to a number that no table reaches."""
    return float(np.exp(min(sum(np.log(len(values)) for values, _ in tallies), 50)))


def _without_repeats(X: Floats, counts: Ints, tallies: list[tuple[Floats, Ints]]) -> Floats:
    """X without the repeats that chance does not explain. `counts` are those of its sample."""
    if not all(_has_even_steps(*tally) for tally in tallies):
        return np.unique(X, axis=0)
    # On a grid rows meet by chance, and their number shows how dense the data is there. But if
    # even the rarest rows come several times while most of the grid is empty, they were copied.
    copies = int(np.quantile(counts, 0.1, method="lower"))
    if (
        copies == 1
        or len(counts) <= 2 * FEW_SPOTS
        or len(counts) > SPARSE_GRID * _grid_size(tallies)
    ):
        return X
    rows, all_counts = np.unique(X, axis=0, return_counts=True)
    kept = np.ceil(all_counts / np.quantile(all_counts, 0.1, method="lower"))
    return np.repeat(rows, kept.astype(int), axis=0)


def _coarse_levels(values: Floats, counts: Ints, k_max: int) -> Floats:
    """A column's levels, if they are so few that clusters could follow them. Otherwise none."""
    shares = counts / counts.sum()
    # As many equally common levels as this would tie two rows as often as the column does.
    effective_levels = 1 / (shares**2).sum()
    common = (shares >= COMMON_SHARE) & (counts > 1)
    if (
        effective_levels > max(k_max, FEW_SPOTS)
        or common.sum() < 2
        or shares[common].sum() < LEAST_SHARE_ON_LEVELS
        or not _has_even_steps(values[common], counts[common])
    ):
        return values[:0]
    levels: Floats = values[common]
    return levels


def _spread(column: Floats, levels: Floats, rng: np.random.Generator) -> Floats:
    """Move each value that is on a level to anywhere within half a step of it."""
    checkpoint()
    if len(levels) == 0:
        return column
    steps = np.diff(levels)
    below, above = np.append(steps[0], steps), np.append(steps, steps[-1])
    # A step far longer than its neighbour is a real gap, which must stay open.
    usual = np.minimum(below, above)
    below, above = (np.where(side > EVEN_STEPS * usual, usual, side) for side in (below, above))
    level = np.searchsorted(levels, column).clip(max=len(levels) - 1)
    shifts = rng.uniform(-below[level] / 2, above[level] / 2)
    return np.where(levels[level] == column, column + shifts, column)
