"""The search for a good fit: several starts, then breathing, then breeding.

Pages and commands call `search`, and say how much effort they can afford. `KMeans` draws its own
starts, and calls `improve`. docs/methods.md describes the steps.
"""

from copy import copy
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from kmeans_core.common.arrays import Seed
from kmeans_core.common.validation import as_generator
from kmeans_core.engine.problem import Fit, Problem
from kmeans_core.fitting.breathing import Cycle, breathe
from kmeans_core.fitting.optimum.evolution import evolve
from kmeans_core.fitting.optimum.one_column import solve_one_column

Refine: TypeAlias = bool | Literal["thorough"]
"""True improves on the best start by breathing, and "thorough" goes on to breed clusterings."""

SEARCH_SAMPLE = 30_000
RESTART_BUDGET = 30_000
"""Starts that suit the data add up to about this many points, within the next two limits."""
LEAST_STARTS, MOST_STARTS = 2, 10
FURTHER_EFFORT = 1.5
"""After breathing, breeding may do this many times as much work again."""
LONG_EFFORT, LONG_ROWS, SMALL_COLUMNS = 1_500_000, 1000, 10
"""Or it may make so many passes over a table of that size, and fewer over a larger one."""
SMALL_EFFORT, SMALL_ROWS, SMALL_EFFORT_WHILE_WAITING = 100_000, 200, 20_000
"""The same where someone waits for a page, and the most that is then allowed."""


class Effort(NamedTuple):
    """How hard to search.

    Attributes
    ----------
    n_starts : how many k-means++ starts to try. None takes as many as suit the size of the data.
    refine : what is done to the best of them.
    tol : the tolerance at which each run stops.
    may_sample : whether large data of three or more columns is searched on a sample of its rows.
    """

    n_starts: int | None = None
    refine: Refine = False
    tol: float = 0.0
    may_sample: bool = False


TEN_STARTS = Effort(n_starts=10, refine=True)
"""What `KMeans(k, n_init=10, refine=True)` does."""
GOOD = Effort(refine=True, may_sample=True)
"""A fit that no bad start has spoiled, and quick enough to be made for each k of a range."""
BEST = Effort(refine="thorough", may_sample=True)
"""What the app calls the best found."""


def is_solved_exactly(n_features: int) -> bool:
    """Whether a thorough search ends in a proven optimum on data with this many columns."""
    return n_features == 1


def is_searched_on_a_sample(n: int, d: int, effort: Effort) -> bool:
    """Past two columns there is no tree, and every run visits every one of the n points."""
    return effort.may_sample and d > 2 and n > SEARCH_SAMPLE


def search(problem: Problem, k: int, seed: Seed, effort: Effort) -> Fit:
    """The best fit with k clusters that this much `effort` finds."""
    rng, (n, d) = as_generator(seed), problem.shape
    if is_searched_on_a_sample(n, d, effort):
        sample = problem.part(rng.choice(n, SEARCH_SAMPLE, replace=False))
        return problem.fit(search(sample, k, rng, effort).centers)
    if effort.refine == "thorough":
        problem = _with_own_count(problem)
    starts = problem.starts("k-means++", k, [rng] * count_starts(n, d, k, effort))
    fit = problem.best_fit(starts, tol=effort.tol)
    # A number begins its draws afresh here, as it does in `KMeans`. A generator carries on.
    rng = as_generator(seed)
    return _improve(problem, fit, rng, effort.refine, tol=effort.tol, is_awaited=True)[0]


def improve(
    problem: Problem,
    fit: Fit,
    rng: np.random.Generator,
    refine: Refine,
    max_iter: int = 300,
    tol: float = 0.0,
    is_awaited: bool = False,
) -> tuple[Fit, list[Cycle]]:
    """Search on from a `fit` that the caller has made. `max_iter` and `tol` apply to each run.

    A thorough search is cut short if it `is_awaited` by someone in front of a page.
    Returns a fit that is at least as good, and the cycles of any breathing.
    """
    return _improve(_with_own_count(problem), fit, rng, refine, max_iter, tol, is_awaited)


def _improve(
    problem: Problem,
    fit: Fit,
    rng: np.random.Generator,
    refine: Refine,
    max_iter: int = 300,
    tol: float = 0.0,
    is_awaited: bool = False,
) -> tuple[Fit, list[Cycle]]:
    if not refine:
        return fit, []
    if refine == "thorough" and is_solved_exactly(problem.shape[1]):
        return solve_one_column(problem, fit), []
    fit, cycles = breathe(problem, fit, rng, max_iter, tol)
    if refine == "thorough":
        at_length = not is_awaited and problem.shape[0] <= LONG_ROWS
        fit = evolve(problem, fit, rng, _allowance(problem, is_awaited), max_iter, tol, at_length)
    return fit, cycles


def count_starts(n: int, d: int, k: int, effort: Effort) -> int:
    """How many starts a search of n rows and d columns tries."""
    if effort.n_starts is not None:
        return effort.n_starts
    if k == 1 or (effort.refine == "thorough" and is_solved_exactly(d)):
        return 1
    # Breathing does the work on large data. On small data restarts are free and find more.
    return min(max(RESTART_BUDGET // n, LEAST_STARTS), MOST_STARTS)


def _with_own_count(problem: Problem) -> Problem:
    """It shares the data and the index, but no other thread's work adds to its count."""
    counted = copy(problem)
    counted.n_passes = 0
    return counted


def _allowance(counted: Problem, is_awaited: bool) -> int:
    """In passes over the data. A clock would make the result differ from one time to the next."""
    n, d = counted.shape
    # By a power, so that the time falls as the rows grow, and on large data this is nothing.
    for_width = min(SMALL_COLUMNS / d, 1)
    if is_awaited:
        passes = SMALL_EFFORT * min(SMALL_ROWS / n, 1) ** 2 * for_width
        passes = min(passes, SMALL_EFFORT_WHILE_WAITING)
    else:
        passes = LONG_EFFORT * min(LONG_ROWS / n, 1) ** 3 * for_width
    return int(max(FURTHER_EFFORT * counted.n_passes, passes))
