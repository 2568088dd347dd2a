"""The assignments of one run, each of which begins from what the last one found."""

import numpy as np

from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.bounded.balancer import Balancer
from kmeans_core.engine.bounded.borders import clear_prices
from kmeans_core.engine.bounded.passes import Passes
from kmeans_core.engine.bounded.whole_rows import with_whole_rows

GRAIN = 1e-9
"""A miss of less than this share of all loads is rounding."""


class Assigner:
    """Gives whole rows to clusters. If that misses a bound, it aims further inside from then on."""

    def __init__(self, X: Floats, loads: Ints, bounds: Bounds) -> None:
        self._X, self._bounds, self._aim = X, bounds, bounds
        self._balancer = Balancer(X, loads, len(bounds.low))
        self._heaviest = int(loads.max())
        self._sizes = np.zeros_like(bounds.low)
        # Sizes that add up, each as far along its range. No aim goes past them.
        spare, ranges = self._balancer.total - bounds.low.sum(), bounds.high - bounds.low
        along = np.clip(spare / max(ranges.sum(), 1), 0, 1)
        self._middle = bounds.low + along * ranges

    def assign(self, passes: Passes, centers: Floats) -> Ints:
        """The labels for these `centers`."""
        while True:
            found = self._balancer.balance(passes, centers, self._aim)
            self._sizes = found.sizes
            labels, sizes = with_whole_rows(found, self._bounds)
            if len(found.parts) == 0 or not self._aim_further_in(self._bounds.misses(sizes)):
                return labels

    def clear_prices(self, passes: Passes, centers: Floats, labels: Ints) -> Floats:
        """The prices for the last assignment, with the borders between the rows."""
        costs = passes.cheapest_moves(self._X, centers, labels)
        may_grow, may_shrink = self._sizes < self._aim.high, self._sizes > self._aim.low
        return clear_prices(costs, self._balancer.prices, may_grow, may_shrink)

    def _aim_further_in(self, misses: Ints) -> bool:
        """Double the margin at each bound that was missed. False if none can grow any more."""
        bounds, aim = self._bounds, self._aim

        def widened(margins: Ints, missed: Ints, most: Floats) -> Ints:
            wider = np.minimum(np.maximum(2 * margins, missed), self._heaviest)
            is_missed = missed > GRAIN * self._balancer.total
            return np.where(is_missed, np.minimum(wider, most.astype(np.int64)), margins)

        low = bounds.low + widened(aim.low - bounds.low, -misses, self._middle - bounds.low)
        high = bounds.high - widened(bounds.high - aim.high, misses, bounds.high - self._middle)
        self._aim = Bounds(low, high)
        return bool((low != aim.low).any() or (high != aim.high).any())
