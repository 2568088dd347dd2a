"""Statistics of rows that count more or less. Whole weights give what repeating the rows gives.

All weights are above zero. None stands for a weight of 1 each.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from kmeans_core.common import matrices
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.matrices import Matrix
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.common.threads import parallel_map
from kmeans_core.common.whole_numbers import all_whole

Weights: TypeAlias = Floats | None
SomeMatrix = TypeVar("SomeMatrix", bound=Matrix)

EXACT_UP_TO = 2**53
MOST_REPEATED_ROWS = 200_000
MOST_REPEATED_VALUES = 5_000_000


def are_whole(weights: Floats) -> bool:
    """Whether the `weights` can be numbers of rows."""
    return bool(all_whole(weights) and weights.sum() < EXACT_UP_TO)


def among(weights: Weights, rows: Ints | Mask) -> Weights:
    """The `weights` of some `rows`."""
    return None if weights is None else weights[rows]


def count(n_rows: int, weights: Weights) -> int:
    """How many rows these stand for. Fractions only say how the rows compare."""
    return int(weights.sum()) if weights is not None and are_whole(weights) else n_rows


def rows_at(places: Ints, weights: Weights) -> Ints:
    """The rows at these `places` of a line of `count` places, which they share by weight."""
    if weights is None:
        return places
    ends = np.cumsum(weights)
    if not are_whole(weights):
        ends *= len(weights) / ends[-1]
    return np.searchsorted(ends, places + 0.5).clip(max=len(weights) - 1)


def repeated(values: SomeMatrix, weights: Weights) -> tuple[SomeMatrix, Weights]:
    """The rows repeated and no weights, if there is room for that. Otherwise both as they are.

    A search draws its starts by row, so only then does it end where it would on repeated rows.
    """
    if weights is None or not are_whole(weights):
        return values, weights
    if weights.sum() > min(MOST_REPEATED_ROWS, MOST_REPEATED_VALUES * len(values) / values.size):
        return values, weights
    rows = np.arange(len(values)).repeat(weights.astype(np.int64))
    return cast(SomeMatrix, matrices.keeping(values, rows)), None


def mean(values: Matrix, weights: Weights) -> Any:
    """The mean of the rows."""
    return mean_of(lambda rows: rows, values, weights)


def mean_of(term: Callable[[Floats], Floats], values: Matrix, weights: Weights) -> Any:
    """The mean of a `term` that is worked out for each cell, without holding all of those."""
    if values.ndim == 1 or values.shape[1] == 1:
        return np.average(term(values[:]), axis=0, weights=weights)
    if weights is None:
        return matrices.column_sums(lambda at: term(values[at]), *values.shape) / len(values)
    sums = matrices.column_sums(lambda at: term(values[at]) * weights[at, None], *values.shape)
    return sums / weights.sum()


def variance(values: Matrix, weights: Weights) -> Any:
    """The variance of the rows."""
    middle = mean(values, weights)
    return mean_of(lambda rows: (rows - middle) ** 2, values, weights)


def std(values: Matrix, weights: Weights) -> Any:
    """The standard deviation of the rows."""
    return np.sqrt(variance(values, weights))


def ranked(values: Floats, ranks: Sequence[int] | Ints, weights: Weights) -> Floats:
    """Those of the `values` (n,) that have these `ranks`, counted from 0 for the least."""
    if weights is None:
        return np.sort(values)[list(ranks)]
    order = np.argsort(values, kind="stable")
    return values[order[rows_at(np.asarray(ranks), weights[order])]]


def quantiles(values: Matrix, shares: Sequence[float], weights: Weights) -> Floats:
    """As `np.quantile` along the rows."""
    if isinstance(values, PackedMatrix) or values.ndim > 1:
        return np.column_stack(
            parallel_map(
                lambda number: quantiles(matrices.column_of(values, number), shares, weights),
                range(values.shape[1]),
            )
        )
    if weights is None:
        plain: Floats = np.quantile(values, shares)
        return plain
    places = np.array(shares) * (count(len(values), weights) - 1)
    either_side = np.concatenate([np.floor(places), np.ceil(places)]).astype(np.int64)
    below, above = np.split(ranked(values, either_side, weights), 2)
    between: Floats = below + (above - below) * (places % 1)
    return between
