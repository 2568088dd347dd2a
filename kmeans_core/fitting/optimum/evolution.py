"""Breed clusterings from one another, after Gribel and Vidal's HG-means."""

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.engine.problem import Fit, Problem
from kmeans_core.fitting.breathing import ROUGH_TOL
from kmeans_core.fitting.optimum.hartigan import move_points
from kmeans_core.fitting.optimum.offspring import crossed, mutated
from kmeans_core.fitting.optimum.population import REACH, SAME, Population

LARGEST_LITTER = 20
"""Children are made many at a time, which spreads the cost of each NumPy call."""
PASSES_PER_PLACE = 200
"""A litter has a place for each so many passes of the allowance, so that several litters fit."""
CLUSTERS_PER_POPULATION = 15
"""With many clusters a population can settle on the wrong design, so fresh ones follow it."""
CLUSTERS_PER_POPULATION_AT_LENGTH = 6
REACH_PER_POINT = 0.1
"""Hartigan's moves gain about this share of the WCSS, divided by the points in a cluster."""


def patience(k: int) -> int:
    """A population is given up after this many children in a row that bring no gain."""
    return 20 * k + 50


def evolve(
    problem: Problem,
    fit: Fit,
    rng: np.random.Generator,
    allowance: int,
    max_iter: int = 300,
    tol: float = 0.0,
    at_length: bool = False,
) -> Fit:
    """The best of `fit` and of what about `allowance` more passes over the data can breed.

    `at_length` suits a large allowance: it breeds more populations, and polishes fewer children.
    """
    k = len(fit.centers)
    if k == 1 or fit.inertia == 0:
        return fit
    limit = problem.n_passes + allowance
    litter = min(1 + allowance // PASSES_PER_PLACE, LARGEST_LITTER)
    best = fit
    n_populations, reach = 1 + k // CLUSTERS_PER_POPULATION, REACH
    if at_length:
        n_populations = 2 + k // CLUSTERS_PER_POPULATION_AT_LENGTH
        reach = min(REACH_PER_POINT * k / problem.shape[0], REACH)
    for number in range(n_populations):
        if problem.n_passes >= limit:
            break
        founders = [start.centers for start in problem.starts("k-means++", k, [rng] * litter)]
        starts = np.array([fit.centers, *founders] if number == 0 else founders)
        bred = Population(k, problem.shape[1], reach)
        _breed(bred, problem, starts, litter, limit, rng, max_iter, max(tol, ROUGH_TOL / k))
        if bred.inertia[0] < best.inertia * (1 - SAME):
            best = problem.fit(bred.centers[0], max_iter, tol)
    return best


def _breed(
    population: Population,
    problem: Problem,
    starts: Floats,
    litter: int,
    limit: int,
    rng: np.random.Generator,
    max_iter: int,
    tol: float,
) -> None:
    """Fill the `population` from `starts`, until gains dry up or the passes reach the `limit`.

    Each round runs Lloyd's algorithm on a batch: a new litter, and those from the last batch that
    Hartigan's moves have just improved.
    """
    n_in_vain = 0
    while True:
        least = population.least
        centers, inertia, *_ = problem.run_each(starts, max_iter, tol)
        is_new = population.note(inertia)
        is_hopeful = is_new & population.is_within_reach(inertia)
        starts, is_improving = move_points(problem, centers, is_hopeful)
        # One that is still improving would only crowd the population with its own earlier selves.
        is_ready = is_new & (~is_improving | (inertia < least))
        population.admit(centers[is_ready], inertia[is_ready])
        if population.least < least * (1 - SAME):
            n_in_vain = 0
        if n_in_vain < patience(centers.shape[1]):
            mothers, fathers = population.parents(litter, rng), population.parents(litter, rng)
            starts = np.vstack([starts, mutated(problem, crossed(mothers, fathers, rng), rng)])
            n_in_vain += litter
        if len(starts) == 0 or problem.n_passes >= limit:
            return
