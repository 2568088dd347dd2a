"""Pair up the groups of two labellings, whose numbers are arbitrary."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.cheapest_pairs import cheapest_pairs
from kmeans_core.common.weighted import Weights, among


def overlap_table(
    labels: Ints, reference: Ints, n_labels: int, n_reference: int, weights: Weights = None
) -> Ints:
    """Count the points in each pair of groups, or sum their `weights`.

    A negative label is in no group.
    """
    both = (labels >= 0) & (reference >= 0)
    cells = labels[both].astype(np.int64) * n_reference + reference[both]
    return np.bincount(cells, among(weights, both), n_labels * n_reference).reshape(
        n_labels, n_reference
    )


def match_groups(overlap: Ints | Floats) -> Ints:
    """For each row of `overlap`, its column in the one-to-one pairing that shares most points.

    Rows left without a partner get fresh numbers, past the last column.
    """
    n_rows, n_columns = overlap.shape
    favourites: Ints = overlap.argmax(axis=1)
    if len(set(favourites)) == n_rows:
        # Already optimal, which spares the first picture the import of SciPy.
        return favourites
    try:
        from scipy.optimize import linear_sum_assignment
    except ModuleNotFoundError:
        rows, columns = cheapest_pairs(-overlap.astype(float))
    else:
        rows, columns = linear_sum_assignment(overlap, maximize=True)
    partners = np.full(n_rows, -1)
    partners[rows] = columns
    partners[partners < 0] = n_columns + np.arange(n_rows - len(rows))
    return partners


def order_like(centers: Floats, model: Floats) -> Ints:
    """The order that puts `centers` where their nearest counterparts stand in `model`."""
    gaps = ((centers[:, None] - model[: len(centers)]) ** 2).sum(axis=2)
    return match_groups(-gaps).argsort()
