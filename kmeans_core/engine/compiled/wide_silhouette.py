"""The Python round `distance_sums.py`: silhouettes in three or more columns, on all the cores."""

from functools import partial

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.progress import Progress
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.engine.compiled.many_columns.distance_sums import sum_distances
from kmeans_core.engine.compiled.runs import measure_all
from kmeans_core.engine.compiled.tools.work_sharing import WORK_PER_PIECE
from kmeans_core.engine.shared.inputs import locked
from kmeans_core.engine.shared.nearest_cluster import (
    FEW_COLUMNS,
    close_floors,
    mean_distance_floors,
    silhouettes_by_cluster,
    spread_of,
)

TOTALS_PER_BATCH = 1_000_000
"""One for each point and cluster. This bounds the memory."""
PRODUCTS_PER_BATCH = 2_000_000_000
"""Of the points' and the members' coordinates. Progress is told after each batch."""
POINTS_PER_TASK = 512
"""At least. Each task copies the cluster's members, which takes as long as some twenty points."""
STEPS_PER_TASK = 100_000_000
"""A few milliseconds' worth. After each task, a thread may have to wait for the GIL."""


def wide_silhouettes(
    X: Floats, members: list[Ints], rows: Ints, labels: Ints, among: Mask, progress: Progress = None
) -> Floats:
    """The silhouettes of these `rows` of X, given the rows that are each cluster's `members`.

    `labels` are those of the `rows`, and `among` says which of them are members themselves.
    """
    X, sizes = locked(X), np.array([len(own) for own in members])
    centroids, spreads = map(np.array, zip(*(_shape_of(X, own) for own in members), strict=True))

    def score(span: tuple[int, int]) -> Floats:
        part = slice(*span)
        summed = partial(_sum_distances, X, members, centroids, rows[part])
        points = X.take(rows[part], axis=0)
        to_centroids = measure_all(points, centroids, take_roots=True).T
        floors = mean_distance_floors(np.ascontiguousarray(to_centroids), spreads)
        closer = partial(_close_floors, X, members, centroids, points)
        return silhouettes_by_cluster(summed, floors, sizes, labels[part], among[part], closer)

    size = min(TOTALS_PER_BATCH // len(members), PRODUCTS_PER_BATCH // (sizes.sum() * X.shape[1]))
    batches = spans(len(rows), max(int(size), POINTS_PER_TASK))
    return np.concatenate(parallel_map(score, batches, progress))


def _shape_of(X: Floats, members: Ints) -> tuple[Floats, Floats]:
    checkpoint()
    # Summed from the first point, so that the centroid is good far from the origin.
    offsets = X[members] - X[members[0]]
    shift = offsets.mean(axis=0)
    offsets -= shift
    return X[members[0]] + shift, spread_of(offsets)


def _close_floors(
    X: Floats, members: list[Ints], centroids: Floats, points: Floats, needed: Mask
) -> Floats:
    floors, d = np.zeros(needed.shape), X.shape[1]
    for cluster, chosen in enumerate(map(np.flatnonzero, needed)):
        own, centroid = members[cluster], centroids[cluster]
        # With few of either, measuring is as quick.
        if d <= FEW_COLUMNS and min(len(chosen), len(own)) > 4 * (d + 16):
            moved = points.take(chosen, axis=0)
            moved -= centroid
            floors[cluster, chosen] = close_floors(X[own] - centroid, moved)
    return floors


def _sum_distances(
    X: Floats, members: list[Ints], centroids: Floats, rows: Ints, needed: Mask
) -> Floats:
    totals, tasks, n_pairs = np.zeros(needed.shape), [], 0
    # A root takes about as long as 16 features.
    steps_per_pair = X.shape[1] + 16
    for cluster, chosen in enumerate(map(np.flatnonzero, needed)):
        size = max(POINTS_PER_TASK, STEPS_PER_TASK // (len(members[cluster]) * steps_per_pair))
        tasks += [(cluster, chosen[slice(*span)]) for span in spans(len(chosen), size)]
        n_pairs += len(chosen) * len(members[cluster])

    def measure(task: tuple[int, Ints]) -> None:
        cluster, chosen = task
        found = np.empty(len(chosen))
        sum_distances(X, rows[chosen], members[cluster], centroids[cluster], found)
        totals[cluster, chosen] = found

    # float64 takes twice as long as the screen.
    parallel_map(measure, tasks, alone=2 * n_pairs * steps_per_pair < WORK_PER_PIECE)
    return totals
