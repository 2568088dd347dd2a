"""Each point's silhouette in one or two columns, from its summed distances to whole clusters."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.engine.compiled.arithmetic.reductions import place_of_least
from kmeans_core.engine.compiled.tools.jit import helper, kernel, summing_helper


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
    floors = np.empty(k)
    for i in range(len(points)):
        here, own = points[i], labels[i]
        n_others = edges[own + 1] - edges[own]
        if among[i]:
            n_others -= 1
        if n_others == 0:
            continue
        within = _summed_distance(columns, edges[own], edges[own + 1], here) / n_others

        # By Jensen's inequality, a cluster's mean distance is at least that to its centroid.
        for cluster in range(k):
            square = 0.0
            for feature in range(d):
                square += (centroids[cluster, feature] - here[feature]) ** 2
            floors[cluster] = np.inf if cluster == own else np.sqrt(square)
        # Beginning at the nearest centroid lets the floors rule out most of the others.
        between, first = np.inf, place_of_least(floors)
        for turn in range(k):
            cluster = (first + turn) % k
            if floors[cluster] < between:
                start, end = edges[cluster], edges[cluster + 1]
                total = _summed_distance(columns, start, end, here)
                between = min(between, total / (end - start))
        if within != between:
            values[i] = (between - within) / max(within, between)
    return values


@helper
def _summed_distance(columns: Floats, start: int, end: int, here: Floats) -> float:
    if len(columns) == 1:
        return _on_the_line(columns[0][start:end], here[0])
    return _in_the_plane(columns[0][start:end], columns[1][start:end], here[0], here[1])


@summing_helper
def _on_the_line(xs: Floats, x: float) -> float:
    total = 0.0
    for i in range(len(xs)):
        total += np.sqrt((xs[i] - x) ** 2)
    return total


@summing_helper
def _in_the_plane(xs: Floats, ys: Floats, x: float, y: float) -> float:
    total = 0.0
    for i in range(len(xs)):
        total += np.sqrt((xs[i] - x) ** 2 + (ys[i] - y) ** 2)
    return total
