"""Silhouettes from the summed distances of many points to one cluster at a time."""

from collections.abc import Callable

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask

TOO_CLOSE = 1e-4
"""A squared distance below this share of the squared lengths has lost digits in a product."""
FEW_COLUMNS = 64
ALMOST_ONE = 1 - 1e-9
"""Rounding must not lift a floor above what it bounds."""

Summer = Callable[[Mask], Floats]
"""Given which points each cluster needs (k, m), their summed distances to its members (k, m)."""


def spread_of(offsets: Floats) -> Floats:
    """Of a cluster's `offsets` from its centroid, what `mean_distance_floors` needs.

    That is their squares' mean and deviation, and at least their own deviation along any line.
    """
    squares = np.einsum("ij,ij->i", offsets, offsets)
    with np.errstate(over="ignore", invalid="ignore"):
        widest = squares.mean()
        if offsets.shape[1] <= FEW_COLUMNS:
            # No eigenvalue is larger than this norm.
            widest = min(widest, np.linalg.norm(offsets.T @ offsets / len(offsets), ord=1))
        return np.array([squares.mean(), squares.std(), np.sqrt(widest)])


def mean_distance_floors(to_centroids: Floats, spreads: Floats) -> Floats:
    """(k, m) for each point, at most its mean distance to the members of each cluster.

    If squared distances have the mean u and the deviation s, the distances average at least
    √u (1 − s²/2u²). And by Jensen's inequality they average at least that to the centroid.
    """
    mean, deviation, widest = spreads.T[:, :, np.newaxis]
    with np.errstate(all="ignore"):
        u, s = to_centroids**2 + mean, deviation + 2 * widest * to_centroids
        floors: Floats = np.fmax(to_centroids, np.sqrt(u) * (ALMOST_ONE - (s / u) ** 2 / 2))
    return floors


def silhouettes_by_cluster(
    summed: Summer, least_means: Floats, sizes: Ints, labels: Ints, among: Mask
) -> Floats:
    """The silhouettes of m points with these `labels`.

    `least_means` (k, m) are floors on their mean distances to each cluster, such as the distances
    to the centroids. `among` says which of the points are themselves counted in `sizes`.
    """
    clusters, points = np.arange(len(sizes))[:, None], np.arange(len(labels))
    floors = np.where(clusters == labels, np.inf, least_means)
    nearest = floors.argmin(axis=0)
    totals = summed((clusters == labels) | (clusters == nearest))
    n_others = sizes[labels] - among
    within = totals[labels, points] / np.maximum(n_others, 1)
    between = totals[nearest, points] / sizes[nearest]
    still_open = (floors < between) & (clusters != nearest)
    means = np.where(still_open, summed(still_open) / sizes[:, None], np.inf)
    between = np.minimum(between, means.min(axis=0))
    is_defined = (n_others > 0) & (within != between)
    values = np.zeros(len(labels))
    np.divide(between - within, np.maximum(within, between), values, where=is_defined)
    return values
