"""How a fitted `KMeans` labels and scores rows, dense or sparse, by plain or shifted borders."""

from collections.abc import Iterator

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matrices import blocks_of
from kmeans_core.engine.bounded.problem import labels_at_prices, squares_at_prices
from kmeans_core.engine.problem import nearest_centers, nearest_labels
from kmeans_core.engine.sparse.points import SparsePoints

Points = Floats | SparsePoints


def labels_of(points: Points, centers: Floats, prices: Floats) -> Ints:
    """Each row's cluster. Where the `prices` are all 0, that is the nearest."""
    if _are_in_use(prices, centers):
        return np.concatenate([labels_at_prices(X, centers, prices) for X in _dense(points)])
    if isinstance(points, SparsePoints):
        return points.nearest(centers)[0]
    return nearest_labels(points, centers)


def squares_of(points: Points, centers: Floats, prices: Floats) -> Floats:
    """Each row's squared distance to the centre of that cluster."""
    if _are_in_use(prices, centers):
        return np.concatenate([squares_at_prices(X, centers, prices) for X in _dense(points)])
    if isinstance(points, SparsePoints):
        return points.nearest(centers)[1][:, 0]
    return nearest_centers(points, centers)[1][:, 0]


def _are_in_use(prices: Floats, centers: Floats) -> bool:
    if prices.any() and prices.shape != (len(centers),):
        raise ValueError(f"prices_ must hold one number for each of the {len(centers)} centres.")
    return bool(prices.any())


def _dense(points: Points) -> Iterator[Floats]:
    if isinstance(points, SparsePoints):
        blocks = np.array_split(np.arange(len(points)), len(blocks_of(*points.shape)))
        yield from map(points.rows, blocks)
    else:
        yield points
