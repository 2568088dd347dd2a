"""The passes over all rows: their cheapest clusters, the clusters' means and their WCSS."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.engine.compiled.arithmetic.cluster_sums import weight_of
from kmeans_core.engine.compiled.arithmetic.distances import (
    keep_two_least,
    load_tile,
    locate_span,
    squared_gap,
    three_squares,
)
from kmeans_core.engine.compiled.arithmetic.double_double import add, add_product, divide
from kmeans_core.engine.compiled.tools.aligned_arrays import aligned
from kmeans_core.engine.compiled.tools.jit import helper, kernel
from kmeans_core.engine.compiled.tools.simd import EXACT_LANES, Lanes, bits, spread, store


@helper
def _keep_cheaper(
    squares: Lanes, cluster: int, prices: Floats, held: tuple[Lanes, Lanes, Lanes]
) -> tuple[Lanes, Lanes, Lanes]:
    cost = squares + spread(prices[np.uint64(cluster)])
    return keep_two_least(cost, spread(float(cluster)), held)


@kernel
def find_cheapest(
    X: Floats, centers: Floats, prices: Floats, reach: float, labels: Ints, is_near: Mask
) -> None:
    """Fill in each row's cheapest cluster, and whether the next costs under `reach` more."""
    (n, d), k = X.shape, len(centers)
    tile, found = aligned(d, EXACT_LANES), aligned(1, EXACT_LANES)
    offsets = np.empty(EXACT_LANES, np.int64)
    for start in range(0, n, EXACT_LANES):
        locate_span(start, n, d, offsets)
        load_tile(X, offsets, tile)
        held = spread(0.0), spread(np.inf), spread(np.inf)
        for first in range(0, k, 3):
            a, b, c = three_squares(tile, centers, first)
            held = _keep_cheaper(a, first, prices, held)
            if first + 1 < k:
                held = _keep_cheaper(b, first + 1, prices, held)
            if first + 2 < k:
                held = _keep_cheaper(c, first + 2, prices, held)
        store(found, 0, held[0])
        near = bits(held[2] - held[1] < spread(reach))
        for lane in range(min(EXACT_LANES, n - start)):
            labels[np.uint64(start + lane)] = int(found[0, lane])
            is_near[np.uint64(start + lane)] = (near >> lane) & 1


@kernel
def add_up_loads(labels: Ints, loads: Ints, sizes: Ints) -> None:
    """Add each row's load to its cluster's size."""
    for row in range(len(labels)):
        sizes[np.uint32(labels[row])] += loads[row]


@kernel
def add_up_rows(X: Floats, weights: Floats, labels: Ints, highs: Floats, lows: Floats) -> None:
    """Add the rows to their clusters' double-double sums (k, d + 1), with the weight last."""
    d = X.shape[1]
    for row in range(len(X)):
        at, weight = np.uint32(labels[row]), weight_of(weights, row)
        for j in range(d):
            highs[at, j], lows[at, j] = add_product(highs[at, j], lows[at, j], weight, X[row, j])
        highs[at, d], lows[at, d] = add(highs[at, d], lows[at, d], weight)


@kernel
def take_means(highs: Floats, lows: Floats, centers: Floats) -> None:
    """Move the `centers` to their means, from sums (pieces, k, d + 1). An empty one stays."""
    k, d = centers.shape
    high, low = highs[0], lows[0]
    for cluster in range(k):
        for piece in range(1, len(highs)):
            for j in range(d + 1):
                rest = low[cluster, j] + lows[piece, cluster, j]
                high[cluster, j], low[cluster, j] = add(
                    high[cluster, j], rest, highs[piece, cluster, j]
                )
        if high[cluster, d] > 0:
            for j in range(d):
                centers[cluster, j] = divide(
                    high[cluster, j], low[cluster, j], high[cluster, d], low[cluster, d]
                )


@kernel
def measure_own(X: Floats, centers: Floats, labels: Ints, squares: Floats) -> None:
    """Fill `squares` with each row's squared distance to its own centre."""
    for row in range(len(X)):
        squares[row] = squared_gap(X, row, centers, np.uint32(labels[row]))
