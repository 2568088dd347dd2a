"""Fill a row's gaps with what its other values make likely.

A median would put the row midway between the groups, where it belongs to none. This uses the few
main directions in which the columns vary together, as probabilistic PCA does.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Mask
from kmeans_core.common.matrices import Matrix, changed, column_sums, for_each_row
from kmeans_core.data.projection import leading_axes

MOST_DIRECTIONS = 5
ROUNDS = 4
LEAST_NOISE = 0.02


class GapFiller(NamedTuple):
    """What has been learnt about how the columns vary together.

    Attributes
    ----------
    means, deviations : (d,) of each column.
    directions : (d, m) the main directions of the standardised columns, each as long as its spread.
    noise : the variance that they leave unexplained, in each column.
    """

    means: Floats
    deviations: Floats
    directions: Floats
    noise: float

    def fill(self, values: Floats, in_steps: Mask | None = None) -> Floats:
        """`values` (n, d) with a likely number for each NaN: a whole one in columns `in_steps`."""
        filled, rows = np.copy(values), np.flatnonzero(np.isnan(values).any(axis=1))
        if len(rows) == 0:
            return filled
        given = np.ascontiguousarray(values[rows])
        known = ~np.isnan(given)
        scores = np.where(known, (given - self.means) / self.deviations, 0)
        # A ridge regression for each row, of its known values on the directions.
        d, m = self.directions.shape
        products = np.einsum("ja,jb->jab", self.directions, self.directions).reshape(d, m * m)
        grams = (known @ products).reshape(len(rows), m, m) + self.noise * np.eye(m)
        amounts = np.linalg.solve(grams, (scores @ self.directions)[:, :, np.newaxis])[:, :, 0]
        likely = self.means + self.deviations * (amounts @ self.directions.T)
        if in_steps is not None:
            likely[:, in_steps] = np.rint(likely[:, in_steps])
        filled[rows] = np.where(known, given, likely)
        return filled


def fit_gap_filler(values: Matrix) -> GapFiller:
    """Learn from `values` (n, d), whose gaps are NaN."""
    n, d = values.shape
    counts = column_sums(lambda at: 1.0 - np.isnan(values[at]), n, d)
    has_gaps, counts = bool((counts < n).any()), np.maximum(counts, 1)

    def mean_of_known(term: Callable[[Floats], Floats]) -> Floats:
        return column_sums(lambda at: _without_nan(term(values[at])), n, d) / counts

    means = mean_of_known(lambda rows: rows)
    deviations = np.sqrt(mean_of_known(lambda rows: (rows - means) ** 2))
    deviations[deviations == 0] = 1
    # Fewer directions than half the rows, or the model would hold the rows themselves.
    m = min(MOST_DIRECTIONS, d - 1, (n - 1) // 2)
    filler = GapFiller(means, deviations, np.zeros((d, m)), 1.0)
    for _ in range(ROUNDS if has_gaps else 1):
        filler = _refined(filler, values)
    return filler


def _without_nan(values: Floats) -> Floats:
    return np.where(np.isnan(values), 0, values)


def _refined(filler: GapFiller, values: Matrix) -> GapFiller:
    """The filler that suits the `values` once this one has filled them."""
    d, m = filler.directions.shape
    scores = changed(lambda rows: (filler.fill(rows) - filler.means) / filler.deviations, values)
    axes = leading_axes(scores, np.zeros(d), m)
    variances = (for_each_row(lambda rows: rows @ axes, scores) ** 2).mean(axis=0)
    left = weighted.mean_of(np.square, scores, None).sum() - variances.sum()
    noise = max(float(left) / (d - m), LEAST_NOISE)
    return filler._replace(directions=axes * np.sqrt(np.maximum(variances - noise, 0)), noise=noise)
