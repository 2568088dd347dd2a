"""Time fits with bounds on the sizes: `python -m benchmarks.even_sizes`.

All but the first table need `pip install k-means-constrained`. The last takes most of an hour.
"""

import time
from functools import partial
from importlib.util import find_spec
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from sklearn import cluster
from sklearn.datasets import make_blobs

from benchmarks.fits import in_turns, rested
from benchmarks.report import peak_bytes, print_header, print_machine, print_row
from kmeans_core import KMeans, warm_up
from kmeans_core.common.arrays import Floats
from kmeans_ui.presentation.numbers import duration

ITERATIONS = 20
WITHIN = 0.05
PEER = "k-means-constrained"
WORK = list(product((5000, 20_000), (2, 20), (10, 20)))
TIMED_SEEDS = 10
WCSS_SEEDS = 100
"""Now and then the two end in different local optima, so a mean of few seeds is off by over 1%."""


class Pair(NamedTuple):
    X: Floats
    ours: KMeans
    theirs: Any
    their_time: float


def uneven_blobs(n: int, d: int, seed: int) -> Floats:
    """Seven overlapping groups of very different sizes, so that the bounds have work to do."""
    sizes = np.random.default_rng(seed).multinomial(n, np.arange(1, 8) / 28)
    X, _ = make_blobs(sizes, d, cluster_std=2.0, random_state=seed)
    return np.asarray(X)


def bounds_for(n: int, k: int, within: float) -> dict[str, Any]:
    return {"size_min": round(n / k * (1 - within)), "size_max": round(n / k * (1 + within))}


def one_start(X: Floats, k: int) -> dict[str, Any]:
    """Drawn by k-means++, as each library would draw its own."""
    return {"init": cluster.kmeans_plusplus(X, k, random_state=0)[0], "n_init": 1, "tol": 0}


def wcss(X: Floats, model: Any) -> float:
    return float(np.square(X - model.cluster_centers_[model.labels_]).sum())


def fit_both(n: int, d: int, k: int, seed: int) -> Pair:
    """From the same start, and for as many iterations."""
    from k_means_constrained import KMeansConstrained

    X = uneven_blobs(n, d, seed)
    # Half of the seeds ask for equal sizes, and half allow some difference.
    options = one_start(X, k) | bounds_for(n, k, WITHIN * (seed % 2))
    n_iter = KMeans(k, max_iter=ITERATIONS, **options).fit(X).n_iter_
    began = time.perf_counter()
    theirs = KMeansConstrained(k, max_iter=n_iter, **options).fit(X)
    their_time = time.perf_counter() - began
    return Pair(X, KMeans(k, max_iter=theirs.n_iter_, **options).fit(X), theirs, their_time)


def times_beside_the_peer() -> None:
    print_header("Work", "iterations", "ours", PEER, "ratio")
    for n, d, k in WORK:
        pairs = (fit_both(n, d, k, seed) for seed in range(TIMED_SEEDS))
        runs = [(ours.n_iter_, rested(partial(ours.fit, X), 5), took) for X, ours, _, took in pairs]
        n_iter, our_time, their_time = np.mean(runs, axis=0)
        times = duration(our_time), duration(their_time), f"{their_time / our_time:.0f}×"
        print_row([f"{n:,} × {d}, k = {k}", f"{n_iter:.0f}", *times])


def wcss_beside_the_peer() -> None:
    print_header("Work", "our mean WCSS against its", "standard error", "lower in", "best", "worst")
    for n, d, k in WORK:
        pairs = (fit_both(n, d, k, seed) for seed in range(WCSS_SEEDS))
        ours, theirs = np.transpose([(wcss(p.X, p.ours), wcss(p.X, p.theirs)) for p in pairs])
        gaps, each = (ours - theirs) / theirs.mean(), ours / theirs - 1
        mean = f"{gaps.mean():+.2%}", f"{gaps.std(ddof=1) / np.sqrt(len(gaps)):.2%}"
        lower = f"{np.count_nonzero(each < 0)} of {len(each)}"
        print_row(
            [f"{n:,} × {d}, k = {k}", *mean, lower, f"{each.min():+.0%}", f"{each.max():+.0%}"]
        )


def beside_no_bounds() -> None:
    peer = "scikit-learn, no bounds"
    print_header("Work", "sizes", "iterations", "ours", peer, "our time against its", "our memory")
    X = uneven_blobs(1_000_000, 2, seed=0)
    for k, within in ((20, 0), (20, WITHIN), (80, WITHIN)):
        options = one_start(X, k)
        options["max_iter"] = ITERATIONS
        ours = KMeans(k, **options, **bounds_for(len(X), k, within)).fit(X)
        theirs = cluster.KMeans(k, **options).fit(X)
        assert ours.n_iter_ == theirs.n_iter_
        our_time, their_time = in_turns(partial(ours.fit, X), partial(theirs.fit, X), 1)
        work = f"{len(X):,} × 2, k = {k}", f"±{within:.0%}" if within else "equal", ours.n_iter_
        times = duration(our_time), duration(their_time), f"{our_time / their_time:.2f}×"
        print_row([*work, *times, f"{peak_bytes(partial(ours.fit, X)) / 1e6:.0f} MB"])


if __name__ == "__main__":
    warm_up()
    has_peer = find_spec("k_means_constrained") is not None
    print_machine("numba", "scikit-learn", *[PEER] * has_peer)
    beside_no_bounds()
    if has_peer:
        times_beside_the_peer()
        wcss_beside_the_peer()
