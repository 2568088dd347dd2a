"""A row's curve without its level and its size, so that curves that rise and fall alike meet."""

import numpy as np

from kmeans_core.common.arrays import Floats

LEAST_COLUMNS = 3
FLAT = 1e-12
"""A row whose deviation is at most this share of its mean varies only by rounding."""


def shapes_of(values: Floats) -> Floats:
    """Each row less its own mean, over its own standard deviation. Gaps stay, and flat is 0."""
    known = ~np.isnan(values)
    counts = np.maximum(known.sum(axis=1, keepdims=True), 1)
    means = np.nansum(values, axis=1, keepdims=True) / counts
    offsets = values - means
    deviations = np.sqrt(np.nansum(offsets**2, axis=1, keepdims=True) / counts)
    shapes: Floats = offsets / np.where(deviations > FLAT * np.abs(means), deviations, np.inf)
    return shapes
