"""The passes over the rows under bounds on the sizes."""

import numpy as np

from kmeans_core.algorithm import prices as readable
from kmeans_core.algorithm.lloyd import squared_distance
from kmeans_core.algorithm.prices import Balanced, Bounds
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.engine.numpy_engine.distances import all_squares
from kmeans_core.engine.numpy_engine.means import Averager

cheapest_labels = readable.assign_at_prices


def balance(
    X: Floats, centers: Floats, loads: Ints, bounds: Bounds, prices: Floats, reach: float = np.inf
) -> Balanced:
    """The readable search, which has no use for the `reach`."""
    return readable.balance(X, centers, loads, bounds, prices)


def survey(X: Floats, centers: Floats, prices: Floats, reach: float) -> tuple[Ints, Mask]:
    """Each row's cheapest cluster, and whether the next cheapest costs under `reach` more."""
    labels, (least, second) = np.zeros(len(X), np.int32), np.full((2, len(X)), np.inf)
    for cluster, center in enumerate(centers):
        cost = squared_distance(X, center) + prices[cluster]
        labels[cost < least] = cluster
        least, second = np.minimum(least, cost), np.minimum(second, np.maximum(least, cost))
    return labels, second - least < reach


def sizes_of(labels: Ints, loads: Ints, k: int) -> Ints:
    """Each cluster's summed loads."""
    return np.bincount(labels, loads, k).astype(np.int64)


def cheapest_moves(X: Floats, centers: Floats, labels: Ints) -> Floats:
    """(k, k) the least that moving a row from one cluster to another adds to the WCSS."""
    costs = np.full((len(centers), len(centers)), np.inf)
    for cluster in np.unique(labels):
        squares = all_squares(X[labels == cluster], centers)
        costs[cluster] = (squares - squares[:, cluster, np.newaxis]).min(axis=0)
    np.fill_diagonal(costs, np.inf)
    return costs


def means(X: Floats, weights: Floats, labels: Ints, centers: Floats) -> Floats:
    """The clusters' means. One that has no weight keeps its place among the `centers`."""
    averager, members = Averager(X, weights), labels == np.arange(len(centers))[:, np.newaxis]
    [found], [is_empty] = averager.means(averager.sums(members[np.newaxis]))
    return np.ascontiguousarray(np.where(is_empty[:, np.newaxis], centers, found))


def own_squares(X: Floats, centers: Floats, labels: Ints) -> Floats:
    """Each row's squared distance to its own centre."""
    return squared_distance(X, centers[labels])
