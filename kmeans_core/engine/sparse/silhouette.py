"""Silhouettes of sparse rows."""

from functools import partial

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.progress import Progress
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.engine.shared.nearest_cluster import silhouettes_by_cluster
from kmeans_core.engine.sparse.points import SparsePoints

ROWS_PER_TASK = 2500
MEMBERS_AT_ONCE = 64
"""They are written out in full, and must stay in the processor's cache."""


def sparse_silhouettes(
    points: SparsePoints,
    members: list[Ints],
    rows: Ints,
    labels: Ints,
    among: Mask,
    progress: Progress,
) -> Floats:
    """The silhouettes of these `rows`, given the rows that are each cluster's `members`.

    `labels` are those of the `rows`, and `among` says which of them are members themselves.
    """
    sizes = np.array([len(own) for own in members])
    centroids = np.array([points[own].moments()[0] for own in members])

    def score(span: tuple[int, int]) -> Floats:
        part = slice(*span)
        summed = partial(_sum_distances, points, members, rows[part])
        to_centroids = np.sqrt(points.squares(centroids, rows[part])).T
        return silhouettes_by_cluster(summed, to_centroids, sizes, labels[part], among[part])

    return np.concatenate(parallel_map(score, spans(len(rows), ROWS_PER_TASK), progress))


def _sum_distances(points: SparsePoints, members: list[Ints], rows: Ints, needed: Mask) -> Floats:
    totals = np.zeros(needed.shape)
    for cluster in np.flatnonzero(needed.any(axis=1)):
        asking = points[rows[needed[cluster]]]
        for first, end in spans(len(members[cluster]), MEMBERS_AT_ONCE):
            checkpoint()
            squares = asking.squares(points.rows(members[cluster][first:end]))
            totals[cluster, needed[cluster]] += np.sqrt(squares).sum(axis=1)
    return totals
