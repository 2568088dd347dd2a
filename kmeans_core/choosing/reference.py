"""What k-means makes of structureless data: uniform noise with the extent of the real data."""

from typing import NamedTuple

import numpy as np

from kmeans_core.choosing.pair_distances import pair_distances
from kmeans_core.common.arrays import Floats
from kmeans_core.data.projection import principal_axes
from kmeans_core.engine.problem import Problem
from kmeans_core.fitting.search import Effort, search
from kmeans_core.fitting.silhouette import silhouettes_of

N_REFERENCES = 12
FEW_REFERENCES, VERY_WIDE = 4, 300
"""In so many columns one set of noise is much like the next, and a quick sweep makes few."""
MOST_AXES = 1000
"""Finding more would take seconds, with no place to stop. So many rows give no more."""
N_STARTS = 3
SILHOUETTE_SAMPLE = 250
# A set of noise has as many points as the data, up to a limit that rises if k_max is large.
MOST_POINTS = 2000
MOST_POINTS_PER_CLUSTER = 60
QUICK_VALUES = 6000
ROUGH_TOL = 1e-4


class Reference(NamedTuple):
    """One set of noise, by k from 1."""

    inertia: Floats
    """Scaled to the number of real points."""
    silhouette: Floats


def count_references(n_features: int, quick: bool) -> int:
    """How many sets of noise a sweep makes."""
    return FEW_REFERENCES if quick and n_features > VERY_WIDE else N_REFERENCES


def principal_extents(X: Floats) -> Floats:
    """The sides of the box round X that lies along its principal axes."""
    if min(X.shape) > MOST_AXES:
        X = X[np.linspace(0, len(X) - 1, MOST_AXES, dtype=np.int64)]
    centred = X - X.mean(axis=0)
    if X.shape[1] > len(X) > VERY_WIDE:
        # The rows' products with each other give their places along the axes, and far sooner.
        variances, places = np.linalg.eigh(centred @ centred.T)
        along = (places * np.sqrt(np.maximum(variances, 0))).T[::-1]
    else:
        along = principal_axes(centred).T @ centred.T
    extents: Floats = np.ptp(along, axis=1)
    return extents


def fit_reference(
    extents: Floats, n: int, k_max: int, rng: np.random.Generator, quick: bool = False
) -> Reference:
    """Cluster one box of noise with sides `extents`, standing in for n points, at each k."""
    # A smaller set of noise looks a little more clustered, which only makes the verdict stricter.
    most_points = min(MOST_POINTS, QUICK_VALUES // len(extents)) if quick else MOST_POINTS
    size = min(n, max(most_points, MOST_POINTS_PER_CLUSTER * k_max))
    problem = Problem(rng.uniform(size=(size, len(extents))) * extents)
    inertia, silhouette = np.full((2, k_max), np.nan)
    sample = np.arange(min(size, SILHOUETTE_SAMPLE))
    pairs = pair_distances(problem.X, len(sample))
    for k in range(1, k_max + 1):
        fit = search(problem, k, rng, Effort(N_STARTS, tol=ROUGH_TOL / k))
        inertia[k - 1] = fit.inertia * n / size
        if 1 < np.count_nonzero(np.bincount(fit.labels)) < size:
            labels = fit.labels
            found = (
                pairs.silhouettes(labels) if pairs else silhouettes_of(problem.X, labels, sample)
            )
            silhouette[k - 1] = found.mean()
    return Reference(inertia, silhouette)
