"""scikit-learn's KMeans, always given centred data: far from the origin it loses digits."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any, NamedTuple

from sklearn import cluster

from kmeans_core.arrays import Floats, Ints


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


class Yardstick:
    """Runs scikit-learn on X less its mean, and gives the results where X lies."""

    def __init__(self, X: Floats) -> None:
        self._X = X
        self.origin = X.mean(axis=0)

    @cached_property
    def centred(self) -> Floats:
        """X less its mean."""
        centred: Floats = self._X - self.origin
        return centred

    def model(self, k: int, start: Floats | None = None, **options: Any) -> Any:
        """An unfitted scikit-learn `KMeans` with these `options`, from `start` or by k-means++."""
        init = "k-means++" if start is None else start - self.origin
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
        for iteration in range(1, count + 1):
            yield self.fit(model)._replace(n_iter=iteration)
            model.init = model.cluster_centers_
