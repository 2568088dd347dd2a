"""Put columns on a common scale, and come back to their own units."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.matrices import Matrix, column_ends
from kmeans_core.common.weighted import Weights

DOMINANT_SHARE = 0.9
DOMINANT_PAIR_SHARE = 0.95
LARGEST_LOG = 300


class Scaling(NamedTuple):
    """A fitted scale, under which a value becomes (value - offset) / unit.

    Attributes
    ----------
    name : the key in `SCALERS` of the way that it was fitted.
    offset, unit : (d,) one of each for every column.
    """

    name: str
    offset: Floats
    unit: Floats

    def apply(self, values: Floats) -> Floats:
        """Bring `values` from their own units to the scale that is clustered."""
        return (values - self.offset) / self.unit

    def undo(self, values: Floats) -> Floats:
        """Bring `values` from the scale that is clustered to their own units."""
        return values * self.unit + self.offset


@dataclass(frozen=True)
class Scaler:
    """An entry of `SCALERS`. `measure` takes X and returns each column's offset and unit."""

    title: str
    suffix: str
    """Follows a scaled column's name on an axis."""
    measure: Callable[[Matrix], tuple[Floats, Floats]]
    measure_weighted: Callable[[Matrix, Floats], tuple[Floats, Floats]] | None = None
    """The same with a weight for each row, where weights make a difference."""


def _standard(X: Matrix, weights: Weights = None) -> tuple[Floats, Floats]:
    return weighted.mean(X, weights), weighted.std(X, weights)


def _min_max(X: Matrix) -> tuple[Floats, Floats]:
    low, high = column_ends(X)
    return low, high - low


def _robust(X: Matrix, weights: Weights = None) -> tuple[Floats, Floats]:
    low, median, high = weighted.quantiles(X, [0.25, 0.5, 0.75], weights)
    # Where most values are equal the quartiles meet, and the standard deviation stands in.
    return median, np.where(high > low, high - low, weighted.std(X, weights))


NO_SCALING = "none"
SCALERS: dict[str, Scaler] = {
    NO_SCALING: Scaler("None", "", lambda X: (np.zeros(X.shape[1]), np.ones(X.shape[1]))),
    "standard": Scaler("Standard", " (standardised)", _standard, _standard),
    "min-max": Scaler("Min-max", " (min-max)", _min_max),
    "robust": Scaler("Robust", " (robust)", _robust, _robust),
}


def fit_scaling(X: Matrix, name: str, weights: Weights = None) -> Scaling:
    """Fit the scaler called `name` to X, whose rows may have `weights`. A constant becomes 0."""
    if name not in SCALERS:
        raise ValueError(f"The scaling must be one of {', '.join(SCALERS)}, not {name!r}.")
    if name == NO_SCALING or len(X) == 0:
        return Scaling(name, np.zeros(X.shape[1]), np.ones(X.shape[1]))
    scaler = SCALERS[name]
    if weights is not None and scaler.measure_weighted:
        offset, unit = scaler.measure_weighted(X, weights)
    else:
        offset, unit = scaler.measure(X)
    # Rounding can leave a constant column a tiny deviation, which must not be blown up.
    constant = np.equal(*column_ends(X))
    return Scaling(
        name, np.where(constant, X[:1][0], offset), np.where(constant | (unit == 0), 1, unit)
    )


def soft_log(values: Floats, knee: Floats | float) -> Floats:
    """The natural log, plus a constant, for values above `knee`; and a line through 0 below it."""
    return np.arcsinh(values / knee)


def undo_soft_log(values: Floats, knee: Floats | float) -> Floats:
    """The inverse of `soft_log`."""
    # Past this the result would overflow, as for a point drawn far off the plot.
    return np.sinh(np.clip(values, -LARGEST_LOG, LARGEST_LOG)) * knee


def dominant_column(X: Floats) -> tuple[int, float] | None:
    """The column that decides the distances nearly alone, with its share of the variance."""
    found = deciding_columns(X)
    return (found[0][0], found[1]) if found and len(found[0]) == 1 else None


def deciding_columns(X: Floats) -> tuple[list[int], float] | None:
    """The one or two columns that leave the others no say, with their share of the variance."""
    if X.shape[1] < 2 or len(X) < 2:
        return None
    variances = np.array([(column - column[0]).var() for column in X.T])
    largest_first = np.argsort(-variances, kind="stable")
    for count, least_share in [(1, DOMINANT_SHARE), (2, DOMINANT_PAIR_SHARE)]:
        if np.count_nonzero(variances) > count:
            share = float(variances[largest_first[:count]].sum() / variances.sum())
            if share >= least_share:
                return largest_first[:count].tolist(), share
    return None
