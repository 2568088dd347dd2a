"""How the clusters split as k grows."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kmeans_core.choosing import KChoice
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matching import overlap_table
from kmeans_core.common.progress import Progress
from kmeans_core.common.validation import count_distinct
from kmeans_core.engine.any_matrix import labels_on
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing.description import basis_of, explained_share
from kmeans_core.tables.even_fitting import TooUneven
from kmeans_core.tables.planning.prepared import Prepared

N_LEVELS = 8
LEVELS_AHEAD = 2
MOST_VALUES_TO_FIT = 500_000
"""Past this many, fitting each k in full would keep a person waiting."""


class Level(NamedTuple):
    """The clusters at one k.

    Attributes
    ----------
    names, shares : each cluster's name, and its share of the rows.
    explained : the share of the variance between them.
    order : the clusters from top to bottom, each near those that it has its rows from.
    kin : for each, the cluster on show with which it shares most rows.
    flows : (k − 1, k) the share of all rows that goes to it from each cluster of the level before.
    """

    names: tuple[str, ...]
    shares: Floats
    explained: float
    order: list[int]
    kin: Ints
    flows: Floats | None


class Splits(NamedTuple):
    """The `levels` by k. Unless they `are_exact`, those not on show come from the advice on k."""

    levels: dict[int, Level]
    are_exact: bool


def splits_around(
    prepared: Prepared,
    choice: KChoice,
    shown: Clustered,
    fit: Callable[[int], Clustered],
    name: Callable[[Clustered], tuple[str, ...]],
    progress: Progress = None,
) -> Splits:
    """The levels near that of the clusters `shown`. `fit` gives those at another k."""
    k, points = len(shown.centers), prepared.inliers.matrix
    # The advice knows nothing of even sizes.
    are_exact = points.size <= MOST_VALUES_TO_FIT or prepared.plan.even is not None
    last = count_distinct(points, max(N_LEVELS, k + LEVELS_AHEAD))
    if not are_exact and k <= len(choice.sweep.fits):
        last = min(last, len(choice.sweep.fits))
    ks = range(max(last - N_LEVELS, 0) + 1, last + 1)
    basis, levels, before = basis_of(prepared, shown), dict[int, Level](), None
    total = basis.sizes.sum()
    for done, each in enumerate(ks):
        if progress:
            progress(done / len(ks))
        if each == k:
            clustered = shown
        elif are_exact or each > len(choice.sweep.fits):
            try:
                clustered = fit(each)
            except TooUneven:
                if each > k:
                    break
                levels, before = {}, None
                continue
        else:
            clustered = _nearest_to(prepared, choice.centers(each))
        labels = clustered.labels[basis.points]
        flows, order = None, list(range(each))
        if before is not None:
            flows = overlap_table(before, labels, each - 1, each, basis.weights) / total
            order = _beside_their_sources(flows, levels[each - 1].order)
        kin = overlap_table(labels, basis.labels, each, k, basis.weights).argmax(axis=1)
        names = name(clustered)
        shares = clustered.sizes / clustered.sizes.sum()
        levels[each] = Level(names, shares, explained_share(prepared, clustered), order, kin, flows)
        before = labels
    return Splits(levels, are_exact or ks[0] > len(choice.sweep.fits))


def _nearest_to(prepared: Prepared, centers: Floats) -> Clustered:
    labels = labels_on(prepared.dataset.matrix, centers)
    return Clustered(prepared.dataset, centers, labels, prepared.weights)


def _beside_their_sources(flows: Floats, order_before: list[int]) -> list[int]:
    """Each cluster goes to the mean height of where its rows were, so that few ribbons cross."""
    flows = flows[order_before]
    heights = np.cumsum(flows.sum(axis=1)) - flows.sum(axis=1) / 2
    places = heights @ flows / np.maximum(flows.sum(axis=0), 1e-300)
    order: list[int] = np.argsort(places, kind="stable").tolist()
    return order
