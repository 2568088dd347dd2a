"""Fences, beyond which a row is so far from the rest that it would take a cluster of its own."""

import math

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Mask
from kmeans_core.common.matrices import Matrix, column_of
from kmeans_core.common.threads import parallel_map
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.common.weighted import Weights
from kmeans_core.common.whole_numbers import all_whole

LEAST_ROWS = 8
FENCE = 1.25
"""A fence lies this many times the width of the body beyond it: 7 deviations out in a normal."""
ROUND_FENCE = 2.5
"""A row is also far at this many times the body's radius from the middle of all rows."""
LEAST_WHOLE_WIDTH = 4
"""Among counts of 0 and 1, a 3 is no outlier."""
NO_FENCE = LARGEST_VALUE


def most_outliers(n: int) -> int:
    """How many of n values can be outliers on one side. More that lie together are a group."""
    if n < LEAST_ROWS:
        return 0
    at_least = 1 if n < 20 else 2
    return max(at_least, min(math.ceil(0.025 * n), max(10, n // 200)))


def column_fences(
    values: Matrix, one_unit: bool, weights: Weights = None, are_free: Mask | None = None
) -> tuple[Floats, Floats]:
    """(d,) the lower and the upper fence of each column of `values`, whose gaps are NaN.

    The columns that `are_free` get none.
    """

    def body_of(number: int) -> tuple[float, float, float]:
        is_free = are_free is not None and are_free[number]
        return (0, 0, 0) if is_free else _body(column_of(values, number), weights)

    lows, highs, widths = np.array(parallel_map(body_of, range(values.shape[1])), float).T
    if one_unit:
        widths = np.where(widths > 0, widths.max(), 0)
    fenced = widths > 0
    return (
        np.where(fenced, lows - FENCE * widths, -NO_FENCE).clip(min=-NO_FENCE),
        np.where(fenced, highs + FENCE * widths, NO_FENCE).clip(max=NO_FENCE),
    )


def _body(column: Floats, weights: Weights) -> tuple[float, float, float]:
    """The ends of the values without the outermost, and their width, which is 0 for no fence."""
    known = ~np.isnan(column)
    column, weights = column[known], weighted.among(weights, known)
    n = weighted.count(len(column), weights)
    count = most_outliers(n)
    if count == 0:
        return 0, 0, 0
    low, high = weighted.ranked(column, [count, n - 1 - count], weights)
    if not ((column > column.min()) & (column < column.max())).any():
        return low, high, 0
    return low, high, max(high - low, LEAST_WHOLE_WIDTH if all_whole(column) else 0)


def round_fence(radii: Floats, weights: Weights = None) -> float:
    """The fence for the rows' distances from their middle. It finds rows odd in many columns."""
    n = weighted.count(len(radii), weights)
    count = most_outliers(n)
    body = float(weighted.ranked(radii, [n - 1 - count], weights)[0])
    return min(ROUND_FENCE * body, NO_FENCE) if count and body > 0 else NO_FENCE
