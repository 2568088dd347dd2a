"""Fit both libraries to the same data, time them, and measure how far their results agree."""

import time
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from typing import NamedTuple

import numpy as np
from sklearn.metrics import adjusted_rand_score
from threadpoolctl import threadpool_limits

from kmeans_core.algorithm.lloyd import cluster_inertia
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.matching import match_groups, overlap_table
from kmeans_core.common.progress import Progress
from kmeans_core.common.renumbering import renumber
from kmeans_core.experiments.comparing.interrupting import with_checkpoints
from kmeans_core.experiments.comparing.sklearn_kmeans import Clustering, Yardstick
from kmeans_core.fitting.estimator import KMeans
from kmeans_core.fitting.search import Refine

OUR_SHARE = 0.2
MOST_TIMINGS = 7
TIMING_SECONDS = 0.1
"""A fit is repeated until the repeats have taken this long together."""
LONG_FIT = 1.5
"""In seconds. A longer fit of scikit-learn's is made only once."""


class Entry(NamedTuple):
    """One library's result, and the time that its fit took."""

    centers: Floats
    labels: Ints
    n_iter: int
    cluster_inertia: Floats
    seconds: float

    def renumbered(self, order: Ints) -> "Entry":
        """The same result, with cluster `order[j]` now numbered j."""
        labels, centers, inertia = renumber(order, self.labels, self.centers, self.cluster_inertia)
        return self._replace(centers=centers, labels=labels, cluster_inertia=inertia)


class Contest(NamedTuple):
    """Both libraries' results, and the adjusted Rand index between them."""

    ours: Entry
    theirs: Entry
    """Renumbered so that each cluster has the number of its counterpart in `ours`."""
    rand_index: float


class _AwaitedKMeans(KMeans):
    """It searches as thoroughly as the other pages do, and keeps nobody waiting for longer."""

    _is_awaited = True


def contest(
    X: Floats,
    k: int,
    *,
    start: Floats | None = None,
    n_init: int = 1,
    refine: Refine = False,
    max_iter: int = 300,
    tol: float = 0.0,
    seed: int = 0,
    progress: Progress = None,
) -> Contest:
    """Fit our k-means and scikit-learn's to X with k clusters, and time both.

    Both begin at `start`, or without one each draws its own `n_init` starts by k-means++ from
    `seed`. `max_iter` and `tol` are as in `KMeans`, and `refine` applies to ours alone.
    `progress` is told the share done.
    """
    init = "k-means++" if start is None else start
    our_model = _AwaitedKMeans(k, init, n_init, max_iter, tol, seed, refine)
    yardstick = Yardstick(X)
    their_model = yardstick.model(
        k, start, n_init=n_init, max_iter=max_iter, tol=tol, random_state=seed
    )

    def fit_ours() -> Clustering:
        our_model.fit(X)
        return Clustering(our_model.cluster_centers_, our_model.labels_, our_model.n_iter_)

    # Ours goes first, because scikit-learn's threads spin on for a while after their work.
    ours, our_seconds = _timed(fit_ours)
    if progress:
        progress(OUR_SHARE)
    time_theirs = partial(_timed, lambda: yardstick.fit(their_model), is_theirs=True)
    theirs, their_seconds = time_theirs()
    if their_seconds < LONG_FIT:
        # On a busy computer its threads can spend far longer waiting than working.
        with threadpool_limits(1, "openmp"):
            their_seconds = min(their_seconds, time_theirs()[1])
    partners = match_groups(overlap_table(theirs.labels, ours.labels, k, k))
    their_inertia = cluster_inertia(X, theirs.labels, theirs.centers)
    return Contest(
        Entry(*ours, cluster_inertia(X, ours.labels, ours.centers), our_seconds),
        Entry(*theirs, their_inertia, their_seconds).renumbered(partners.argsort()),
        float(adjusted_rand_score(ours.labels, theirs.labels)),
    )


def largest_distance(these: Floats, those: Floats) -> float:
    """The largest distance between a row of `these` and the same row of `those`."""
    return float(np.linalg.norm(these - those, axis=1).max())


def _timed(fit: Callable[[], Clustering], is_theirs: bool = False) -> tuple[Clustering, float]:
    """The fastest of a few fits. Ours gets at least two, as the first may have had to compile.

    Only the first of scikit-learn's is given checkpoints, since any others are brief.
    """
    times: list[float] = []
    while True:
        checkpoint()
        with with_checkpoints() if is_theirs and not times else nullcontext():
            began = time.perf_counter()
            result = fit()
            times.append(time.perf_counter() - began)
        is_long = is_theirs and times[0] >= LONG_FIT
        if is_long or len(times) > MOST_TIMINGS or sum(times[1:]) > TIMING_SECONDS:
            return result, min(times)
