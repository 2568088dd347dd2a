"""The automatic scaling: one unit where the columns share one, and otherwise a unit for each."""

from collections.abc import Mapping

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.matrices import Matrix, blocks_of, column_ends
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


def natural_units(values: Matrix, weights: Weights = None) -> Floats:
    """(d,) what counts as one unit of distance in each column: usually its standard deviation."""
    low, high = column_ends(values)
    # Measured within the range, so that the squares of tiny or huge values stay finite.
    span = np.where(high > low, high - low, 1)
    middle = weighted.mean_of(lambda rows: (rows - low) / span, values, weights)
    squares = weighted.mean_of(lambda rows: ((rows - low) / span - middle) ** 2, values, weights)
    deviations, has_two_values = np.sqrt(squares), np.ones(len(low), dtype=bool)
    for rows in blocks_of(*values.shape):
        if has_two_values.any():
            block = values[rows][:, has_two_values]
            at_an_end = (block == low[has_two_values]) | (block == high[has_two_values])
            has_two_values[has_two_values] = at_an_end.all(axis=0)
    shares = np.maximum(deviations, 1 / MOST_UNITS_IN_A_RANGE)
    units: Floats = span * np.where(has_two_values, 1 / YES_NO_DISTANCE, shares)
    return units
