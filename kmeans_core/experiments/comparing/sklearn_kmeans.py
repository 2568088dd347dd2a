"""scikit-learn's KMeans, on the very values that ours gets, unless it would lose their digits."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from sklearn import cluster

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.caching import cached_property

FAR_FROM_ZERO = 1e5
"""Times the data's extent. From there on, a square keeps fewer than six digits of a difference."""
WORK_TO_REPEAT = 500_000_000
"""Up to so many products in all, each iteration is found by a fit from the start."""


class Clustering(NamedTuple):
    """Where a run stands after `n_iter` iterations."""

    centers: Floats
    labels: Ints
    n_iter: int


@contextmanager
def quietly() -> Iterator[None]:
    """scikit-learn warns of empty clusters and loose graphs, which the pages show anyway."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        yield


def is_far_from_zero(X: Floats) -> bool:
    """Whether X must be moved to the origin, for scikit-learn to keep its digits."""
    return bool(np.abs(X).max() > FAR_FROM_ZERO * np.ptp(X, axis=0).max() > 0)


class Yardstick:
    """Runs scikit-learn on X, or on X less its mean if that `is_far_from_zero`.

    Moving X changes how ties are rounded, and so can change where a run ends.
    """

    def __init__(self, X: Floats) -> None:
        self._X = X
        self.origin = X.mean(axis=0) if is_far_from_zero(X) else np.zeros(X.shape[1])

    @cached_property
    def centred(self) -> Floats:
        """X less the `origin`, which is what scikit-learn is given."""
        return np.ascontiguousarray(self._X - self.origin)

    def model(self, k: int, start: Floats | None = None, **options: Any) -> Any:
        """An unfitted scikit-learn `KMeans` with these `options`, from `start` or by k-means++."""
        init = "k-means++" if start is None else np.ascontiguousarray(start - self.origin)
        return cluster.KMeans(k, init=init, **options)

    def fit(self, model: Any) -> Clustering:
        """Fit a model that `model()` made, and return its result."""
        with quietly():
            model.fit(self.centred)
        return Clustering(model.cluster_centers_ + self.origin, model.labels_, int(model.n_iter_))

    def iterate(self, start: Floats, count: int) -> Iterator[Clustering]:
        """The first assignment and then `count` iterations, each of them scikit-learn's work."""
        model = self.model(len(start), start, n_init=1, max_iter=1, tol=0)
        self.fit(model)
        # It has no way to stop before the first update, but it can predict from the start.
        # `fit` centres the data once more, and that rounding decides its ties.
        residue = self.centred.mean(axis=0)
        model.cluster_centers_ = model.init - residue
        yield Clustering(start, model.predict(self.centred - residue), 0)
        # Going on from the last centres rounds them anew, which can turn a tie the other way.
        from_the_start = self._X.size * len(start) * count**2 / 2 <= WORK_TO_REPEAT
        for iteration in range(1, count + 1):
            model.max_iter = iteration if from_the_start else 1
            yield self.fit(model)._replace(n_iter=iteration)
            if not from_the_start:
                model.init = model.cluster_centers_
