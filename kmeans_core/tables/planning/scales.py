"""The automatic scaling: one unit where the columns share one, and otherwise a unit for each."""

from collections.abc import Mapping

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.weighted import Weights
from kmeans_core.tables.planning.column_names import says_axis, stem_of

AXES_MAY_DIFFER_BY = 100
NUMBERED_MAY_DIFFER_BY = 3
LONG_SERIES = 6
MOST_UNITS_IN_A_RANGE = 6
"""A column that is nearly constant has a tiny deviation, which would blow its few others up."""
YES_NO_DISTANCE = 2
"""As far as two halves of the rows lie apart once they are standardised."""


def share_a_scale(columns: Mapping[str, Floats]) -> bool:
    """Whether the columns, given by name and without their gaps, are all in one unit.

    They are if they are named like coordinates or like a series, and have a similar extent.
    """
    if len(columns) < 2 or not all(map(len, columns.values())):
        return False
    lows, highs = np.array([np.quantile(v, [0.02, 0.98]) for v in columns.values()]).T
    spans = highs - lows
    if len(columns) <= 3 and all(map(says_axis, columns)):
        return bool(spans.max() <= AXES_MAY_DIFFER_BY * spans.min())
    if len(set(map(stem_of, columns))) > max(1, len(columns) / 4):
        return False
    # A numbered name is weak evidence, as V1 to V9 can be anything. In a long series a few
    # columns may be nearly constant, like the pixels at the edge of a picture.
    usual_span = np.median(spans) if len(columns) >= LONG_SERIES else spans.min()
    return bool(spans.max() <= NUMBERED_MAY_DIFFER_BY * usual_span)


def natural_units(values: Floats, weights: Weights = None) -> Floats:
    """(d,) what counts as one unit of distance in each column: usually its standard deviation."""
    low, high = values.min(axis=0), values.max(axis=0)
    # Measured within the range, so that the squares of tiny or huge values stay finite.
    span = np.where(high > low, high - low, 1)
    deviations = weighted.std((values - low) / span, weights)
    has_two_values = ((values == low) | (values == high)).all(axis=0)
    shares = np.maximum(deviations, 1 / MOST_UNITS_IN_A_RANGE)
    units: Floats = span * np.where(has_two_values, 1 / YES_NO_DISTANCE, shares)
    return units
