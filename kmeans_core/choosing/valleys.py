"""Whether the points really thin out between neighbouring clusters.

Cut a single lump in two and the cut runs through its thickest part. Between two real clusters
there is a valley. Points are counted in windows along a tube from one centre to the other.
"""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints

WINDOW = 1 / 3
"""A window's length, as a share of the way between the centres."""
TUBE_SHARE = 0.75
"""The tube is wide enough for this share of the two clusters' points."""


class Valleys(NamedTuple):
    """In standard errors of the counts. Above 0 the points thin out; below, they thicken."""

    shallowest: float
    """For the least separated pair of neighbours, at the thinnest place between them."""
    overall: float
    """For all pairs together, midway between them."""


def measure_valleys(X: Floats, labels: Ints, centers: Floats) -> Valleys:
    """The depth of the valleys between each centre and its nearest neighbour."""
    if len(centers) == 1:
        return Valleys(np.nan, np.nan)
    counts = [_count_along(X, labels, centers, *pair) for pair in _neighbours(centers)]
    thinnest = [_depth(each.peak, each.thinnest) for each in counts]
    midway = np.array([_depth(each.peak, each.midway) for each in counts])
    return Valleys(min(thinnest), float(midway.sum() / np.sqrt(len(counts))))


def fullest_valley(X: Floats, labels: Ints, centers: Floats) -> float:
    """For the least separated neighbours: the count between them, over that at their centres."""
    counts = [_count_along(X, labels, centers, *pair) for pair in _neighbours(centers)]
    return max(each.thinnest / max(each.peak, 1) for each in counts)


class _Counts(NamedTuple):
    """The points in a window of the tube between two centres."""

    peak: int
    """At the thinner of its ends."""
    thinnest: int
    midway: int


def _neighbours(centers: Floats) -> list[tuple[int, int]]:
    gaps = ((centers[:, None] - centers) ** 2).sum(axis=2)
    np.fill_diagonal(gaps, np.inf)
    return sorted({(min(pair), max(pair)) for pair in enumerate(gaps.argmin(axis=1).tolist())})


def _depth(peak: int, count: int) -> float:
    # The variance of a difference of two counts is their sum.
    return float((peak - count) / max(peak + count, 1) ** 0.5)


def _count_along(X: Floats, labels: Ints, centers: Floats, a: int, b: int) -> _Counts:
    members = (labels == a) | (labels == b)
    length = np.linalg.norm(centers[b] - centers[a])
    if length == 0 or not members.any():
        return _Counts(0, 0, 0)
    # Centre a is at 0 along the tube, and centre b at 1. `aside` is a squared distance from it.
    offsets = (X - centers[a]) / length
    along = np.einsum("ij,j->i", offsets, (centers[b] - centers[a]) / length)
    aside = np.einsum("ij,ij->i", offsets, offsets) - along**2
    # Other clusters' points count too, or the pair's narrow common border would pass for a valley.
    tube = along[aside <= np.quantile(aside[members], TUBE_SHARE) + 1e-9]

    def count_at(place: float) -> int:
        return int((np.abs(tube - place) < WINDOW / 2).sum())

    midway = count_at(1 / 2)
    thinnest = min(count_at(1 / 3), midway, count_at(2 / 3))
    return _Counts(min(count_at(0), count_at(1)), thinnest, midway)
