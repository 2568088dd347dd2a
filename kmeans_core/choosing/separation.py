"""What may be claimed of the clusters at a k. A valley can be certain, and still be slight."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from kmeans_core.choosing.sweep import VALLEY_SAMPLE, ScoredFit, Sweep
from kmeans_core.choosing.valleys import fullest_valley
from kmeans_core.choosing.verdict import FEW_POINTS
from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.problem import nearest_centers

EMPTY_ENOUGH = 0.4
"""Between separate groups the points are at most this dense, against the groups' middles."""
LEAST_EXPLAINED = 0.1
"""Clusters that explain less of the variance are alike in nearly everything."""
NEARLY_ALL = 0.95
MOST_OF_THE_DIFFERENCE = 0.6
ALSO_TELLING = 0.5
"""A column with this share of its own variance between the clusters has a story too."""


class SoleColumn(NamedTuple):
    """A column that tells the clusters apart by itself, while the others hardly differ.

    Attributes
    ----------
    column : its position.
    level : if there are two clusters, and one is just the points with one value here, that value.
    words : what a sentence calls it, such as "whether “insulin” is 0".
    """

    column: int
    level: float | None
    words: str


def explained_at(sweep: Sweep, k: int) -> float:
    """The share of the variance that lies between the clusters at `k`."""
    return float(1 - sweep.inertia[k - 1] / sweep.inertia[0]) if sweep.inertia[0] else 0.0


def overlapping_among(X: Floats, sweep: Sweep, ks: Iterable[int]) -> tuple[int, ...]:
    """Those of the `ks` at which many points lie between two neighbouring clusters."""
    sample = _sample_of(X)

    def is_overlapping(fit: ScoredFit) -> bool:
        labels = nearest_centers(sample, fit.centers)[0]
        return fullest_valley(sample, labels, fit.centers, fit.sizes) > EMPTY_ENOUGH

    return tuple(k for k in ks if is_overlapping(sweep.fits[k - 1]))


def sole_columns(
    X: Floats, sweep: Sweep, columns: Sequence[Sequence[int]] | None = None
) -> dict[int, SoleColumn]:
    """By k, where one column is the whole story.

    Each entry of `columns` lists the numbers of X that make one column, as categories do.
    """
    columns = columns or [[number] for number in range(X.shape[1])]
    if len(columns) < 2 or len(X) < FEW_POINTS:
        return {}
    sample, parts = _sample_of(X), [list(own) for own in columns]
    moments = weighted.mean(sample, None), weighted.variance(sample, None)
    found = {
        k: _sole_column(sample, sweep.fits[k - 1].centers, parts, *moments) for k in sweep.ks[1:]
    }
    return {int(k): column for k, column in found.items() if column}


def _sample_of(X: Floats) -> Floats:
    if len(X) <= VALLEY_SAMPLE:
        return X
    return X[np.random.default_rng(0).choice(len(X), VALLEY_SAMPLE, replace=False)]


def _sole_column(
    X: Floats, centers: Floats, columns: list[list[int]], means: Floats, variances: Floats
) -> SoleColumn | None:
    labels = nearest_centers(X, centers)[0]
    shares = np.bincount(labels, minlength=len(centers)) / len(X)
    between = shares @ (centers - means) ** 2
    between, variances = (np.array([v[own].sum() for own in columns]) for v in (between, variances))
    best = int(between.argmax())
    others_tell = np.delete(between > ALSO_TELLING * variances, best).any()
    if others_tell or between[best] <= MOST_OF_THE_DIFFERENCE * between.sum():
        return None
    own = X.take(columns[best], axis=1)
    by_it_alone = nearest_centers(own, centers.take(columns[best], axis=1))[0]
    if np.mean(by_it_alone == labels) < NEARLY_ALL:
        return None
    level = _dividing_level(own[:, 0], labels) if own.shape[1] == 1 and len(centers) == 2 else None
    return SoleColumn(best, level, f"column {best + 1}")


def _dividing_level(values: Floats, labels: Ints) -> float | None:
    """The value that nearly all points of one cluster have, and hardly any of the other."""
    levels, counts = np.unique(values, return_counts=True)
    level = float(levels[counts.argmax()])
    has_it = values == level
    its_cluster = labels == np.bincount(labels[has_it]).argmax()
    overlap = (has_it & its_cluster).sum() / (has_it | its_cluster).sum()
    return level if counts.max() > 1 and overlap >= NEARLY_ALL else None
