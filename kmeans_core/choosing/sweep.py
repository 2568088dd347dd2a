"""Fit every k, on the data and on noise, and keep what the criteria need."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from kmeans_core.choosing.pair_distances import pair_distances
from kmeans_core.choosing.reference import count_references, fit_reference, principal_extents
from kmeans_core.choosing.silhouettes import Silhouettes, measure_silhouettes
from kmeans_core.choosing.valleys import Valleys, measure_valleys
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.caching import cached_property
from kmeans_core.common.progress import Progress, part_of
from kmeans_core.common.renumbering import renumber
from kmeans_core.common.threads import parallel_map
from kmeans_core.engine.problem import Fit, Problem, nearest_centers
from kmeans_core.fitting.search import GOOD, search

VALLEY_SAMPLE = 20_000
DATA_SHARE = 0.6
"""The part of the progress that goes to the data. The rest goes to the noise."""


class ScoredFit(NamedTuple):
    """The clustering at one k. It keeps no labels: they are those of the nearest centres."""

    centers: Floats
    inertia: float
    sizes: Ints
    silhouettes: Silhouettes
    valleys: Valleys

    def renumbered(self, order: Ints) -> "ScoredFit":
        """The same fit, with cluster `order[j]` now numbered j."""
        labels, centers, sizes = renumber(order, self.silhouettes.labels, self.centers, self.sizes)
        silhouettes = self.silhouettes._replace(labels=labels)
        return self._replace(centers=centers, sizes=sizes, silhouettes=silhouettes)


@dataclass(frozen=True, eq=False)
class Sweep:
    """The clustering of the data at each k, and what k-means makes of noise at the same k."""

    n_points: int
    n_features: int
    fits: list[ScoredFit]
    """By k from 1."""
    noise_inertia: Floats
    """(references, k)"""
    noise_silhouette: Floats

    @cached_property
    def ks(self) -> Ints:
        """The values of k that were tried: 1, 2, ..."""
        return np.arange(1, len(self.fits) + 1)

    @cached_property
    def inertia(self) -> Floats:
        """The WCSS at each k."""
        return np.array([fit.inertia for fit in self.fits])


def sweep(
    X: Floats, k_max: int, rng: np.random.Generator, progress: Progress, quick: bool = False
) -> Sweep:
    """Fit X and the noise at each k up to `k_max`, telling `progress` the share done."""
    n, d = X.shape
    problem = Problem(X)
    fits = fit_each_k(problem, k_max, rng, part_of(progress, 0, DATA_SHARE))
    noise = parallel_map(
        partial(fit_reference, principal_extents(X), n, k_max, quick=quick),
        rng.spawn(count_references(d, quick)),
        part_of(progress, DATA_SHARE, 1),
        alone=not problem.is_compiled,
    )
    noise_inertia, noise_silhouette = np.array(noise).transpose(1, 0, 2)
    return Sweep(n, d, fits, noise_inertia, noise_silhouette)


def fit_each_k(
    problem: Problem,
    k_max: int,
    rng: np.random.Generator,
    progress: Progress,
    like: Sweep | None = None,
) -> list[ScoredFit]:
    """The best clustering found at each k from 1 to `k_max`, scored.

    With `like`, a sweep of nearly the same points, it only runs on from that one's centres.
    """
    X = problem.X
    sample = rng.choice(len(X), min(len(X), VALLEY_SAMPLE), replace=False)
    sampled, pairs = X[sample], pair_distances(X, len(X))
    # A stream for each task, so that the result does not depend on which thread takes it.
    streams = rng.spawn(k_max)

    def score(fit: Fit, stream: np.random.Generator) -> ScoredFit:
        sizes = np.bincount(fit.labels, minlength=len(fit.centers))
        return ScoredFit(
            fit.centers,
            fit.inertia,
            sizes,
            measure_silhouettes(X, fit.labels, stream, pairs=pairs),
            measure_valleys(sampled, fit.labels[sample], fit.centers, sizes),
        )

    def fit_at(k: int) -> Fit:
        if like:
            return problem.fit(like.fits[k - 1].centers)
        return search(problem, k, streams[k - 1], GOOD)

    fits = parallel_map(
        lambda k: score(fit_at(k), streams[k - 1]),
        range(1, k_max + 1),
        progress,
        alone=not problem.is_compiled,
    )
    for k in range(2, k_max + 1):
        # One more centre can always do better, so a rise is a bad local minimum.
        if fits[k - 1].inertia >= fits[k - 2].inertia:
            centers = fits[k - 2].centers
            farthest = X[nearest_centers(X, centers)[1][:, 0].argmax()]
            fits[k - 1] = score(problem.fit(np.vstack([centers, farthest])), streams[k - 1])
    return fits
