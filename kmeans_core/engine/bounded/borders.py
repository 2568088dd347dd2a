"""Prices that put the borders between the rows, where the search leaves them on some."""

import numpy as np

from kmeans_core.common.arrays import Floats, Mask
from kmeans_core.common.checkpoints import checkpoint


def clear_prices(costs: Floats, prices: Floats, may_grow: Mask, may_shrink: Mask) -> Floats:
    """Prices that give the same labels as these, with as few rows on a border as can be.

    `costs` are those of `cheapest_moves`. A cluster that `may_grow` and `may_shrink` is free.
    """
    k = len(prices)
    if (costs > 0).all():
        return np.zeros(k)
    # How far each price can rise against each other before a row switches. The last is a fixed 0.
    leeway = np.zeros((k + 1, k + 1))
    leeway[:k, :k] = costs + prices - prices[:, np.newaxis]
    leeway[:k, k] = np.where(may_grow, -prices, np.inf)
    leeway[k, :k] = np.where(may_shrink, prices, np.inf)
    leeway = leeway.clip(0, leeway[np.isfinite(leeway)].max())
    np.fill_diagonal(leeway, 0)
    for via in range(k + 1):
        checkpoint()
        np.minimum(leeway, leeway[:, via, np.newaxis] + leeway[via], out=leeway)
    # Each row and each column is an extreme that keeps the labels. Their mean lies within them all.
    shifts = (leeway - leeway.T).mean(axis=1) / 2
    return np.where(may_grow & may_shrink, 0.0, prices + shifts[:k] - shifts[k])
