"""The engine for a `Matrix`, which may be packed."""

import numpy as np

from kmeans_core.algorithm.prices import assign_at_prices
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matrices import Matrix, for_each_row
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.common.weighted import Weights
from kmeans_core.engine.bounded.problem import labels_at_prices
from kmeans_core.engine.loading.kernel_groups import KernelGroup, are_loaded
from kmeans_core.engine.numpy_engine import distances as numpy_distances
from kmeans_core.engine.problem import Problem, nearest_centers
from kmeans_core.engine.shared.inputs import NO_WEIGHTS

MOST_WORK_IN_NUMPY, MOST_COLUMNS_IN_NUMPY = 300_000_000, 100
"""One pass of this size is over sooner than the kernels could be loaded."""


def problem_on(X: Matrix, weights: Weights = None) -> Problem:
    """The `Problem` that suits X."""
    weights = NO_WEIGHTS if weights is None else weights
    if not isinstance(X, PackedMatrix):
        return Problem(X, weights)
    # SciPy takes a moment to load.
    from kmeans_core.engine.sparse.points import from_packed
    from kmeans_core.engine.sparse.problem import SparseProblem

    return SparseProblem(from_packed(X), weights)


def labels_on(X: Matrix, centers: Floats, prices: Floats | None = None) -> Ints:
    """Each row's nearest centre, or its cheapest, measured alike whether X is packed or not."""
    if prices is not None:
        cheapest = labels_at_prices if are_loaded([KernelGroup.PRICES]) else assign_at_prices
        return for_each_row(lambda rows: cheapest(rows, centers, prices), X).astype(np.int64)
    is_brief = X.size * len(centers) <= MOST_WORK_IN_NUMPY and X.shape[1] <= MOST_COLUMNS_IN_NUMPY
    if is_brief and not are_loaded([KernelGroup.NEAREST]):
        labels = for_each_row(lambda rows: numpy_distances.find_nearest(rows, centers)[0], X)
    elif isinstance(X, PackedMatrix):
        labels = for_each_row(lambda rows: nearest_centers(rows, centers)[0], X)
    else:
        labels = nearest_centers(X, centers)[0]
    return labels.astype(np.int64)
