"""Every initialiser, over many seeds."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kmeans_core.algorithm.initializers import INITIALIZERS
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.progress import part_of
from kmeans_core.common.threads import parallel_map
from kmeans_core.engine.problem import Outcomes, Problem
from kmeans_core.experiments.starts.batches import run_in_batches
from kmeans_core.experiments.starts.diagnosis import reference_clustering
from kmeans_core.experiments.starts.minima import AS_GOOD, Minima, excess_over, find_minima

SEEDING_SHARE = 0.3


class Race(NamedTuple):
    """Run `i * n_seeds + seed` is `trace(X, k, init, random_state=seed)` for initialiser i."""

    n_seeds: int
    starts: Floats
    outcomes: Outcomes
    minima: Minima
    best_inertia: float
    """The least found, by these runs or by the thorough search."""

    def origin(self, run: int) -> tuple[str, int]:
        """The run's initialiser and seed."""
        return list(INITIALIZERS)[run // self.n_seeds], run % self.n_seeds

    @property
    def excess(self) -> Floats:
        """(initialisers, seeds) each run's WCSS above the best found, as a share of that."""
        return excess_over(self.outcomes.inertia, self.best_inertia).reshape(-1, self.n_seeds)

    @property
    def iterations(self) -> Ints:
        """(initialisers, seeds) each run's number of iterations."""
        return self.outcomes.n_iter.reshape(-1, self.n_seeds)

    @property
    def success(self) -> Floats:
        """For each initialiser, the share of its runs that reach the best found."""
        shares: Floats = (self.excess <= AS_GOOD).mean(axis=1)
        return shares


def race(
    X: Floats, k: int, n_seeds: int = 200, progress: Callable[[float], object] | None = None
) -> Race:
    """Run every initialiser on X with each seed below `n_seeds`. `progress` gets the share done."""
    problem = Problem(X)
    seeds = [np.random.SeedSequence(seed) for seed in range(n_seeds)]

    def starts_by(init: str) -> list[Floats]:
        rngs = list(map(np.random.default_rng, seeds))
        return [start.centers for start in problem.starts(init, k, rngs)]

    seeding = part_of(progress, 0, SEEDING_SHARE)
    starts = np.concatenate(parallel_map(starts_by, list(INITIALIZERS), seeding, alone=True))
    outcomes = run_in_batches(problem, starts, part_of(progress, SEEDING_SHARE, 1))
    best = min(reference_clustering(problem, k).inertia, outcomes.inertia.min())
    return Race(n_seeds, starts, outcomes, find_minima(outcomes), float(best))
