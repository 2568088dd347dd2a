"""The search for the least possible WCSS. docs/methods.md describes it."""

from copy import copy

import numpy as np

from kmeans_core.breathing import SEARCH_SAMPLE, Cycle, best_found, breathe
from kmeans_core.engine.problem import Fit, Problem
from kmeans_core.optimum.evolution import evolve
from kmeans_core.optimum.one_column import solve_one_column

__all__ = ["best_clustering", "is_solved_exactly", "search_thoroughly"]

FURTHER_EFFORT = 1.5
"""After breathing, the search may do this many times as much work again."""
SMALL_EFFORT, SMALL_ROWS, SMALL_COLUMNS = 100_000, 200, 10
"""Or it may make so many passes over a table of that size, and fewer over a larger one."""
SMALL_EFFORT_WHILE_WAITING = 20_000
"""The limit on that where someone waits for a page."""


def is_solved_exactly(n_features: int) -> bool:
    """Whether the search ends in a proven optimum on data with this many columns."""
    return n_features == 1


def search_thoroughly(
    problem: Problem, fit: Fit, rng: np.random.Generator, max_iter: int = 300, tol: float = 0.0
) -> tuple[Fit, list[Cycle]]:
    """Improve on `fit` by breathing, and then by evolution. One column is solved exactly.

    `max_iter` and `tol` apply to each run on the way. Returns a fit at least as good as breathing
    gives with the same `rng`, and the cycles of that breathing.
    """
    if is_solved_exactly(problem.shape[1]):
        return solve_one_column(problem, fit), []
    counted = _with_own_count(problem)
    fit, cycles = breathe(counted, fit, rng, max_iter, tol)
    return evolve(counted, fit, rng, _allowance(counted), max_iter, tol), cycles


def best_clustering(problem: Problem, k: int, rng: np.random.Generator) -> Fit:
    """What the app calls the best found: restarts, and then the thorough search."""
    n, d = problem.shape
    if is_solved_exactly(d):
        return solve_one_column(problem, problem.best_fit(problem.starts("k-means++", k, [rng])))
    if d > 2 and n > SEARCH_SAMPLE:
        sample = Problem(problem.rows(rng.choice(n, SEARCH_SAMPLE, replace=False)))
        return problem.fit(best_clustering(sample, k, rng).centers)
    counted = _with_own_count(problem)
    fit = best_found(counted, k, rng)
    return evolve(counted, fit, rng, _allowance(counted, SMALL_EFFORT_WHILE_WAITING))


def _with_own_count(problem: Problem) -> Problem:
    """It shares the data and the index, but no other thread's work adds to its count."""
    counted = copy(problem)
    counted.n_passes = 0
    return counted


def _allowance(counted: Problem, most_for_small_data: int = SMALL_EFFORT) -> int:
    """In passes over the data. A clock would make the result differ from one time to the next."""
    n, d = counted.shape
    # Squared, so that the time falls as the rows grow, and from a few thousand on this is nothing.
    for_small_data = SMALL_EFFORT * min(SMALL_ROWS / n, 1) ** 2 * min(SMALL_COLUMNS / d, 1)
    return int(max(FURTHER_EFFORT * counted.n_passes, min(for_small_data, most_for_small_data)))
