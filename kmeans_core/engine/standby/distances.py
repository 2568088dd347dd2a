"""Distances from many centres at once, summed column by column as the readable engine sums them."""

import numpy as np

from kmeans_core.arrays import Floats, Ints


def squared_distances(columns: Floats, centers: Floats) -> Floats:
    """From each of `centers` (..., d) to each point of `columns` (d, n), as (..., n)."""
    total: Floats = np.square(columns[0] - centers[..., 0, None])
    for feature in range(1, len(columns)):
        gaps = columns[feature] - centers[..., feature, None]
        total += np.square(gaps, out=gaps)
    return total


def find_nearest(X: Floats, centers: Floats) -> tuple[Ints, Floats]:
    """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
    squares = squared_distances(np.ascontiguousarray(X.T), centers)
    labels, rows = squares.argmin(axis=0), np.arange(len(X))
    nearest = squares[labels, rows]
    squares[labels, rows] = np.inf
    return labels.astype(np.int32), np.column_stack([nearest, squares.min(axis=0)])
