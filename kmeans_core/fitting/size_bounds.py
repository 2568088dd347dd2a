"""What `KMeans` makes of `size_min` and `size_max`: checked bounds, and the best fit under them."""

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common.arrays import Floats
from kmeans_core.engine.bounded.assigner import GRAIN
from kmeans_core.engine.bounded.exchanges import with_exchanges
from kmeans_core.engine.bounded.problem import BoundedFit, BoundedProblem
from kmeans_core.engine.problem import Problem

MOST_TERMS = 8


def as_bounds(
    size_min: ArrayLike | None, size_max: ArrayLike | None, k: int, n_rows: int, weights: Floats
) -> Bounds:
    """The bounds for k clusters. Raises ValueError, with the arithmetic, if none can meet them."""
    low = _for_each_cluster(0 if size_min is None else size_min, "size_min", k)
    high = _for_each_cluster(np.inf if size_max is None else size_max, "size_max", k)
    if (crossed := np.flatnonzero(low > high)).size:
        at = crossed[0]
        which = "" if _are_alike(Bounds(low, high)) else f" for cluster {at}"
        raise ValueError(f"size_min is above size_max{which}: {low[at]:,.12g} > {high[at]:,.12g}.")
    if len(weights):
        total, there_are = weights.sum(), f"the weights add up to {weights.sum():,.12g}"
    else:
        total, there_are = n_rows, f"X has {n_rows:,} rows"
        low, high = _in_whole_rows(low, high)
    if low.sum() > total * (1 + GRAIN):
        raise ValueError(f"size_min asks for {_sum_of(low)}, but {there_are}. Lower it.")
    if high.sum() < total * (1 - GRAIN):
        raise ValueError(f"size_max has room for {_sum_of(high)}, but {there_are}. Raise it.")
    if len(weights) and weights.max() > high.max() * (1 + GRAIN):
        raise ValueError(
            f"One row weighs {weights.max():,.12g}, but size_max lets no cluster hold more than "
            f"{high.max():,.12g}. Raise it."
        )
    return Bounds(low, high)


def _for_each_cluster(given: ArrayLike, name: str, k: int) -> Floats:
    try:
        values = np.asarray(given)
    except ValueError:
        values = np.asarray(None)
    if values.dtype.kind not in "iuf" or not (values >= 0).all():
        raise ValueError(
            f"{name} must be a number of at least 0, or one for each cluster, not {given!r}."
        )
    if values.shape not in ((), (k,)):
        raise ValueError(
            f"{name} must be one number or {k}, one for each cluster, but has shape {values.shape}."
        )
    return np.full(k, values, dtype=np.float64)


def _in_whole_rows(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    # 0.07 * 100 is meant as 7, although it is a little more.
    least, most = np.ceil(low * (1 - 1e-12)), np.floor(high * (1 + 1e-12))
    if (crossed := np.flatnonzero(least > most)).size:
        raise ValueError(
            f"No whole number of rows lies between size_min, {low[crossed[0]]:,.12g}, and "
            f"size_max, {high[crossed[0]]:,.12g}."
        )
    return least, most


def _sum_of(values: Floats) -> str:
    if (values == values[0]).all():
        return f"{len(values)} × {values[0]:,.12g} = {values.sum():,.12g}"
    terms = [f"{value:,.12g}" for value in values[:MOST_TERMS]]
    return f"{' + '.join(terms)}{' + …' * (len(values) > MOST_TERMS)} = {values.sum():,.12g}"


def _are_alike(bounds: Bounds) -> bool:
    return all((ends == ends[0]).all() for ends in bounds)


def matched_to_bounds(problem: BoundedProblem, starts: list[Floats]) -> list[Floats]:
    """Drawn `starts`, each in the order that gives the roomiest bounds to the fullest places."""
    if _are_alike(bounds := problem.bounds):
        return starts
    unbounded = Problem(problem.X, problem.weights)

    def matched(start: Floats) -> Floats:
        sizes = problem.sizes(unbounded.fit(start).labels)
        by_room = np.lexsort([bounds.low, bounds.high, np.clip(sizes.mean(), *bounds)])
        return start[sizes.argsort(kind="stable")[by_room.argsort()]]

    return list(map(matched, starts))


def best_bounded_fit(
    problem: BoundedProblem, starts: Sequence[Floats], max_iter: int, tol: float
) -> BoundedFit:
    """The best of the runs from these `starts`."""

    def run(start: Floats) -> BoundedFit:
        return with_exchanges(problem, problem.fit(start, max_iter, tol))

    return min(problem.from_each(run, starts), key=lambda found: found.rank)


def warn_of_misses(found: BoundedFit, bounds: Bounds, category: type[Warning]) -> None:
    """Say which bound was missed by most, if any was."""
    if not found.misses.any():
        return
    worst = int(np.abs(found.misses).argmax())
    miss = found.misses[worst]
    name, bound = ("size_max", bounds.high[worst]) if miss > 0 else ("size_min", bounds.low[worst])
    warnings.warn(
        f"The weights could not be divided to meet the bounds of {np.count_nonzero(found.misses)} "
        f"of the {len(found.misses)} clusters. At worst, cluster {worst} weighs "
        f"{bound + miss:,.12g} where {name} is {bound:,.12g}. Widen the bounds, or raise n_init.",
        category,
        stacklevel=4,
    )
