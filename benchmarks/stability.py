"""Our stability on a large table, beside a full bootstrap with scikit-learn's ten starts."""

import time

import numpy as np
from sklearn.cluster import KMeans

from benchmarks.report import print_header, print_machine, print_row
from kmeans_core import warm_up
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matching import overlap_table
from kmeans_core.tables.describing.stability import N_RESAMPLES, stabilities
from kmeans_ui.presentation.numbers import duration

N_ROWS, N_COLUMNS = 50_000, 8


def full_bootstrap(X: Floats, labels: Ints, k: int) -> Floats:
    rng, overlaps = np.random.default_rng(1), []
    for seed in range(N_RESAMPLES):
        drawn = rng.integers(len(X), size=len(X))
        rows = np.unique(drawn)
        again = KMeans(k, n_init=10, tol=0, random_state=seed).fit(X[drawn]).predict(X[rows])
        shared = overlap_table(labels[rows], again, k, k)
        either = shared.sum(axis=0) + shared.sum(axis=1)[:, np.newaxis] - shared
        overlaps.append((shared / either).max(axis=1))
    means: Floats = np.mean(overlaps, axis=0)
    return means


def main() -> None:
    print_machine("scikit-learn")
    warm_up()
    rng = np.random.default_rng(0)
    noise = rng.normal(size=(N_ROWS, N_COLUMNS))
    tables = {
        "a slightly long cloud": (noise * np.linspace(1.15, 1, N_COLUMNS), 3),
        "five overlapping groups": (
            noise + rng.normal(0, 0.4, (5, N_COLUMNS))[np.arange(N_ROWS) % 5],
            5,
        ),
        "a ball": (noise, 4),
    }
    print_header(f"{N_ROWS:,} × {N_COLUMNS}", "k", "ours", "time", "full bootstrap", "time")
    for title, (X, k) in tables.items():
        fit, cells = KMeans(k, n_init=10, random_state=0, tol=0).fit(X), []
        for is_ours in (True, False):
            began = time.perf_counter()
            found = (
                stabilities(X, fit.cluster_centers_)
                if is_ours
                else full_bootstrap(X, fit.labels_, k)
            )
            cells += [
                f"{found.min():.2f} to {found.max():.2f}",
                duration(time.perf_counter() - began),
            ]
        print_row([title, k, *cells])


if __name__ == "__main__":
    main()
