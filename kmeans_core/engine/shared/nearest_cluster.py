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
Floors = Callable[[Mask], Floats]
"""Given the same, floors on their mean distances to its members (k, m)."""


def spread_of(offsets: Floats) -> Floats:
    """Of a cluster's `offsets` from its centroid, what `mean_distance_floors` needs.

    That is their squares' mean and deviation, and at least their own deviation along any line.
    """
    squares = np.einsum("ij,ij->i", offsets, offsets)
    with np.errstate(all="ignore"):
        widest = mean = squares.mean()
        if offsets.shape[1] <= FEW_COLUMNS:
            # No eigenvalue is larger than this norm.
            widest = min(widest, np.linalg.norm(offsets.T @ offsets / len(offsets), ord=1))
        # As shares of their mean, since the squares of tiny squares would come to 0.
        return np.array([mean, mean and mean * (squares / mean).std(), np.sqrt(widest)])


def mean_distance_floors(to_centroids: Floats, spreads: Floats) -> Floats:
    """(k, m) for each point, at most its mean distance to the members of each cluster.

    By Jensen's inequality, one such floor is the distance to the centroid.
    """
    mean, deviation, widest = spreads.T[:, :, np.newaxis]
    with np.errstate(all="ignore"):
        u, s = to_centroids**2 + mean, deviation + 2 * widest * to_centroids
        floors: Floats = np.fmax(to_centroids, _least_mean_root(u, (s / u) ** 2))
    return floors


def close_floors(offsets: Floats, points: Floats) -> Floats:
    """(m,) as `mean_distance_floors` for one cluster, but closer, at d² steps for each point.

    The members' `offsets` and the `points` are both taken from the cluster's centroid.
    """
    with np.errstate(all="ignore"):
        # In the cluster's own unit, since fourth powers of tiny numbers would come to 0.
        unit = np.abs(offsets).max() or 1
        offsets, points = offsets / unit, points / unit
        squares = np.einsum("ij,ij->i", offsets, offsets)
        covariance, lean = offsets.T @ offsets / len(offsets), squares @ offsets / len(offsets)
        u = np.einsum("ij,ij->i", points, points) + squares.mean()
        variances = squares.var() + 4 * np.einsum("ij,ij->i", points @ covariance - lean, points)
        floors: Floats = np.fmax(unit * _least_mean_root(u, variances / u / u), 0)
    return floors


def _least_mean_root(mean: Floats, relative_variance: Floats) -> Floats:
    """The roots of numbers with the mean u and the variance r u² average at least √u (1 − r/2)."""
    least: Floats = np.sqrt(mean) * (ALMOST_ONE - relative_variance / 2)
    return least


def silhouettes_by_cluster(
    summed: Summer,
    least_means: Floats,
    sizes: Ints,
    labels: Ints,
    among: Mask,
    closer: Floors | None = None,
) -> Floats:
    """The silhouettes of m points with these `labels`.

    `least_means` (k, m) are floors on their mean distances to each cluster, such as the distances
    to the centroids. `among` says which of the points are themselves counted in `sizes`. `closer`
    is asked about the clusters that those floors do not rule out.
    """
    clusters, points = np.arange(len(sizes))[:, None], np.arange(len(labels))
    floors = np.where(clusters == labels, np.inf, least_means)
    nearest = floors.argmin(axis=0)
    totals = summed((clusters == labels) | (clusters == nearest))
    n_others = sizes[labels] - among
    within = totals[labels, points] / np.maximum(n_others, 1)
    between = totals[nearest, points] / sizes[nearest]
    still_open = (floors < between) & (clusters != nearest)
    if closer:
        still_open &= closer(still_open) < between
    means = np.where(still_open, summed(still_open) / sizes[:, None], np.inf)
    between = np.minimum(between, means.min(axis=0))
    is_defined = (n_others > 0) & (within != between)
    values = np.zeros(len(labels))
    np.divide(between - within, np.maximum(within, between), values, where=is_defined)
    return values
