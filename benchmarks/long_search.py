"""How often the thorough search ends where a far longer one does, on up to 1,000 rows.

Each core takes instances of its own, so the times are those of one core.
"""

import os
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.instances import Instance, instances
from benchmarks.optimum import REACHED, SEARCHES
from benchmarks.report import print_header, print_machine, print_row
from kmeans_core import KMeans, warm_up
from kmeans_core.common.arrays import Floats
from kmeans_core.engine.problem import Problem
from kmeans_core.fitting.optimum.evolution import evolve
from kmeans_core.fitting.search import BEST, search
from kmeans_ui.presentation.numbers import duration

UNTUNED = 1
"""The search was tuned on the instances of seed 0."""
SEEDS = (0, 1)
N_LONGER = 8
NO_LIMIT = 10**12


def _wcss_of(model: Callable[..., KMeans], X: Floats, k: int, seed: int) -> float:
    return float(model(k, random_state=seed).fit(X).inertia_)


def _as_in_the_app(X: Floats, k: int, seed: int) -> float:
    return search(Problem(X), k, seed, BEST).inertia


WAYS: dict[str, Callable[[Floats, int, int], float]] = {
    **{title: partial(_wcss_of, model) for title, model in SEARCHES.items()},
    "the app's “best found”": _as_in_the_app,
}


def far_longer(X: Floats, k: int) -> float:
    """Many more searches with no allowance, each of which also breeds from the best so far."""
    problem, rng = Problem(X), np.random.default_rng(len(SEEDS))
    best = search(problem, k, rng, BEST)
    for number in range(N_LONGER):
        # Once with every child polished, in case the sparing way misses something.
        best = evolve(problem, best, rng, NO_LIMIT, at_length=number > 0)
    return best.inertia


def try_all(instance: Instance) -> Floats:
    """(ways, seeds, 2) each try's share above the least WCSS that any found, and its time."""
    _, X, k = instance
    results = np.empty((len(WAYS), len(SEEDS), 2))
    for way, find in enumerate(WAYS.values()):
        for seed in SEEDS:
            began = time.perf_counter()
            results[way, seed] = find(X, k, seed), time.perf_counter() - began
    results[..., 0] = results[..., 0] / min(results[..., 0].min(), far_longer(X, k)) - 1
    return results


def _on_one_core() -> None:
    os.environ["KMEANS_THREADS"] = "1"
    threadpool_limits(1)
    warm_up()


def main() -> None:
    print_machine("numba", "scikit-learn")
    with ProcessPoolExecutor(initializer=_on_one_core) as pool:
        results = np.concatenate(list(pool.map(try_all, instances(UNTUNED))), axis=1)
    print_header("Search", "reaches the least known", "worst miss", "median time", "longest")
    for title, (excess, times) in zip(WAYS, results.transpose(0, 2, 1), strict=True):
        reached = f"{np.sum(excess <= REACHED)} of {len(excess)}"
        spent = duration(float(np.median(times))), duration(times.max())
        print_row([title, reached, f"{excess.max():.2%}", *spent])


if __name__ == "__main__":
    main()
