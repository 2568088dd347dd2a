"""The engine for a `Matrix`, which may be packed."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matrices import Matrix, for_each_row
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.common.weighted import Weights
from kmeans_core.engine.problem import Problem, nearest_centers
from kmeans_core.engine.shared.inputs import NO_WEIGHTS


def problem_on(X: Matrix, weights: Weights = None) -> Problem:
    """The `Problem` that suits X."""
    weights = NO_WEIGHTS if weights is None else weights
    if not isinstance(X, PackedMatrix):
        return Problem(X, weights)
    # SciPy takes a moment to load.
    from kmeans_core.engine.sparse.points import from_packed
    from kmeans_core.engine.sparse.problem import SparseProblem

    return SparseProblem(from_packed(X), weights)


def labels_on(X: Matrix, centers: Floats) -> Ints:
    """Each row's nearest centre, measured alike whether X is packed or not."""
    if not isinstance(X, PackedMatrix):
        return nearest_centers(X, centers)[0].astype(np.int64)
    return for_each_row(lambda rows: labels_on(rows, centers), X)
