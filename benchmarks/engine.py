"""The compiled engine beside scikit-learn, and faiss if it is installed.

With a folder as its argument it also runs `refine` on the labelled sets there (x,y,label CSVs).
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from sklearn import cluster, metrics
from sklearn.datasets import make_blobs

from benchmarks.labelled_sets import labelled_sets
from benchmarks.report import peak_bytes, print_header, print_machine, print_row, seconds
from kmeans_core import KMeans, silhouette_samples
from kmeans_core.arrays import Floats
from kmeans_core.warming import warm_up
from kmeans_ui.presentation.numbers import duration


def blobs(n: int, k: int, d: int = 2) -> Floats:
    X: Floats = make_blobs(n, d, centers=k, random_state=0)[0]
    return X


def with_outliers(n: int, k: int) -> Floats:
    X = blobs(n, k)
    X[::1000] *= 1000
    return X


def rested(work: Callable[[], object], repeats: int) -> float:
    """Timed after a pause, in which the other library's idle threads stop spinning."""
    time.sleep(0.3)
    return seconds(work, repeats)


def print_times(work: str, ours: float, theirs: float, agree: bool, faiss: str = "") -> None:
    ratio = f"{theirs / ours:.1f}×"
    print_row([work, duration(ours), duration(theirs), ratio, "yes" if agree else "NO", faiss])


def faiss_time(X: Floats, start: Floats, n_iter: int) -> str:
    if find_spec("faiss") is None:
        return ""
    import faiss

    points, centers = X.astype(np.float32), start.astype(np.float32)
    model = faiss.Kmeans(X.shape[1], len(start), niter=n_iter, max_points_per_centroid=len(X))
    return duration(rested(lambda: model.train(points, init_centroids=centers), 1))


def compare_fit(name: str, X: Floats, k: int) -> None:
    start = X[np.random.default_rng(0).choice(len(X), k, replace=False)]
    ours = KMeans(k, init=start).fit(X)
    theirs = cluster.KMeans(k, init=start, n_init=1, tol=0).fit(X)
    agree = ours.n_iter_ == theirs.n_iter_ and np.array_equal(ours.labels_, theirs.labels_)
    repeats = 301 if len(X) < 10_000 else 5
    print_times(
        f"fit, {name}, {len(X):,} points, k = {k} ({ours.n_iter_} iterations)",
        rested(lambda: ours.fit(X), repeats),
        rested(lambda: theirs.fit(X), repeats),
        agree and np.allclose(ours.cluster_centers_, theirs.cluster_centers_),
        faiss_time(X, start, ours.n_iter_),
    )


def compare_sweep(X: Floats) -> None:
    inertias = []

    def sweep(kind: type[KMeans]) -> None:
        fits = [kind(k, n_init=10, tol=0, random_state=0).fit(X) for k in range(1, 16)]
        inertias.append([fit.inertia_ for fit in fits])

    ours, theirs = rested(lambda: sweep(KMeans), 3), rested(lambda: sweep(cluster.KMeans), 1)
    # The two draw different starts, so their best runs can only be alike.
    agree = np.allclose(inertias[0], inertias[-1], rtol=0.05)
    print_times(f"k = 1 to 15, 10 starts each, {len(X):,} points", ours, theirs, agree)


def compare_silhouette(k: int) -> None:
    X = blobs(20_000, k)
    labels = KMeans(k, random_state=0).fit_predict(X)
    found = [silhouette_samples(X, labels)]
    ours = rested(lambda: silhouette_samples(X, labels), 5)
    theirs = rested(lambda: found.append(metrics.silhouette_samples(X, labels)), 1)
    print_times(
        f"silhouette, 20,000 points, k = {k}", ours, theirs, np.allclose(found[0], found[1])
    )


def compare_refine(folder: Path) -> None:
    print_header("Set", "k", "`refine=True` found", "time", "scikit-learn `n_init=10`", "time")
    for name, X, truth in labelled_sets(folder):
        means = np.array([X[truth == label].mean(axis=0) for label in np.unique(truth)])
        k = len(means)
        reference = cluster.KMeans(k, init=means, n_init=1, tol=0).fit(X).inertia_
        cells: list[object] = [name, k]
        for model in (KMeans(k, refine=True).fit(X), cluster.KMeans(k, n_init=10)):
            began = time.perf_counter()
            ends = [model.set_params(random_state=seed).fit(X).inertia_ for seed in range(20)]
            found = sum(end <= 1.001 * reference for end in ends)
            cells += [f"{found} of 20", duration((time.perf_counter() - began) / 20)]
        print_row(cells)


def measure_scaling() -> None:
    print_header("Points", "an iteration, index included", "peak memory, data included")
    for n in (1_000_000, 10_000_000):
        X = blobs(n, 15)
        model = KMeans(15, init=np.random.default_rng(0).uniform(-10, 10, (15, 2)), max_iter=30)
        each = rested(partial(model.fit, X), 5) / model.n_iter_
        memory = 1 + peak_bytes(partial(model.fit, X)) / X.nbytes
        print_row([f"{n:,}", duration(each), f"{memory:.1f}× the data"])


def main() -> None:
    print_machine("numba", "numpy", "scikit-learn")
    warm_up()
    print_header("Work", "ours", "scikit-learn", "ratio", "same answer", "faiss (float32)")
    for n, k in [(100_000, 15), (1_000_000, 15), (100_000, 100), (1000, 3)]:
        compare_fit("blobs", blobs(n, k), k)
    compare_fit("log-normal", np.random.default_rng(0).lognormal(0, 2, (200_000, 2)), 20)
    compare_fit("far outliers", with_outliers(200_000, 20), 20)
    compare_fit("16-D blobs", blobs(50_000, 20, d=16), 20)
    compare_fit("16-D noise", np.random.default_rng(0).normal(size=(50_000, 16)), 20)
    compare_sweep(blobs(100_000, 15))
    for k in (3, 5, 10):
        compare_silhouette(k)
    for folder in sys.argv[1:]:
        compare_refine(Path(folder))
    measure_scaling()


if __name__ == "__main__":
    main()
