"""Other algorithms, for shapes that k-means cannot see. They are scikit-learn's."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from sklearn.cluster import DBSCAN, SpectralClustering
from sklearn.mixture import GaussianMixture
from sklearn.neighbors import NearestNeighbors

from kmeans_core.algorithm.lloyd import mean_variance
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.experiments.comparing.interrupting import with_checkpoints
from kmeans_core.experiments.comparing.sklearn_kmeans import quietly
from kmeans_core.fitting.estimator import KMeans

MOST_POINTS = 2000
"""Spectral clustering takes seconds past this, so callers pass a sample."""
MOST_FEATURES = 100
"""A Gaussian mixture keeps a d x d matrix for each cluster."""
NEIGHBOURS = 10
LEAST_COVER = 0.8
"""DBSCAN should leave no more than the rest as noise and crumbs."""
CRUMB_SHARE = 1 / 8
"""A DBSCAN cluster smaller than this share of an average one is a crumb, and is not counted."""
POINTS_PER_NEIGHBOUR = 8
"""In small data DBSCAN looks at fewer neighbours: one for this many points."""
USUAL_RADIUS_SHARE = 0.92
"""DBSCAN's usual radius reaches the neighbours of this share of the points."""
RADIUS_FACTORS = np.geomspace(1.4, 0.5, 12)
"""The multiples of the usual radius that are tried, widest first."""


class Grouping(NamedTuple):
    """An algorithm's result, with centres and covariances if it has such things."""

    labels: Ints
    """-1 marks noise."""
    centers: Floats | None = None
    covariances: Floats | None = None


def _k_means(X: Floats, k: int, seed: int) -> Grouping:
    model = KMeans(k, n_init=10, random_state=seed).fit(X)
    return Grouping(model.labels_, model.cluster_centers_)


def _gaussian_mixture(X: Floats, k: int, seed: int) -> Grouping:
    model = GaussianMixture(
        k, n_init=5 if k <= 10 else 1, tol=1e-4, max_iter=200, random_state=seed
    )
    return Grouping(model.fit_predict(X), model.means_, model.covariances_)


def _dbscan(X: Floats, k: int, seed: int) -> Grouping:
    """No one radius suits all shapes, so it takes the widest that comes nearest to k clusters."""
    count = min(NEIGHBOURS, max(len(X) // POINTS_PER_NEIGHBOUR, 1))
    distances = NearestNeighbors(n_neighbors=count).fit(X).kneighbors()[0][:, -1]
    usual = max(float(np.quantile(distances, USUAL_RADIUS_SHARE)), 1e-12)
    tries = [
        DBSCAN(usual * factor, min_samples=count // 2 + 1).fit_predict(X)
        for factor in RADIUS_FACTORS
    ]

    def misfit(labels: Ints) -> tuple[bool, int]:
        sizes = np.bincount(labels[labels >= 0])
        sizable = sizes[sizes >= CRUMB_SHARE * len(X) / k]
        return bool(sizable.sum() < LEAST_COVER * len(X)), abs(len(sizable) - k)

    return Grouping(min(tries, key=misfit))


def _spectral(X: Floats, k: int, seed: int) -> Grouping:
    model = SpectralClustering(
        k,
        affinity="nearest_neighbors",
        n_neighbors=min(NEIGHBOURS, len(X) - 1),
        assign_labels="cluster_qr",
        random_state=seed,
    )
    return Grouping(model.fit_predict(X))


@dataclass(frozen=True)
class Algorithm:
    """An entry of `ALGORITHMS`. `group` takes X, k and a seed."""

    title: str
    idea: str
    group: Callable[[Floats, int, int], Grouping]


ALGORITHMS: dict[str, Algorithm] = {
    "k-means": Algorithm("k-means", "Round clusters with straight borders.", _k_means),
    "mixture": Algorithm(
        "Gaussian mixture",
        "Ellipses of any size and tilt, drawn at 2 deviations.",
        _gaussian_mixture,
    ),
    "dbscan": Algorithm(
        "DBSCAN",
        "Dense regions of any shape. Its radius is tuned towards k; grey is noise.",
        _dbscan,
    ),
    "spectral": Algorithm("Spectral clustering", "Chains of near neighbours.", _spectral),
}


def group_with(name: str, X: Floats, k: int, seed: int = 0) -> Grouping:
    """Group X into about k clusters with the algorithm called `name` in `ALGORITHMS`.

    Raises ValueError, with a sentence for the user, if the data does not suit.
    """
    if len(X) > MOST_POINTS or X.shape[1] > MOST_FEATURES:
        raise ValueError(f"It is limited to {MOST_POINTS:,} points and {MOST_FEATURES} columns.")
    if len(X) < k + 2:
        raise ValueError(f"It needs at least {k + 2} points for k = {k}.")
    # These algorithms have absolute tolerances, and some expand squares.
    origin, unit = X.mean(axis=0), mean_variance(X) ** 0.5 or 1.0
    with quietly(), with_checkpoints():
        labels, centers, covariances = ALGORITHMS[name].group((X - origin) / unit, k, seed)
    return Grouping(
        labels,
        None if centers is None else centers * unit + origin,
        None if covariances is None else covariances * unit**2,
    )
