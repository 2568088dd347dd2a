"""A clustering's silhouettes: exact where that is quick, and otherwise estimated."""

from typing import NamedTuple

import numpy as np

from kmeans_core.choosing.pair_distances import PairDistances
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matrices import Matrix
from kmeans_core.fitting.silhouette import silhouettes_of

EXACT_UP_TO = 20_000
LEAST_SAMPLE = 1000
LEAST_PER_CLUSTER = 10


class Silhouettes(NamedTuple):
    """The silhouettes of a clustering's points, or of a sample of them if `estimated`."""

    values: Floats
    labels: Ints
    """The cluster of each value."""
    mean: float
    """NaN where the silhouette is undefined."""
    estimated: bool


def measure_silhouettes(
    X: Matrix,
    labels: Ints,
    rng: np.random.Generator,
    sample_size: int | None = None,
    pairs: PairDistances | None = None,
) -> Silhouettes:
    """The silhouettes of all points, or of about `sample_size` if that is fewer.

    A sample takes from every cluster, however small, and is scored against all of X. Any
    `pairs` are those of all the points.
    """
    n, sizes = len(X), np.bincount(labels)
    if not 1 < np.count_nonzero(sizes) < n:
        return Silhouettes(np.empty(0), labels[:0], np.nan, False)
    # By default, as many distances are measured as for the largest exact silhouette.
    sample_size = sample_size or max(EXACT_UP_TO**2 // n, LEAST_SAMPLE)
    if sample_size >= n:
        values = pairs.silhouettes(labels) if pairs else silhouettes_of(X, labels, np.arange(n))
        return Silhouettes(values, labels, float(values.mean()), False)
    counts = np.minimum(np.maximum(sizes * sample_size // n, LEAST_PER_CLUSTER), sizes)
    rows = np.concatenate(
        [
            rng.choice(np.flatnonzero(labels == j), count, replace=False)
            for j, count in enumerate(counts)
        ]
    )
    values, sampled = silhouettes_of(X, labels, rows), labels[rows]
    mean = np.average(values, weights=sizes[sampled] / counts[sampled])
    return Silhouettes(values, sampled, float(mean), True)
