"""Find one iteration's prices with little work, since they are near those of the last."""

import numpy as np

from kmeans_core.algorithm.prices import Balanced, Bounds
from kmeans_core.common.arrays import Floats, Ints, read_only
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.engine.bounded.passes import Passes

SAMPLE_RATIO = 16
LEAST_SAMPLE_PER_CLUSTER = 8
LEAST_ROWS_FOR_A_BAND = 1000
SPARE = 3
"""The band allows for so many times the last change of the prices."""
MOST_SHRINKING = 4
"""One quiet iteration does not narrow the band all at once."""


class Balancer:
    """Finds the prices for some rows. A sample's prices foretell how theirs will change."""

    def __init__(self, X: Floats, loads: Ints, k: int) -> None:
        self._X, self._loads, self.total = X, loads, int(loads.sum())
        self.prices, self._reach = np.zeros(k), np.inf
        self._sample: Balancer | None = None
        if (size := len(X) // SAMPLE_RATIO) >= LEAST_SAMPLE_PER_CLUSTER * k:
            offsets = np.random.default_rng(0).integers(SAMPLE_RATIO, size=size)
            rows = SAMPLE_RATIO * np.arange(size) + offsets
            self._sample = Balancer(X.take(rows, axis=0), read_only(loads[rows]), k)

    def balance(self, passes: Passes, centers: Floats, bounds: Bounds) -> Balanced:
        """The best assignment to these `centers`."""
        last = self.prices
        if sample := self._sample:
            share, before = sample.total / self.total, sample.prices
            low, high = np.floor(bounds.low * share), np.ceil(bounds.high * share)
            sample.balance(passes, centers, Bounds(low.astype(np.int64), high.astype(np.int64)))
            self.prices = self.prices + (sample.prices - before)
        while (found := self._within_reach(passes, centers, bounds)) is None:
            checkpoint()
        correction = _spread(found.prices - self.prices)
        # Once the centres hardly move, a sample adds more noise than news.
        if correction > _spread(found.prices - last):
            self._sample = None
        if len(self._X) >= LEAST_ROWS_FOR_A_BAND:
            least = self._reach / MOST_SHRINKING if self._reach < np.inf else 0
            self._reach = max(SPARE * correction, least) or np.inf
        is_free = (bounds.low < found.sizes) & (found.sizes < bounds.high)
        self.prices = np.where(is_free, 0.0, found.prices)
        return found

    def _within_reach(self, passes: Passes, centers: Floats, bounds: Bounds) -> Balanced | None:
        """Balance only the band of rows near a border. If it was too narrow, None, and it grows."""
        X, loads, k = self._X, self._loads, len(centers)
        if self._reach == np.inf:
            return passes.balance(X, centers, loads, bounds, self.prices, np.inf)
        labels, is_near = passes.survey(X, centers, self.prices, self._reach)
        # Some row must be in it, or there is no market.
        is_near[0] = True
        rows = is_near.nonzero()[0]
        near_loads = read_only(loads[rows])
        fixed = passes.sizes_of(labels, loads, k) - passes.sizes_of(labels[rows], near_loads, k)
        left = Bounds(bounds.low - fixed, bounds.high - fixed)
        found = passes.balance(
            X.take(rows, axis=0), centers, near_loads, left, self.prices, self._reach
        )
        if left.misses(found.sizes).any():
            self._reach = np.inf
            return None
        if len(rows) < len(X) and _spread(found.prices - self.prices) > self._reach:
            self._reach *= SPARE
            return None
        labels[rows] = found.labels
        split_rows = rows[found.split_rows]
        return found._replace(labels=labels, sizes=fixed + found.sizes, split_rows=split_rows)


def _spread(changes: Floats) -> float:
    return float(changes.max() - changes.min())
