"""Fit both libraries to the same data, time them, and measure how far their results agree."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from sklearn.metrics import adjusted_rand_score
from threadpoolctl import threadpool_limits

from kmeans_core.arrays import Floats, Ints
from kmeans_core.comparing.yardstick import Clustering, Yardstick
from kmeans_core.estimator import KMeans
from kmeans_core.lloyd import cluster_inertia
from kmeans_core.matching import match_groups, overlap_table

MOST_TIMINGS = 7
TIMING_SECONDS = 0.1
LONG_FIT = 2.0


class Entry(NamedTuple):
    centers: Floats
    labels: Ints
    n_iter: int
    cluster_inertia: Floats
    seconds: float

    def renumbered(self, order: Ints) -> "Entry":
        labels, inertia = order.argsort()[self.labels], self.cluster_inertia[order]
        return self._replace(centers=self.centers[order], labels=labels, cluster_inertia=inertia)


class Contest(NamedTuple):
    ours: Entry
    theirs: Entry
    """Renumbered so that each cluster has the number of its counterpart in `ours`."""
    rand_index: float


def contest(
    X: Floats,
    k: int,
    *,
    start: Floats | None = None,
    n_init: int = 1,
    refine: bool = False,
    max_iter: int = 300,
    tol: float = 0.0,
    seed: int = 0,
) -> Contest:
    """Both begin at `start`, or without one each draws its own `n_init` starts by k-means++."""
    init = "k-means++" if start is None else start
    our_model = KMeans(k, init, n_init, max_iter, tol, seed, refine)
    yardstick = Yardstick(X)
    their_model = yardstick.model(
        k, start, n_init=n_init, max_iter=max_iter, tol=tol, random_state=seed
    )

    def fit_ours() -> Clustering:
        our_model.fit(X)
        return Clustering(our_model.cluster_centers_, our_model.labels_, our_model.n_iter_)

    # Ours goes first, because scikit-learn's threads spin on for a while after their work.
    ours, our_seconds = _timed(fit_ours)
    theirs, their_seconds = _timed(lambda: yardstick.fit(their_model))
    if their_seconds < LONG_FIT:
        # On a busy computer its threads can spend far longer waiting than working.
        with threadpool_limits(1, "openmp"):
            their_seconds = min(their_seconds, _timed(lambda: yardstick.fit(their_model))[1])
    partners = match_groups(overlap_table(theirs.labels, ours.labels, k, k))
    their_inertia = cluster_inertia(X, theirs.labels, theirs.centers)
    return Contest(
        Entry(*ours, cluster_inertia(X, ours.labels, ours.centers), our_seconds),
        Entry(*theirs, their_inertia, their_seconds).renumbered(partners.argsort()),
        float(adjusted_rand_score(ours.labels, theirs.labels)),
    )


def largest_distance(these: Floats, those: Floats) -> float:
    return float(np.linalg.norm(these - those, axis=1).max())


def _timed(fit: Callable[[], Clustering]) -> tuple[Clustering, float]:
    """The fastest of a few fits, so none is cold. A fit of seconds needs no warming."""
    times: list[float] = []
    while True:
        began = time.perf_counter()
        result = fit()
        times.append(time.perf_counter() - began)
        if times[0] > LONG_FIT or len(times) > MOST_TIMINGS or sum(times[1:]) > TIMING_SECONDS:
            return result, min(times)
