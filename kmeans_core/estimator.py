"""`KMeans`, a scikit-learn estimator on our engine."""

import warnings
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import (
    BaseEstimator,
    ClassNamePrefixFeaturesOutMixin,
    ClusterMixin,
    TransformerMixin,
)
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted, validate_data

from kmeans_core.arrays import Floats, Ints, Seed
from kmeans_core.breathing import Cycle, breathe
from kmeans_core.engine.inputs import NO_WEIGHTS
from kmeans_core.engine.problem import Fit, Problem, nearest_centers
from kmeans_core.initializers import Start
from kmeans_core.lloyd import squared_distance
from kmeans_core.validation import (
    as_centers,
    as_generator,
    as_points,
    as_weights,
    check_count,
    check_n_clusters,
    check_non_negative,
    warn_if_too_few_distinct,
)


class KMeans(ClassNamePrefixFeaturesOutMixin, TransformerMixin, ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """k-means clustering, with scikit-learn's interface and, from the same start, its answer.

    Parameters
    ----------
    n_clusters : the number of clusters, k.
    init : a name in `INITIALIZERS`, such as "random", or centres of shape (n_clusters, d).
    n_init : starts to try, keeping the best. "auto" is 1 for "k-means++", and otherwise 10.
        Given centres are a single start.
    max_iter : the most iterations in one run.
    tol : a run stops once the centres' summed squared movement is at most this share of the
        columns' mean variance. At 0 it goes on until no label changes.
    random_state : a seed, a NumPy generator or None.
    refine : whether to improve on the best start by breathing k-means.

    Attributes
    ----------
    cluster_centers_ : (k, d) the centres.
    labels_ : (n,) each row's cluster, from 0.
    inertia_ : the WCSS, the sum of squared distances from the rows to their centres.
    n_iter_ : the iterations of the run that was kept.
    cluster_inertia_ : the WCSS of each cluster.
    converged_ : False if the run ended at `max_iter`.
    cycles_ : the `Cycle`s that `refine` went through.
    """

    def __init__(
        self,
        n_clusters: int = 8,
        init: str | ArrayLike = "k-means++",
        n_init: int | str = "auto",
        max_iter: int = 300,
        tol: float = 0.0,
        random_state: Seed = None,
        refine: bool = False,
    ) -> None:
        self.n_clusters = n_clusters
        self.init = init
        self.n_init = n_init
        self.max_iter = max_iter
        self.tol = tol
        self.random_state = random_state
        self.refine = refine

    def fit(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None) -> Self:
        """Cluster X, and return this estimator with its attributes set.

        Parameters
        ----------
        X : (n, d) finite numbers, as an array or a DataFrame.
        y : ignored. It is there for scikit-learn's pipelines.
        sample_weight : (n,) how much each row counts, none negative. By default 1 each.
        """
        points = self._checked(X, reset=True)
        if sample_weight is None:
            fit, cycles = self._search(points, NO_WEIGHTS)
        else:
            weights = as_weights(sample_weight, len(points))
            fit, cycles = self._search(points[weights > 0], weights[weights > 0])
            if not weights.all():
                fit = fit._replace(labels=nearest_centers(points, fit.centers)[0])
        self.cluster_centers_, self.labels_ = fit.centers, fit.labels
        self.inertia_, self.cluster_inertia_ = fit.inertia, fit.cluster_inertia
        self.n_iter_, self.converged_, self.cycles_ = fit.n_iter, fit.converged, cycles
        self._n_features_out = len(fit.centers)
        return self

    def predict(self, X: ArrayLike) -> Ints:
        """For X (m, d), the number of the centre nearest to each row, as an array (m,)."""
        return nearest_centers(self._checked(X), self.cluster_centers_)[0]

    def transform(self, X: ArrayLike) -> Floats:
        """For X (m, d), the distance from each row to each centre, as an array (m, k)."""
        points = self._checked(X)
        squares = [squared_distance(points, center) for center in self.cluster_centers_]
        return np.sqrt(np.column_stack(squares))

    def score(
        self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None
    ) -> float:
        """Minus the WCSS of X, so higher is better. `y` and `sample_weight` are as in `fit`."""
        squares = nearest_centers(self._checked(X), self.cluster_centers_)[1][:, 0]
        weights = 1 if sample_weight is None else as_weights(sample_weight, len(squares))
        return -float((squares * weights).sum())

    def _checked(self, X: Any, reset: bool = False) -> Floats:
        if not reset:
            check_is_fitted(self, "cluster_centers_")
        is_plain = type(X) is np.ndarray and X.dtype == np.float64 and X.ndim == 2 and X.size > 0
        if reset and is_plain:
            # scikit-learn's general checks take longer than a whole small fit.
            self.n_features_in_ = X.shape[1]
            self.__dict__.pop("feature_names_in_", None)
            return as_points(X)
        return as_points(
            validate_data(self, X, reset=reset, dtype=np.float64, ensure_all_finite=False)
        )

    def _search(self, X: Floats, weights: Floats) -> tuple[Fit, list[Cycle]]:
        k = check_n_clusters(self.n_clusters, len(X))
        max_iter, tol = check_count(self.max_iter, "max_iter"), check_non_negative(self.tol, "tol")
        n_init = None if self.n_init == "auto" else check_count(self.n_init, "n_init")
        if not isinstance(self.refine, bool | np.bool_):
            raise ValueError(f"refine must be True or False, not {self.refine!r}.")
        problem = Problem(X, weights)
        if isinstance(self.init, str):
            rng = as_generator(self.random_state)
            n_init = n_init or (1 if self.init == "k-means++" else 10)
            starts = problem.starts(self.init, k, [rng] * n_init)
        else:
            starts = [Start(as_centers(self.init, k, X.shape[1]))]
            if n_init not in (None, 1):
                message = f"init gives the centres, so there is one start and not {n_init}."
                warnings.warn(message, RuntimeWarning, stacklevel=3)
        fit = problem.best_fit(starts, max_iter, tol)
        # An empty cluster has no WCSS, and only then is it worth counting the distinct points.
        if not fit.cluster_inertia.all():
            warn_if_too_few_distinct(X, k, ConvergenceWarning, stacklevel=4)
        if not self.refine:
            return fit, []
        return breathe(problem, fit, as_generator(self.random_state), max_iter, tol)
