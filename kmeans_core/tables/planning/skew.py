"""Which amounts need a log, and a log that copes with zeros and refunds."""

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.weighted import Weights
from kmeans_core.data.scaling import soft_log

HEAVY_SKEW = 1.1
LEAST_VALUES = 10
MOST_NEGATIVE_SHARE = 0.1


def is_heavily_skewed(values: Floats) -> bool:
    """Whether a few large values would decide the distances, and a log would mend that."""
    if len(np.unique(values)) < LEAST_VALUES or (values < 0).mean() > MOST_NEGATIVE_SHARE:
        return False
    if values.max() <= 1 and np.quantile(values, 0.98) > 0.5:
        # Shares cannot run away, however they lean.
        return False
    # A stray value is an outlier, and says nothing about the shape of the rest.
    body = np.clip(values, *np.quantile(values, [0.02, 0.98], method="nearest"))
    if not (body > 0).any():
        return False
    skew = _skewness(body)
    return skew > HEAVY_SKEW and abs(_skewness(soft_log(body, knee_of(body)))) < 0.8 * skew


def knee_of(values: Floats, weights: Weights = None) -> float:
    """Where a column's log turns into a straight line: below its smallest amounts."""
    sizes = np.abs(values[values != 0])
    if len(sizes) == 0:
        return 1.0
    return float(weighted.quantiles(sizes, [0.05], weighted.among(weights, values != 0))[0]) / 2


def _skewness(values: Floats) -> float:
    if values.min() == values.max():
        return 0.0
    scaled = (values - values.mean()) / np.ptp(values)
    return float((scaled**2 * scaled).mean() / scaled.std() ** 3)
