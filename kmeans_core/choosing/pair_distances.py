"""Distances between rows, measured once for the silhouettes at every k."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import spans
from kmeans_core.engine.problem import all_distances
from kmeans_core.engine.shared.nearest_cluster import TOO_CLOSE, silhouettes_by_cluster

LEAST_COLUMNS = 100
MOST_PAIRS = 5_000_000
FEW_PAIRS = 200_000
"""With so few, preparing to measure them for each k would take longer than the measuring."""
ROWS_AT_ONCE = 250
MOST_CLOSE_PER_ROW = 10


class PairDistances(NamedTuple):
    """`distances` (m, n) from each of the first m rows to all n."""

    distances: Floats

    def silhouettes(self, labels: Ints) -> Floats:
        """Those of the first rows, given the `labels` of all."""
        _, codes, sizes = np.unique(labels, return_inverse=True, return_counts=True)
        # A matrix product would wake NumPy's own threads, which then fight with ours.
        by_cluster, m = self.distances.take(codes.argsort(kind="stable"), 1), len(self.distances)
        totals = np.add.reduceat(by_cluster, np.cumsum(sizes) - sizes, axis=1).T

        def summed(_: Mask) -> Floats:
            return totals

        means = totals / sizes[:, np.newaxis]
        return silhouettes_by_cluster(summed, means, sizes, codes[:m], np.ones(m, dtype=bool))


def pair_distances(X: Floats, m: int) -> PairDistances | None:
    """From the first m rows of X to all. None where they are better measured for each k anew."""
    if 2 < X.shape[1] < LEAST_COLUMNS and m < len(X) and m * len(X) <= FEW_PAIRS:
        return PairDistances(all_distances(X[:m], X))
    if X.shape[1] < LEAST_COLUMNS or m * len(X) > MOST_PAIRS:
        return None
    centred = X - X.mean(axis=0)
    lengths, squares = np.einsum("ij,ij->i", centred, centred), np.empty((m, len(X)))
    for first, end in spans(m, ROWS_AT_ONCE):
        checkpoint()
        both = lengths[first:end, np.newaxis] + lengths
        squares[first:end] = both - 2 * centred[first:end] @ centred.T
        # The product has lost the digits of these, so they are measured by subtraction.
        rows, others = np.nonzero(squares[first:end] <= TOO_CLOSE * both)
        if len(rows) > MOST_CLOSE_PER_ROW * (end - first):
            return None
        squares[first + rows, others] = np.square(X[first + rows] - X[others]).sum(axis=1)
    return PairDistances(np.sqrt(squares, out=squares))
