"""Each point's silhouette, from matrix products with whole clusters."""

import numpy as np

from kmeans_core.arrays import Floats, Ints, Mask
from kmeans_core.engine.standby.distances import squared_distances
from kmeans_core.threads import spans

PAIRS_PER_BATCH = 50_000
"""So few that a batch's arrays stay in the processor's cache."""
TOO_CLOSE = 1e-4
"""A squared distance below this share of the squared lengths has lost digits in the product."""


def silhouettes(
    columns: Floats, edges: Ints, centroids: Floats, points: Floats, labels: Ints, among: Mask
) -> Floats:
    """As the kernel of this name in engine/silhouette.py, and equal to it but for rounding."""
    sizes = np.diff(edges)

    def summed(cluster: int, chosen: Mask) -> Floats:
        members = columns[:, edges[cluster] : edges[cluster + 1]]
        return _summed_distances(points[chosen], members, centroids[cluster])

    # By Jensen's inequality, a cluster's mean distance is at least that to its centroid.
    floors = np.sqrt(squared_distances(np.ascontiguousarray(points.T), centroids))
    floors[labels, np.arange(len(points))] = np.inf
    nearest = floors.argmin(axis=0)
    n_others = sizes[labels] - among
    within, between = np.empty((2, len(points)))
    for cluster, size in enumerate(sizes):
        own, beside = labels == cluster, nearest == cluster
        totals = summed(cluster, own | beside)
        within[own] = totals[own[own | beside]]
        between[beside] = totals[beside[own | beside]] / size
    for cluster, size in enumerate(sizes):
        if (open_to_it := (floors[cluster] < between) & (nearest != cluster)).any():
            means = summed(cluster, open_to_it) / size
            between[open_to_it] = np.minimum(between[open_to_it], means)
    within /= np.maximum(n_others, 1)
    is_defined = (n_others > 0) & (within != between)
    values = np.zeros(len(points))
    return np.divide(between - within, np.maximum(within, between), values, where=is_defined)


def _summed_distances(points: Floats, members: Floats, centroid: Floats) -> Floats:
    """From each of `points` (m, d) to all of `members` (d, n), which lie round `centroid`."""
    these, those = points - centroid, members - centroid[:, None]
    lengths = np.square(these).sum(axis=1)
    left = np.column_stack([these, lengths, np.ones(len(these))])
    right = np.vstack([-2 * those, np.ones(those.shape[1]), np.square(those).sum(axis=0)])
    totals = np.empty(len(points))
    for first, last in spans(len(points), 1 + PAIRS_PER_BATCH // members.shape[1]):
        squares = left[first:last] @ right
        close = np.flatnonzero(squares <= TOO_CLOSE * lengths[first:last, None])
        point, member = np.divmod(close, members.shape[1])
        squares.flat[close] = np.square(points[first + point] - members.T[member]).sum(axis=1)
        totals[first:last] = np.sqrt(squares, out=squares).sum(axis=1)
    return totals
