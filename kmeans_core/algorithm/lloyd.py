"""The readable engine: the two half steps of Lloyd's algorithm in plain NumPy.

The app shows this source beside the plot. Shapes: X (n, d), centers (k, d), labels (n,).
"""

import math

import numpy as np

from kmeans_core.common.arrays import Floats, Ints


def assign(X: Floats, centers: Floats) -> Ints:
    """Give each point its nearest centroid."""
    labels = np.zeros(len(X), dtype=np.int32)
    nearest = np.full(len(X), np.inf)
    for cluster, center in enumerate(centers):
        distance = squared_distance(X, center)
        # Strictly closer: a tie stays with the first.
        labels[distance < nearest] = cluster
        nearest = np.minimum(nearest, distance)
    return labels


def update(X: Floats, labels: Ints, centers: Floats) -> Floats:
    """Move each centroid to its points' mean."""
    moved = centers.copy()
    for cluster in np.unique(labels):
        moved[cluster] = mean(X[labels == cluster])
    return moved


def squared_distance(X: Floats, center: Floats) -> Floats:
    """From each point to one centre, or to a centre of its own if `center` is (n, d)."""
    total = np.zeros(len(X))
    for column, coordinate in zip(X.T, center.T, strict=True):
        # Subtract first: the expanded square cancels far from the origin.
        total += (column - coordinate) ** 2
    return total


def mean(points: Floats) -> Floats:
    """The float nearest to the true mean, in each column.

    An ordinary sum depends on the order of the rows, and its last bit decides ties. It also
    puts the mean of equal points beside them, where an empty cluster would chase it for ever.
    """
    rough = points.mean(axis=0)
    shortfall = [
        math.fsum(np.append(column, np.full(len(points), -guess)).data)
        for column, guess in zip(points.T, rough, strict=True)
    ]
    exact: Floats = rough + np.array(shortfall) / len(points)
    return exact


def cluster_inertia(X: Floats, labels: Ints, centers: Floats) -> Floats:
    """The WCSS of each cluster: its points' summed squared distances to its centroid."""
    distances = squared_distance(X, centers.take(labels, axis=0))
    return np.bincount(labels, distances, minlength=len(centers)).astype(np.float64)


def refill_empty(X: Floats, labels: Ints, centers: Floats) -> dict[int, int]:
    """Choose a row for each empty cluster: the farthest from its centroid first.

    A cluster's last point is never taken, which would only move the gap. Nor is a point that
    sits on its centroid, so with fewer distinct points than k some clusters stay empty.
    """
    sizes = np.bincount(labels, minlength=len(centers))
    empty = np.flatnonzero(sizes == 0)
    rows: dict[int, int] = {}
    if len(empty) == 0:
        return rows
    distances = squared_distance(X, centers[labels])
    for cluster in empty:
        distances[sizes[labels] == 1] = 0
        row = int(distances.argmax())
        if distances[row] == 0:
            break
        rows[int(cluster)] = row
        sizes[labels[row]] -= 1
        distances[row] = 0
    return rows


def mean_variance(X: Floats) -> float:
    """The mean variance of the columns, by which `tol` is scaled."""
    return float(np.mean([column.var() for column in X.T]))
