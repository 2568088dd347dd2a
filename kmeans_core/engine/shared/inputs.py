"""The form in which data enters the engine, and which data is small."""

import numpy as np

from kmeans_core.common.arrays import Floats, read_only
from kmeans_core.common.matrices import Matrix

NO_WEIGHTS = read_only(np.empty(0))
MOST_SMALL_ROWS = 5000
MOST_SMALL_VALUES = 1_000_000
LEAST_RADIUS = 1e-140
"""Data is scaled up from no less: below, exact squares tie where float32 copies would not."""


def is_small(X: Matrix) -> bool:
    """Whether NumPy is quick enough on X, which then never waits for the compiler."""
    return len(X) <= MOST_SMALL_ROWS and X.size <= MOST_SMALL_VALUES


def has_tree(X: Matrix) -> bool:
    """Whether X is assigned on a tree. Past two columns, a box rules out too few centres to pay."""
    return bool(X.shape[1] <= 2)


def locked(array: Floats) -> Floats:
    """A read-only view. Numba would compile each kernel twice if some data were writable."""
    return read_only(np.require(array, requirements=["C", "A"]).view())
