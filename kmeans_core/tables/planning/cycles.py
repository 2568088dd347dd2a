"""Hours of the day and bearings as points on a circle, where midnight is nothing special."""

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment

PERIODS = {Treatment.HOUR: 24, Treatment.BEARING: 360}


def period_of(column: ColumnPlan) -> int:
    """After how much the column goes round, or 0 if it does not."""
    return PERIODS.get(column.treatment, 0)


def to_circle(values: Floats, period: int) -> Floats:
    """(n, 2) across and up, on a dial of radius 1 that has 0 at the top."""
    angles = values * (2 * np.pi / period)
    return np.column_stack([np.sin(angles), np.cos(angles)])


def from_circle(points: Floats, period: int) -> Floats:
    """The values that lie in the direction of these `points` (n, 2)."""
    values: Floats = np.arctan2(points[:, 0], points[:, 1]) * (period / (2 * np.pi)) % period
    return values


def middle_of(values: Floats, period: int, weights: weighted.Weights = None) -> float:
    """The mean of `values` that go round: that of 23 and 1 o'clock is midnight."""
    on_dial = weighted.mean(to_circle(values, period), weights)
    return float(from_circle(on_dial[np.newaxis], period)[0])


def distances_from(middle: float, values: Floats, period: int) -> Floats:
    """How far each of the `values` lies from `middle`, by the shorter way."""
    distances: Floats = np.abs((values - middle + period / 2) % period - period / 2)
    return distances
