"""Whether a cluster comes back when the rows are drawn afresh: Hennig's bootstrap."""

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.matching import overlap_table
from kmeans_core.common.matrices import Matrix, keeping
from kmeans_core.common.threads import parallel_map
from kmeans_core.common.weighted import Weights, among
from kmeans_core.engine.any_matrix import labels_on, problem_on

N_RESAMPLES = 20
N_FIRST, BEYOND_DOUBT, COSTLY_VALUES = 4, 0.99, 200_000
"""If resamples are that large, and the first few all overlap that much, no more are drawn."""
MOST_ROWS = 50_000
"""Hennig's thresholds are for resamples as large as the table. Smaller ones vary more."""
MOST_VALUES = 2_000_000
LEAST_ROWS = 2000
ROWS_PER_CLUSTER = 50
FRESH_STARTS = 3
ROUGH_TOL = 1e-4
CLEARLY_BETTER = 0.998
DISSOLVED = 0.6
STABLE = 0.75


def resample_size(X: Matrix, k: int) -> int:
    """How many rows each resample draws: as many as X has, unless that would take long."""
    n, d = len(X), X.shape[1]
    return min(n, max(min(MOST_ROWS, MOST_VALUES // d), LEAST_ROWS, ROWS_PER_CLUSTER * k))


def stabilities(X: Matrix, centers: Floats, weights: Weights = None) -> Floats:
    """(k,) each cluster's Jaccard overlap with its best match in a resample, on average.

    A row that is drawn brings its weight along.
    """
    means: Floats = overlaps_in_resamples(X, centers, weights).mean(axis=0)
    return means


def overlaps_in_resamples(X: Matrix, centers: Floats, weights: Weights) -> Floats:
    """(resamples, k) what `stabilities` takes the mean of."""
    k, labels = len(centers), labels_on(X, centers)
    size = resample_size(X, k)
    # More rows move the centres less, and a run that stopped early would pass for stable.
    tol = ROUGH_TOL * min(LEAST_ROWS / size, 1) ** 2

    def overlaps(rng: np.random.Generator) -> Floats:
        drawn = rng.integers(len(X), size=size)
        problem = problem_on(keeping(X, drawn), among(weights, drawn))
        fresh = problem.best_fit(problem.starts("k-means++", k, [rng] * FRESH_STARTS), tol=tol)
        # Unlucky starts are no instability. But a run from the found centres leans towards them.
        run_on = problem.fit(centers, tol=tol)
        again = (run_on if run_on.inertia < CLEARLY_BETTER * fresh.inertia else fresh).labels
        # Hennig counts a row that was drawn twice once.
        order = drawn.argsort()
        once = order[np.diff(drawn[order], prepend=-1) > 0]
        rows = drawn[once]
        shared = overlap_table(labels[rows], again[once], k, k, among(weights, rows))
        either = shared.sum(axis=1)[:, np.newaxis] + shared.sum(axis=0) - shared
        best: Floats = (shared / np.where(either > 0, either, 1)).max(axis=1)
        return best

    streams = np.random.default_rng(0).spawn(N_RESAMPLES)
    found = parallel_map(overlaps, streams[:N_FIRST])
    if size * X.shape[1] < COSTLY_VALUES or np.min(found) < BEYOND_DOUBT:
        found += parallel_map(overlaps, streams[N_FIRST:])
    return np.array(found)


def stability_in_words(stability: float) -> str:
    """Hennig's reading of a mean Jaccard overlap."""
    # By the figure that is shown beside the words.
    shown = round(stability, 2)
    if shown < DISSOLVED:
        return "not to be trusted"
    return "stable" if shown >= STABLE else "doubtful"
