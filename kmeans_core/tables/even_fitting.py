"""A table's clusters of even size."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.bounded.assigner import GRAIN
from kmeans_core.engine.bounded.problem import BoundedFit, BoundedProblem, labels_at_prices
from kmeans_core.engine.shared.inputs import NO_WEIGHTS
from kmeans_core.fitting.search import LEAST_STARTS, MOST_STARTS, RESTART_BUDGET, SEARCH_SAMPLE
from kmeans_core.tables.clustered import Clustered, Evenness
from kmeans_core.tables.describing.description import wcss_of
from kmeans_core.tables.describing.evenness import amount_in_words, percent_in_words
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.errors import TableError

MOST_VALUES = 50_000_000
MOST_ROUNDS = 6
"""While a bound is missed, a small table gets so many rounds of starts."""


class TooUneven(TableError):
    """No k clusters of even size can be made of these rows. The message says why."""


class _Run(NamedTuple):
    """A run, after what it is ranked by. Among runs that miss about alike, the WCSS decides."""

    has_an_empty_cluster: bool
    percent_missed: int
    wcss: float
    found: BoundedFit


def with_even_sizes(prepared: Prepared, free: Clustered, seed: int) -> Clustered:
    """As many clusters as the `free` ones, with sizes as even as the plan asks.

    The borders alone decide each row's cluster, so that a model gives the same labels.
    """
    if (size := prepared.dataset.matrix.size) > MOST_VALUES:
        raise TooUneven(
            f"Sizes are kept even for up to {MOST_VALUES:,} values, and these rows and columns "
            f"give {size:,}. Cluster fewer columns."
        )
    X, k = prepared.dataset.matrix[:], len(free.centers)
    problem = _problem_of(prepared, X, k)
    best = _search(problem, free.centers, np.random.default_rng(seed))
    labels = labels_at_prices(X, best.fit.centers, best.prices)
    first_rows = np.array([np.argmax(labels == cluster) for cluster in range(k)])
    order = np.lexsort((first_rows, -np.bincount(labels, prepared.weights, k)))
    centers, prices = best.fit.centers[order], best.prices[order]
    # Again, since a tie goes to the lower number.
    labels = labels_at_prices(X, centers, prices).astype(np.int64)
    if len(np.unique(labels[prepared.is_inlier])) < k:
        raise TooUneven(
            f"The rows cannot be shared evenly among {k} clusters: one would stay empty. Lower k."
        )
    totals = np.bincount(labels, prepared.loads, k).astype(np.float64)
    misses = np.abs(problem.bounds.misses(totals)) > GRAIN * totals.sum()
    evenness = Evenness(prices, totals, not misses.any(), wcss_of(prepared, free))
    return Clustered(prepared.dataset, centers, labels, prepared.weights, evenness)


def _problem_of(prepared: Prepared, X: Floats, k: int) -> BoundedProblem:
    """No border parts equal rows, so they are one point. Far outliers count in the sizes alone."""
    points = pd.DataFrame(X).groupby(list(range(X.shape[1])), sort=False).ngroup().to_numpy()
    rows = np.empty(points.max() + 1, np.int64)
    rows[points] = np.arange(len(X))
    pulls = prepared.is_inlier * (1.0 if prepared.weights is None else prepared.weights)
    loads, weights = (np.bincount(points, own).astype(float) for own in (prepared.loads, pulls))
    bounds = _bounds_for(prepared, loads.sum(), k)
    if loads.max() > bounds.high[0] * (1 + GRAIN):
        raise TooUneven(_too_heavy(prepared, np.flatnonzero(points == loads.argmax()), bounds))
    loads, weights = (NO_WEIGHTS if (own == 1).all() else own for own in (loads, weights))
    return BoundedProblem(X[rows], bounds, loads, weights)


def _bounds_for(prepared: Prepared, total: float, k: int) -> Bounds:
    assert prepared.plan.even is not None
    mean, within = total / k, prepared.plan.even.within
    low, high = mean * (1 - within), mean * (1 + within)
    if weighted.are_whole(prepared.loads):
        # Ten rows in three clusters are as even as can be at 4, 3 and 3.
        low = min(math.ceil(round(low, 9)), math.floor(mean))
        high = max(math.floor(round(high, 9)), math.ceil(mean))
    return Bounds(np.full(k, float(low)), np.full(k, float(high)))


def _too_heavy(prepared: Prepared, points: Ints, bounds: Bounds) -> str:
    assert prepared.plan.even is not None
    k, total, load = len(bounds.low), prepared.loads.sum(), prepared.loads[points].sum()
    [name] = prepared.row_names(points[:1])
    if len(points) == 1:
        cause = f"But {name} alone has {amount_in_words(prepared, load)}."
    else:
        cause = (
            f"But {len(points):,} rows, such as {name}, are alike in all clustered columns and "
            f"must stay together, which makes {amount_in_words(prepared, load)}."
        )
    return (
        f"With {amount_in_words(prepared, total)} in {k} clusters, within "
        f"{percent_in_words(prepared.plan.even.within)} of the mean, none may have more than "
        f"{amount_in_words(prepared, bounds.high[0])}. {cause} Lower k, or allow more difference."
    )


def _count_starts(n_points: int) -> int:
    """How many starts are drawn, beside that from the free clusters."""
    return min(max(RESTART_BUDGET // 4 // n_points, LEAST_STARTS), MOST_STARTS)


def _search(problem: BoundedProblem, free_centers: Floats, rng: np.random.Generator) -> BoundedFit:
    n, k = problem.shape[0], len(free_centers)
    if n > SEARCH_SAMPLE:
        sample = problem.part(np.sort(rng.choice(n, SEARCH_SAMPLE, replace=False)))
        return problem.fit(_search(sample, free_centers, rng).fit.centers)

    def run(start: Floats) -> _Run:
        found = problem.fit(start)
        labels = labels_at_prices(problem.X, found.fit.centers, found.prices)
        miss = np.abs(problem.misses(labels)).max() / problem.bounds.high[0]
        return _Run(len(np.unique(labels)) < k, math.ceil(100 * miss), found.fit.inertia, found)

    # Without any tolerance, further starts would seldom hit the one size that is allowed.
    has_room = problem.bounds.high[0] > problem.bounds.low[0]
    runs: list[_Run] = []
    starts = [free_centers]
    for _ in range(MOST_ROUNDS if has_room else 1):
        drawn = problem.starts("k-means++", k, [rng] * _count_starts(n))
        runs += problem.from_each(run, [*starts, *(start.centers for start in drawn)])
        best, starts = min(runs, key=lambda ended: ended[:-1]), []
        if best.percent_missed == 0 or len(runs) * n > RESTART_BUDGET:
            break
    return best.found
