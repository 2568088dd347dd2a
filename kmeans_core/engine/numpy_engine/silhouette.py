"""Each point's silhouette, from matrix products with whole clusters."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import spans
from kmeans_core.engine.numpy_engine.distances import squared_distances
from kmeans_core.engine.shared.nearest_cluster import TOO_CLOSE, silhouettes_by_cluster

PAIRS_PER_BATCH = 50_000
"""So few that a batch's arrays stay in the processor's cache."""


def silhouettes(
    columns: Floats, edges: Ints, centroids: Floats, points: Floats, labels: Ints, among: Mask
) -> Floats:
    """As the compiled kernel of this name, and equal to it but for rounding."""

    def summed(needed: Mask) -> Floats:
        totals = np.zeros(needed.shape)
        for cluster in np.flatnonzero(needed.any(axis=1)):
            members, chosen = columns[:, edges[cluster] : edges[cluster + 1]], needed[cluster]
            totals[cluster, chosen] = _summed_distances(points[chosen], members, centroids[cluster])
        return totals

    to_centroids = np.sqrt(squared_distances(np.ascontiguousarray(points.T), centroids))
    return silhouettes_by_cluster(summed, to_centroids, np.diff(edges), labels, among)


def _summed_distances(points: Floats, members: Floats, centroid: Floats) -> Floats:
    """From each of `points` (m, d) to all of `members` (d, n), which lie round `centroid`."""
    these, those = points - centroid, members - centroid[:, None]
    lengths = np.square(these).sum(axis=1)
    left = np.column_stack([these, lengths, np.ones(len(these))])
    right = np.vstack([-2 * those, np.ones(those.shape[1]), np.square(those).sum(axis=0)])
    totals = np.empty(len(points))
    for first, last in spans(len(points), 1 + PAIRS_PER_BATCH // members.shape[1]):
        checkpoint()
        squares = left[first:last] @ right
        close = np.flatnonzero(squares <= TOO_CLOSE * lengths[first:last, None])
        point, member = np.divmod(close, members.shape[1])
        squares.flat[close] = np.square(points[first + point] - members.T[member]).sum(axis=1)
        totals[first:last] = np.sqrt(squares, out=squares).sum(axis=1)
    return totals
