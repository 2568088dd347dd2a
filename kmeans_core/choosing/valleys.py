"""Whether the points really thin out between neighbouring clusters.

Cut a single lump in two and the cut runs through its thickest part. Between two real clusters
there is a valley. Points are counted in windows along a tube from one centre to the other.
"""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.problem import all_distances

WINDOW = 1 / 3
"""A window's length, as a share of the way between the centres."""
MANY_COLUMNS = 100
TUBE_SHARE = 0.75
"""The tube is wide enough for this share of the two clusters' points."""


class Valleys(NamedTuple):
    """In standard errors of the counts. Above 0 the points thin out; below, they thicken."""

    shallowest: float
    """For the least separated pair of neighbours, at the thinnest place between them."""
    overall: float
    """For all pairs together, midway between them."""


def measure_valleys(X: Floats, labels: Ints, centers: Floats, sizes: Ints | None = None) -> Valleys:
    """The depth of the valleys between each centre and its nearest neighbour.

    If X is a sample, `sizes` are those of the whole clusters.
    """
    if len(centers) == 1:
        return Valleys(np.nan, np.nan)
    counts = _count_between_neighbours(X, labels, centers, sizes)
    thinnest = [_depth(each.peak, each.thinnest) for each in counts]
    midway = np.array([_depth(each.peak, each.midway) for each in counts])
    return Valleys(min(thinnest), float(midway.sum() / np.sqrt(len(counts))))


def fullest_valley(X: Floats, labels: Ints, centers: Floats, sizes: Ints | None = None) -> float:
    """For the least separated neighbours: the count between them, over that at their centres."""
    counts = _count_between_neighbours(X, labels, centers, sizes)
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


def _count_between_neighbours(
    X: Floats, labels: Ints, centers: Floats, sizes: Ints | None
) -> list[_Counts]:
    if X.shape[1] < MANY_COLUMNS:
        along_with = across_with = all_distances(X, centers, squared=True)
    else:
        along_with, across_with = _squares_in_many_columns(X, labels, centers, sizes)
    pairs = _neighbours(centers)
    return [_count_along(along_with, across_with, labels, centers, *pair) for pair in pairs]


def _squares_in_many_columns(
    X: Floats, labels: Ints, centers: Floats, sizes: Ints | None
) -> tuple[Floats, Floats]:
    """Squared distances to the centres, by which to place points along a tube and across it."""
    # Each point pulls its own centre a little towards itself. Over many columns that adds up,
    # and opens a valley wherever a lump is cut. So it is measured to the mean of the others.
    sizes = np.bincount(labels, minlength=len(centers)) if sizes is None else sizes
    along_with = all_distances(X, centers, squared=True)
    along_with[np.arange(len(X)), labels] *= (sizes / np.maximum(sizes - 1, 1))[labels] ** 2
    # All points are about as far from a tube, but for the few directions that the centres span.
    spanned = np.linalg.qr((centers[1:] - centers[0]).T)[0]
    flat, flat_centers = ((points - centers[0]) @ spanned for points in (X, centers))
    return along_with, all_distances(flat, flat_centers, squared=True)


def _count_along(
    along_with: Floats, across_with: Floats, labels: Ints, centers: Floats, a: int, b: int
) -> _Counts:
    members = (labels == a) | (labels == b)
    squared_length = np.square(centers[b] - centers[a]).sum()
    if squared_length == 0 or not members.any():
        return _Counts(0, 0, 0)

    def places(squares: Floats) -> Floats:
        """Centre a is at 0 along the tube, and centre b at 1."""
        found: Floats = (1 + (squares[:, a] - squares[:, b]) / squared_length) / 2
        return found

    # `aside` is a squared distance from the tube's axis.
    along, aside = places(along_with), across_with[:, a] / squared_length - places(across_with) ** 2
    # Other clusters' points count too, or the pair's narrow common border would pass for a valley.
    tube = along[aside <= np.quantile(aside[members], TUBE_SHARE) + 1e-9]

    def count_at(place: float) -> int:
        return int((np.abs(tube - place) < WINDOW / 2).sum())

    midway = count_at(1 / 2)
    thinnest = min(count_at(1 / 3), midway, count_at(2 / 3))
    return _Counts(min(count_at(0), count_at(1)), thinnest, midway)
