"""Run EM and record every iteration."""

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core.algorithm import lloyd
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.validation import as_centers, as_points, check_count, check_non_negative
from kmeans_core.mixtures.em import Mixture, Shape, refit, share_out, spread_of

FLOOR_SHARE = 1e-6
"""Of the data's variance, added to every cluster's. It is scikit-learn's `reg_covar`."""
LEAST_VARIANCE = 1e-280
"""Below this, the floor would round to 0."""
SURE = 0.9
"""A point with a smaller share in every cluster counts as shared."""


@dataclass(frozen=True, eq=False, repr=False)
class MixtureTrace:
    """A run of EM. Each list has an entry for the start, and one for each iteration.

    Attributes
    ----------
    mixtures : the `Mixture`s. `mixtures[-1]` is the result.
    log_likelihoods : the log-likelihood of all the points under each.
    flat_directions : (k,) for each cluster, in how many of the data's directions it has collapsed,
        so that only the `floor` gives it a spread.
    sizes : (k,) each cluster's shares, summed over the points.
    n_shared : how many points belong to no cluster by 90% or more.
    labels : (n,) at the end, the cluster that has the largest share of each point.
    shape : the shape that was asked for.
    floor : (d, d) what is added to each fitted covariance.
    converged : whether the run ended by itself, before the cap on iterations.
    """

    mixtures: list[Mixture]
    log_likelihoods: list[float]
    flat_directions: list[Ints]
    sizes: list[Floats]
    n_shared: list[int]
    labels: Ints
    shape: Shape
    floor: Floats
    converged: bool

    @property
    def n_iter(self) -> int:
        """The number of iterations."""
        return len(self.mixtures) - 1

    def __repr__(self) -> str:
        return f"<MixtureTrace of {self.n_iter} iterations>"


def trace_mixture(
    X: ArrayLike,
    centers: ArrayLike,
    shape: Shape = "any",
    spread: float | None = None,
    max_iter: int = 300,
    tol: float = 1e-6,
) -> MixtureTrace:
    """Fit a Gaussian mixture by EM, from round clusters of equal weight.

    Parameters
    ----------
    X : (n, d) finite numbers, or a flat list for one column.
    centers : (k, d) the means to start from.
    shape : "any" fits each cluster's weight and covariance, "round" its weight and one spread,
        and "fixed" only its mean. With "fixed" and a `spread` near 0, this is k-means.
    spread : the standard deviation that all clusters start with. By default it is that of the
        points about their nearest centres.
    max_iter : the most iterations.
    tol : the run stops once an iteration raises the log-likelihood by at most this for each point.

    Returns
    -------
    A `MixtureTrace`.
    """
    # Stored column by column, on which NumPy is several times as fast when the columns are few.
    points = np.asfortranarray(as_points(X))
    means = as_points(centers, "centers")
    means = as_centers(means, len(means), points.shape[1])
    if shape not in get_args(Shape):
        raise ValueError(f"shape must be 'any', 'round' or 'fixed', not {shape!r}.")
    if spread is not None and check_non_negative(spread, "spread") ** 2 == 0:
        raise ValueError("spread must be above 0.")
    max_iter, tol = check_count(max_iter, "max_iter"), check_non_negative(tol, "tol")
    k, d = means.shape
    floor = floor_for(points, shape)
    start = (spread or spread_about(points, means)) ** 2 * np.eye(d)
    mixture = Mixture(np.full(k, 1 / k), means, np.array([start] * k))
    mixtures, log_likelihoods, sizes, n_shared = [], list[float](), [], []
    while True:
        checkpoint()
        shares, log_likelihood = share_out(points, mixture)
        gain = log_likelihood - log_likelihoods[-1] if log_likelihoods else np.inf
        mixtures.append(mixture)
        log_likelihoods.append(log_likelihood)
        sizes.append(shares.sum(axis=1))
        n_shared.append(int((shares.max(axis=0) < SURE).sum()))
        converged = gain <= tol * len(points)
        if converged or len(mixtures) > max_iter:
            break
        mixture = refit(points, shares, mixture, shape, floor)
    flat = _collapses(points, mixtures, shape, floor)
    labels = shares.argmax(axis=0)
    return MixtureTrace(
        mixtures, log_likelihoods, flat, sizes, n_shared, labels, shape, floor, converged
    )


def spread_about(X: Floats, centers: Floats) -> float:
    """The standard deviation of the points about their nearest centres. It is never 0."""
    wcss = lloyd.cluster_inertia(X, lloyd.assign(X, centers), centers).sum()
    return float(np.sqrt(max(wcss / X.size, floor_for(X, "round")[0, 0])))


def floor_for(X: Floats, shape: Shape) -> Floats:
    """The least covariance. Under any shape it goes by each column's own unit."""
    variances = np.where(np.ptp(X, axis=0) > 0, X.var(axis=0), 0.0)
    overall = variances.mean() or 1.0
    units = np.where((variances > 0) & (shape == "any"), variances, overall)
    return np.diag(FLOOR_SHARE * np.maximum(units, LEAST_VARIANCE))


def _collapses(X: Floats, mixtures: list[Mixture], shape: Shape, floor: Floats) -> list[Ints]:
    roots = np.sqrt(floor.diagonal())
    units = np.outer(roots, roots)

    def count_flat(covariances: Floats) -> Ints:
        # Flat is where the points give less spread than the floor does.
        return np.asarray((np.linalg.eigvalsh(covariances / units) < 2).sum(axis=-1))

    none = np.zeros(len(mixtures[0].means), dtype=np.int64)
    if shape == "fixed":
        return [none] * len(mixtures)
    # A constant column, or one that is a sum of others, is no cluster's doing.
    everything = spread_of(X - X.mean(axis=0), np.full(len(X), 1 / len(X)), shape) + floor
    flat_anyway = count_flat(everything)
    counts = (count_flat(mixture.covariances) - flat_anyway for mixture in mixtures[1:])
    return [none, *(np.maximum(count, 0) for count in counts)]
