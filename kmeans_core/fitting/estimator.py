"""`KMeans`, a scikit-learn estimator on our engine."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import issparse
from sklearn.base import (
    BaseEstimator,
    ClassNamePrefixFeaturesOutMixin,
    ClusterMixin,
    TransformerMixin,
)
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted, validate_data

from kmeans_core.common.arrays import Floats, Ints, Seed
from kmeans_core.common.validation import (
    as_generator,
    as_points,
    as_weights,
    check_count,
    check_n_clusters,
    check_non_negative,
    warn_if_too_few_distinct,
)
from kmeans_core.engine.bounded.problem import BoundedProblem
from kmeans_core.engine.problem import Fit, Problem, all_distances
from kmeans_core.engine.shared.inputs import NO_WEIGHTS
from kmeans_core.engine.sparse.points import SparsePoints, from_sparse
from kmeans_core.engine.sparse.problem import SparseProblem
from kmeans_core.fitting.breathing import Cycle
from kmeans_core.fitting.estimator_labels import labels_of, squares_of
from kmeans_core.fitting.estimator_starts import Init, starts_for
from kmeans_core.fitting.search import Refine, improve
from kmeans_core.fitting.size_bounds import (
    as_bounds,
    best_bounded_fit,
    matched_to_bounds,
    warn_of_misses,
)
from kmeans_core.fitting.verbose import fit_aloud


class KMeans(ClassNamePrefixFeaturesOutMixin, TransformerMixin, ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """k-means clustering, with scikit-learn's interface and, from the same start, its answer.

    Parameters
    ----------
    n_clusters : the number of clusters, k.
    init : a name in `INITIALIZERS`, such as "random", or centres of shape (n_clusters, d), or a
        function `init(X, n_clusters, random_state)` that returns such centres.
    n_init : starts to try, keeping the best. "auto" is 1 for "k-means++", and otherwise 10.
        Given centres are a single start.
    max_iter : the most iterations in one run.
    tol : a run stops once the centres' summed squared movement is at most this share of the
        columns' mean variance. At 0 it goes on until no label changes.
    random_state : a seed, a NumPy generator, or None to follow `np.random.seed`.
    refine : True improves on the best start by breathing k-means. "thorough" goes on to search for
        the least possible WCSS, which it finds for certain in one column.
    algorithm : "lloyd" or "elkan". They give one answer, so the same engine serves both.
    verbose : above 0, print each run's progress. That makes it slower.
    copy_x : has no effect, since X is never changed.
    size_min, size_max : the least and the most rows in a cluster, as one number or as one for each
        cluster. With `sample_weight` they bound the summed weights, and a warning says if they
        were missed, which is never by more than one row's weight.

    Attributes
    ----------
    cluster_centers_ : (k, d) the centres.
    labels_ : (n,) each row's cluster, from 0.
    inertia_ : the WCSS, the sum of squared distances from the rows to their centres.
    n_iter_ : the iterations of the run that was kept.
    cluster_inertia_ : the WCSS of each cluster.
    converged_ : False if the run ended at `max_iter`.
    cycles_ : the `Cycle`s that `refine` went through.
    prices_ : (k,) what `predict` adds to the squared distance to each centre, which shifts the
        borders. They are 0 unless a bound on the sizes holds a cluster back.
    """

    # For an estimator that was pickled before these arguments existed.
    algorithm, verbose, copy_x = "lloyd", 0, True
    size_min: ArrayLike | None = None
    size_max: ArrayLike | None = None

    _is_awaited = False

    def __init__(
        self,
        n_clusters: int = 8,
        init: Init = "k-means++",
        n_init: int | str = "auto",
        max_iter: int = 300,
        tol: float = 0.0,
        random_state: Seed = None,
        refine: Refine = False,
        *,
        algorithm: str = "lloyd",
        verbose: int = 0,
        copy_x: bool = True,
        size_min: ArrayLike | None = None,
        size_max: ArrayLike | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.init = init
        self.n_init = n_init
        self.max_iter = max_iter
        self.tol = tol
        self.random_state = random_state
        self.refine = refine
        self.algorithm = algorithm
        self.verbose = verbose
        self.copy_x = copy_x
        self.size_min = size_min
        self.size_max = size_max

    def fit(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None) -> Self:
        """Cluster X, and return this estimator with its attributes set.

        Parameters
        ----------
        X : (n, d) finite numbers, as an array, a DataFrame or a sparse matrix.
        y : ignored. It is there for scikit-learn's pipelines.
        sample_weight : (n,) how much each row counts, none negative. By default 1 each.
        """
        points = self._checked(X, reset=True)
        weights = NO_WEIGHTS if sample_weight is None else as_weights(sample_weight, len(points))
        is_all = weights.all()
        counted = (points, weights) if is_all else (points[weights > 0], weights[weights > 0])
        if self.size_min is None and self.size_max is None:
            fit, cycles = self._search(*counted, X)
            self.prices_ = np.zeros(len(fit.centers))
        else:
            (fit, self.prices_), cycles = self._search_within_bounds(*counted, X), []
        if not is_all:
            labels = labels_of(points, fit.centers, self.prices_)
            labels[weights > 0] = fit.labels
            fit = fit._replace(labels=labels)
        self.cluster_centers_, self.labels_ = fit.centers, fit.labels
        self.inertia_, self.cluster_inertia_ = fit.inertia, fit.cluster_inertia
        self.n_iter_, self.converged_, self.cycles_ = fit.n_iter, fit.converged, cycles
        self._n_features_out = len(fit.centers)
        return self

    def fit_predict(
        self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None
    ) -> Ints:
        """Cluster X and return `labels_`. `y` and `sample_weight` are as in `fit`."""
        return self.fit(X, y, sample_weight).labels_

    def fit_transform(
        self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None
    ) -> Floats:
        """Cluster X and return its `transform`. `y` and `sample_weight` are as in `fit`."""
        return self.fit(X, y, sample_weight).transform(X)

    def predict(self, X: ArrayLike) -> Ints:
        """For X (m, d), the number of the centre nearest to each row, as an array (m,).

        After a fit with bounds, the borders are shifted by `prices_`. The bounds themselves do not
        apply to these rows, so each gets the same label whatever comes with it.
        """
        return labels_of(*self._with_centers(X), self._prices())

    def transform(self, X: ArrayLike) -> Floats:
        """For X (m, d), the distance from each row to each centre, as an array (m, k)."""
        points, centers = self._with_centers(X)
        if isinstance(points, SparsePoints):
            return np.sqrt(points.squares(centers))
        return all_distances(points, centers)

    def score(
        self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None
    ) -> float:
        """Minus the WCSS of X, so higher is better. `y` and `sample_weight` are as in `fit`."""
        squares = squares_of(*self._with_centers(X), self._prices())
        weights = 1 if sample_weight is None else as_weights(sample_weight, len(squares))
        return -float((squares * weights).sum())

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags

    def _prices(self) -> Floats:
        """An estimator that was pickled before prices existed has none."""
        return np.asarray(getattr(self, "prices_", 0), dtype=np.float64)

    def _with_centers(self, X: ArrayLike) -> tuple[Floats | SparsePoints, Floats]:
        """People also set `cluster_centers_` by hand, and the kernels check no bounds."""
        points, centers = self._checked(X), as_points(self.cluster_centers_, "cluster_centers_")
        if points.shape[1] != centers.shape[1]:
            raise ValueError(
                f"X has {points.shape[1]} features, but cluster_centers_ has {centers.shape[1]}."
            )
        return points, centers

    def _checked(self, X: Any, reset: bool = False) -> Floats | SparsePoints:
        if not reset:
            check_is_fitted(self, "cluster_centers_")
        is_plain = type(X) is np.ndarray and X.dtype == np.float64 and X.ndim == 2 and X.size > 0
        if reset and is_plain:
            # scikit-learn's general checks take longer than a whole small fit.
            self.n_features_in_ = X.shape[1]
            self.__dict__.pop("feature_names_in_", None)
            return as_points(X)
        try:
            checked = validate_data(
                self, X, reset=reset, accept_sparse="csr", dtype=np.float64, ensure_all_finite=False
            )
        except TypeError as error:
            if "NAType" in str(error):
                # scikit-learn trips over `pd.NA` in a column of objects. This names its row.
                as_points(X)
            raise
        return from_sparse(checked) if issparse(checked) else as_points(checked)

    def _search(
        self, points: Floats | SparsePoints, weights: Floats, given: Any
    ) -> tuple[Fit, list[Cycle]]:
        k, max_iter, tol = self._checked_options(len(points))
        if isinstance(points, SparsePoints):
            problem: Problem = SparseProblem(points, weights)
        else:
            problem = Problem(points, weights)
        starts = starts_for(problem, k, self.init, self.n_init, self.random_state, given)
        if self.verbose:
            fits = (fit_aloud(problem, start.centers, max_iter, tol) for start in starts)
            fit = min(fits, key=lambda each: each.inertia)
        else:
            fit = problem.best_fit(starts, max_iter, tol)
        _warn_of_empty_clusters(points, fit)
        if not self.refine:
            return fit, []
        rng = as_generator(self.random_state)
        return improve(problem, fit, rng, self.refine, max_iter, tol, self._is_awaited)

    def _search_within_bounds(
        self, points: Floats | SparsePoints, weights: Floats, given: Any
    ) -> tuple[Fit, Floats]:
        k, max_iter, tol = self._checked_options(len(points))
        for option in ("refine", "verbose"):
            if value := getattr(self, option):
                raise ValueError(
                    f"{option}={value!r} does not go with size_min or size_max. Leave it out"
                    f"{', and raise n_init for a better fit' * (option == 'refine')}."
                )
        if isinstance(points, SparsePoints):
            raise ValueError(
                "A large sparse matrix does not go with size_min or size_max. "
                "Pass X.toarray() if that fits in memory."
            )
        bounds = as_bounds(self.size_min, self.size_max, k, len(points), weights)
        problem = BoundedProblem(points, bounds, weights, weights)
        drawn = starts_for(problem, k, self.init, self.n_init, self.random_state, given)
        starts = [start.centers for start in drawn]
        if isinstance(self.init, str):
            starts = matched_to_bounds(problem, starts)
        found = best_bounded_fit(problem, starts, max_iter, tol)
        _warn_of_empty_clusters(points, found.fit)
        warn_of_misses(found, bounds, ConvergenceWarning)
        return found.fit, found.prices

    def _checked_options(self, n_points: int) -> tuple[int, int, float]:
        """k, `max_iter` and `tol`, if all options are sound."""
        k = check_n_clusters(self.n_clusters, n_points)
        max_iter, tol = check_count(self.max_iter, "max_iter"), check_non_negative(self.tol, "tol")
        is_thorough = isinstance(self.refine, str) and self.refine == "thorough"
        if not isinstance(self.refine, bool | np.bool_) and not is_thorough:
            raise ValueError(f"refine must be True, False or 'thorough', not {self.refine!r}.")
        if not isinstance(self.algorithm, str) or self.algorithm not in ("lloyd", "elkan"):
            raise ValueError(f"algorithm must be 'lloyd' or 'elkan', not {self.algorithm!r}.")
        if not isinstance(self.verbose, bool | np.bool_):
            check_count(self.verbose, "verbose", least=0)
        if not isinstance(self.copy_x, bool | np.bool_):
            raise ValueError(f"copy_x must be True or False, not {self.copy_x!r}.")
        return k, max_iter, tol


def _warn_of_empty_clusters(points: Floats | SparsePoints, fit: Fit) -> None:
    # An empty cluster has no WCSS, and only then is it worth counting the distinct points.
    if fit.cluster_inertia.all():
        return
    k = len(fit.centers)
    if not isinstance(points, SparsePoints):
        warn_if_too_few_distinct(points, k, ConvergenceWarning, stacklevel=5)
    elif fit.inertia == 0:
        # Every point sits on its centre, so there are as many distinct ones as clusters in use.
        in_use = fit.centers[np.unique(fit.labels)]
        warn_if_too_few_distinct(in_use, k, ConvergenceWarning, stacklevel=5)
