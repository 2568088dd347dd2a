"""A fixed sample of rows, for judgements that more rows would only slow down."""

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Ints
from kmeans_core.common.weighted import Weights

SAMPLE_ROWS = 5000


def sample_rows(n_rows: int, size: int = SAMPLE_ROWS, weights: Weights = None) -> Ints:
    """The positions of all rows, or of `size` of them, in order and always the same.

    With `weights` a row comes as often as its weight says, so that the sample needs none.
    """
    if weights is not None:
        return weighted.rows_at(sample_rows(weighted.count(n_rows, weights), size), weights)
    if n_rows <= size:
        return np.arange(n_rows)
    return np.sort(np.random.default_rng(0).choice(n_rows, size, replace=False))
