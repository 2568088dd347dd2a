"""Distances from many centres at once, summed column by column as the readable engine sums them."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import spans

DISTANCES_PER_BATCH = 150_000
"""So few that a batch's arrays stay in the processor's cache."""
ROWS_AT_ONCE = 8192
"""Large data comes here only without Numba. It is taken in pieces, to save memory."""


def squared_distances(columns: Floats, centers: Floats) -> Floats:
    """From each of `centers` (..., d) to each point of `columns` (d, n), as (..., n)."""
    total: Floats = np.square(columns[0] - centers[..., 0, None])
    for feature in range(1, len(columns)):
        gaps = columns[feature] - centers[..., feature, None]
        total += np.square(gaps, out=gaps)
    return total


def find_nearest(X: Floats, centers: Floats) -> tuple[Ints, Floats]:
    """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
    labels, least = np.empty(len(X), np.int32), np.empty((len(X), 2))
    for span in spans(len(X), 1 + DISTANCES_PER_BATCH // len(centers)):
        checkpoint()
        part = slice(*span)
        squares = squared_distances(np.ascontiguousarray(X[part].T), centers)
        labels[part] = squares.argmin(axis=0)
        least[part, 0] = squares.min(axis=0)
        squares[labels[part], np.arange(squares.shape[1])] = np.inf
        least[part, 1] = squares.min(axis=0)
    return labels, least


def all_squares(X: Floats, centers: Floats) -> Floats:
    """(n, k) each row's squared distance to each centre."""
    squares = np.empty((len(X), len(centers)))
    for span in spans(len(X), 1 + DISTANCES_PER_BATCH // len(centers)):
        checkpoint()
        part = slice(*span)
        squares[part] = squared_distances(np.ascontiguousarray(X[part].T), centers).T
    return squares
