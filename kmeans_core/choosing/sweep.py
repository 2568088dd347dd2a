"""Fit every k, on the data and on noise, and keep what the criteria need."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.breathing import best_found
from kmeans_core.choosing.reference import N_REFERENCES, fit_reference, principal_extents
from kmeans_core.choosing.silhouettes import Silhouettes, measure_silhouettes
from kmeans_core.choosing.valleys import Valleys, measure_valleys
from kmeans_core.engine.problem import Fit, Problem, nearest_centers
from kmeans_core.threads import parallel_map

VALLEY_SAMPLE = 20_000


class ScoredFit(NamedTuple):
    """Without the labels, which are those of the nearest centres."""

    centers: Floats
    inertia: float
    sizes: Ints
    silhouettes: Silhouettes
    valleys: Valleys

    def renumbered(self, order: Ints) -> "ScoredFit":
        silhouettes = self.silhouettes._replace(labels=order.argsort()[self.silhouettes.labels])
        return self._replace(
            centers=self.centers[order], sizes=self.sizes[order], silhouettes=silhouettes
        )


@dataclass(frozen=True, eq=False)
class Sweep:
    n_points: int
    n_features: int
    fits: list[ScoredFit]
    """By k from 1."""
    noise_inertia: Floats
    """(references, k)"""
    noise_silhouette: Floats

    @cached_property
    def ks(self) -> Ints:
        return np.arange(1, len(self.fits) + 1)

    @cached_property
    def inertia(self) -> Floats:
        return np.array([fit.inertia for fit in self.fits])


def sweep(
    X: Floats, k_max: int, rng: np.random.Generator, progress: Callable[[float], object] | None
) -> Sweep:
    n, d = X.shape
    problem, extents = Problem(X), principal_extents(X)
    sample = rng.choice(n, min(n, VALLEY_SAMPLE), replace=False)
    # A stream for each task, so that the result does not depend on which thread takes it.
    streams = rng.spawn(k_max + N_REFERENCES)

    def score(fit: Fit, stream: np.random.Generator) -> ScoredFit:
        return ScoredFit(
            fit.centers,
            fit.inertia,
            np.bincount(fit.labels, minlength=len(fit.centers)),
            measure_silhouettes(X, fit.labels, stream),
            measure_valleys(X[sample], fit.labels[sample], fit.centers),
        )

    def report(begin: float, span: float, share: float) -> None:
        if progress:
            progress(begin + span * share)

    fits = parallel_map(
        lambda k: score(best_found(problem, k, streams[k - 1]), streams[k - 1]),
        range(1, k_max + 1),
        partial(report, 0, 0.6),
    )
    for k in range(2, k_max + 1):
        # One more centre can always do better, so a rise is a bad local minimum.
        if fits[k - 1].inertia >= fits[k - 2].inertia:
            centers = fits[k - 2].centers
            farthest = X[nearest_centers(X, centers)[1][:, 0].argmax()]
            fits[k - 1] = score(problem.fit(np.vstack([centers, farthest])), streams[k - 1])
    noise = parallel_map(
        partial(fit_reference, extents, n, k_max), streams[k_max:], partial(report, 0.6, 0.4)
    )
    noise_inertia, noise_silhouette = np.array(noise).transpose(1, 0, 2)
    return Sweep(n, d, fits, noise_inertia, noise_silhouette)
