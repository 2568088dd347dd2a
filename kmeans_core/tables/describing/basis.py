"""The rows that a description rests on."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.matching import overlap_table
from kmeans_core.common.weighted import Weights


class Basis(NamedTuple):
    """Some points of a dataset, with their clusters out of `k`, and any weights."""

    points: Ints
    labels: Ints
    k: int
    weights: Weights = None

    def among(self, kept: Mask) -> "Basis":
        """Just the rows that are `kept`."""
        weights = weighted.among(self.weights, kept)
        return Basis(self.points[kept], self.labels[kept], self.k, weights)

    @property
    def sizes(self) -> Floats:
        """(k,) how much of it lies in each cluster."""
        return np.bincount(self.labels, self.weights, self.k).astype(np.float64)

    def sums(self, values: Floats) -> Floats:
        """(k,) the weighted sum of the `values` in each cluster."""
        own = values if self.weights is None else values * self.weights
        return np.bincount(self.labels, own, self.k).astype(np.float64)

    def counts(self, codes: Ints, n_codes: int) -> Floats:
        """(k, n_codes) how much of each cluster has each code. A negative code is a gap."""
        return overlap_table(self.labels, codes, self.k, n_codes, self.weights).astype(np.float64)

    def means(self, values: Floats) -> Floats:
        """(k,) the mean of the `values` in each cluster, without their gaps."""
        known = self.among(~np.isnan(values))
        sums, sizes = known.sums(values[~np.isnan(values)]), known.sizes
        return sums / np.where(sizes > 0, sizes, np.nan)

    def split(self, values: Floats) -> list[tuple[Floats, Weights]]:
        """The `values` with their weights: those of each cluster, and last those of all."""
        members = (self.labels == cluster for cluster in range(self.k))
        own = [(values[each], weighted.among(self.weights, each)) for each in members]
        return [*own, (values, self.weights)]

    def between_clusters(self, values: Floats) -> tuple[Floats, float]:
        """Each cluster's mean in standard deviations, and the share of the variance explained."""
        if len(values) == 0 or (spread := weighted.std(values, self.weights)) == 0:
            return np.zeros(self.k), 0.0
        sizes, scores = self.sizes, (values - weighted.mean(values, self.weights)) / spread
        deviations = self.sums(scores) / np.where(sizes > 0, sizes, 1)
        return deviations, min(float((sizes * deviations**2).sum() / sizes.sum()), 1.0)

    def explained(self, parts: Floats) -> float:
        """The share of the variance between the clusters, for a column of several numbers."""
        variances = weighted.variance(parts, self.weights) if parts.size else np.zeros(0)
        if not variances.any():
            return 0.0
        shares = [self.between_clusters(part)[1] for part in parts.T]
        return float(np.average(shares, weights=variances))
