"""A table's clusters of even size."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.renumbering import renumber
from kmeans_core.engine.bounded.assigner import GRAIN
from kmeans_core.engine.bounded.problem import BoundedFit, BoundedProblem, labels_at_prices
from kmeans_core.engine.shared.inputs import NO_WEIGHTS
from kmeans_core.fitting.search import LEAST_STARTS, MOST_STARTS, RESTART_BUDGET, SEARCH_SAMPLE
from kmeans_core.tables.clustered import Clustered, Evenness
from kmeans_core.tables.describing.description import wcss_of
from kmeans_core.tables.describing.evenness import amount_in_words, percent_in_words
from kmeans_core.tables.planning.plan import MOST_WITHIN
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.errors import TableError

MOST_VALUES = 50_000_000
MOST_ROUNDS = 6
"""While a bound is missed, a small table gets so many rounds of starts."""
TIE_BREAK = 1e-10
"""Of the centres' squared extent: far more than rounding, and too little to shift a border."""


class TooUneven(TableError):
    """No k clusters of even size can be made of these rows. The message says why."""


class _Run(NamedTuple):
    """A run, after what it is ranked by. Among runs that miss about alike, the WCSS decides."""

    has_an_empty_cluster: bool
    percent_missed: int
    wcss: float
    found: BoundedFit


class _Cut(NamedTuple):
    """Clusters for the table's rows. `n_parted` of those are not where the borders put them."""

    centers: Floats
    prices: Floats
    labels: Ints
    n_parted: int


def with_even_sizes(prepared: Prepared, free: Clustered, seed: int) -> Clustered:
    """As many clusters as the `free` ones, with sizes as even as the plan asks.

    The borders alone decide each row's cluster, so that a model gives the same labels. Only if
    the sizes need it are equal rows parted, which no border can do.
    """
    if (size := prepared.dataset.matrix.size) > MOST_VALUES:
        raise TooUneven(
            f"Sizes are kept even for up to {MOST_VALUES:,} values, and these rows and columns "
            f"give {size:,}. Cluster fewer columns."
        )
    k, loads = len(free.centers), prepared.loads
    bounds = _bounds_for(prepared, loads.sum(), k)
    if loads.max() > bounds.high[0] * (1 + GRAIN):
        raise TooUneven(_too_heavy(prepared, bounds))

    def faults_of(cut: _Cut) -> tuple[bool, int]:
        """Whether a cluster is empty, and the worst miss in whole percent."""
        miss = np.abs(bounds.misses(np.bincount(cut.labels, loads, k))).max()
        percent = math.ceil(100 * miss / bounds.high[0]) if miss > GRAIN * loads.sum() else 0
        return len(np.unique(cut.labels[prepared.is_inlier])) < k, percent

    X, rng = prepared.dataset.matrix[:], np.random.default_rng(seed)
    equal_rows = pd.DataFrame(X).groupby(list(range(X.shape[1])), sort=False)
    spots = np.asarray(equal_rows.ngroup(), dtype=np.int64)
    has_a_twin, cuts = np.bincount(spots)[spots] > 1, []
    if np.bincount(spots, loads).max() <= bounds.high[0] * (1 + GRAIN):
        together = _search(_problem_of(prepared, X, spots, bounds), free.centers, rng)
        cuts.append(_by_borders(prepared, X, together))
    if has_a_twin.any() and all(any(faults_of(cut)) for cut in cuts):
        each_alone = _problem_of(prepared, X, np.arange(len(X), dtype=np.int64), bounds)
        apart = _search(each_alone, free.centers, rng, parts_twins=True)
        cuts.append(_with_twins_parted(prepared, X, apart, has_a_twin))
    cut = min(cuts, key=faults_of)
    has_an_empty_cluster, percent_missed = faults_of(cut)
    if has_an_empty_cluster:
        raise TooUneven(
            f"The rows cannot be shared evenly among {k} clusters: one would stay empty. Lower k."
        )
    totals = np.bincount(cut.labels, loads, k).astype(np.float64)
    evenness = Evenness(
        cut.prices, totals, percent_missed == 0, wcss_of(prepared, free), cut.n_parted
    )
    return Clustered(prepared.dataset, cut.centers, cut.labels, prepared.weights, evenness)


def _by_borders(prepared: Prepared, X: Floats, found: BoundedFit) -> _Cut:
    labels = labels_at_prices(X, found.fit.centers, found.prices)
    order = _largest_first(prepared, labels, len(found.prices))
    centers, prices = found.fit.centers[order], found.prices[order]
    # Again, since a tie goes to the lower number.
    return _Cut(centers, prices, labels_at_prices(X, centers, prices).astype(np.int64), 0)


def _with_twins_parted(prepared: Prepared, X: Floats, found: BoundedFit, has_a_twin: Mask) -> _Cut:
    k, centers = len(found.prices), found.fit.centers
    # Parted rows lie on a border, where a database might round the other way than we do.
    prices = found.prices + TIE_BREAK * np.square(np.ptp(centers, axis=0)).sum() * np.arange(k)
    by_borders = labels_at_prices(X, centers, prices)
    labels = np.where(has_a_twin, found.fit.labels, by_borders)
    n_parted = int(np.count_nonzero(labels != by_borders))
    labels, centers, prices = renumber(_largest_first(prepared, labels, k), labels, centers, prices)
    return _Cut(centers, prices, labels, n_parted)


def _largest_first(prepared: Prepared, labels: Ints, k: int) -> Ints:
    first_rows = np.array([np.argmax(labels == cluster) for cluster in range(k)])
    return np.lexsort((first_rows, -np.bincount(labels, prepared.weights, k)))


def _problem_of(prepared: Prepared, X: Floats, points: Ints, bounds: Bounds) -> BoundedProblem:
    """Rows with one number in `points` stay together. Far outliers count in the sizes alone."""
    rows = np.empty(points.max() + 1, np.int64)
    rows[points] = np.arange(len(X))
    pulls = prepared.is_inlier * (1.0 if prepared.weights is None else prepared.weights)
    loads, weights = (np.bincount(points, own).astype(float) for own in (prepared.loads, pulls))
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


def _too_heavy(prepared: Prepared, bounds: Bounds) -> str:
    assert prepared.plan.even is not None
    loads, within = prepared.loads, prepared.plan.even.within
    [name] = prepared.row_names(np.array([loads.argmax()]))
    could_fit = loads.max() <= (1 + MOST_WITHIN) * loads.sum() / len(bounds.low)
    return (
        f"With {amount_in_words(prepared, loads.sum())} in {len(bounds.low)} clusters, within "
        f"{percent_in_words(within)} of the mean, none may have more than "
        f"{amount_in_words(prepared, bounds.high[0])}. But {name} alone has "
        f"{amount_in_words(prepared, loads.max())}. "
        f"Lower k{', or allow more difference' if could_fit else ''}."
    )


def _count_starts(n_points: int) -> int:
    """How many starts are drawn, beside that from the free clusters."""
    return min(max(RESTART_BUDGET // 4 // n_points, LEAST_STARTS), MOST_STARTS)


def _search(
    problem: BoundedProblem,
    free_centers: Floats,
    rng: np.random.Generator,
    parts_twins: bool = False,
) -> BoundedFit:
    n, k = problem.shape[0], len(free_centers)
    if n > SEARCH_SAMPLE:
        sample = problem.part(np.sort(rng.choice(n, SEARCH_SAMPLE, replace=False)))
        return problem.fit(_search(sample, free_centers, rng, parts_twins).fit.centers)

    def run(start: Floats) -> _Run:
        found = problem.fit(start)
        labels = found.fit.labels
        if not parts_twins:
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
