"""Each point's silhouette, from its summed distances to whole clusters."""

import numpy as np

from kmeans_core.arrays import Floats, Ints, Mask
from kmeans_core.engine.distances import BLOCK
from kmeans_core.engine.jit import helper, kernel, summing_helper


@kernel
def silhouettes(
    columns: Floats, edges: Ints, centroids: Floats, points: Floats, labels: Ints, among: Mask
) -> Floats:
    """The silhouettes of `points` (m, d), which have these `labels`, against `columns`.

    `columns` (d, n) is sorted by cluster, and cluster j is `edges[j]:edges[j + 1]`. `among`
    says which of the points are themselves in `columns`.
    """
    k, d = centroids.shape
    values = np.zeros(len(points))
    floors, scratch = np.empty(k), np.empty(BLOCK)
    for i in range(len(points)):
        here, own = points[i], labels[i]
        n_others = edges[own + 1] - edges[own]
        if among[i]:
            n_others -= 1
        if n_others == 0:
            continue
        within = _summed_distance(columns, edges[own], edges[own + 1], here, scratch) / n_others

        # By Jensen's inequality, a cluster's mean distance is at least that to its centroid.
        for cluster in range(k):
            square = 0.0
            for feature in range(d):
                square += (centroids[cluster, feature] - here[feature]) ** 2
            floors[cluster] = np.inf if cluster == own else np.sqrt(square)
        # Beginning at the nearest centroid lets the floors rule out most of the others.
        between, first = np.inf, floors.argmin()
        for turn in range(k):
            cluster = (first + turn) % k
            if floors[cluster] < between:
                start, end = edges[cluster], edges[cluster + 1]
                total = _summed_distance(columns, start, end, here, scratch)
                between = min(between, total / (end - start))
        if within != between:
            values[i] = (between - within) / max(within, between)
    return values


@helper
def _summed_distance(columns: Floats, start: int, end: int, here: Floats, scratch: Floats) -> float:
    if len(columns) == 2:
        return _in_the_plane(columns[0][start:end], columns[1][start:end], here[0], here[1])
    total = 0.0
    for first in range(start, end, BLOCK):
        squares = scratch[: end - first]
        squares.fill(0.0)
        for feature, coordinate in enumerate(here):
            column = columns[feature][first:end]
            for i in range(len(squares)):
                squares[i] += (column[i] - coordinate) ** 2
        total += _sum_of_roots(squares)
    return total


@summing_helper
def _in_the_plane(xs: Floats, ys: Floats, x: float, y: float) -> float:
    total = 0.0
    for i in range(len(xs)):
        total += np.sqrt((xs[i] - x) ** 2 + (ys[i] - y) ** 2)
    return total


@summing_helper
def _sum_of_roots(squares: Floats) -> float:
    total = 0.0
    for i in range(len(squares)):
        total += np.sqrt(squares[i])
    return total
