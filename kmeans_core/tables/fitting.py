"""Choose k for a prepared table, and find its centres."""

import numpy as np

from kmeans_core.choosing import KChoice, choose_k
from kmeans_core.choosing.separation import sole_columns
from kmeans_core.choosing.verdict import LEAST_MEAN_SIZE
from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.matrices import Matrix
from kmeans_core.common.progress import Progress
from kmeans_core.common.validation import as_generator, check_count, check_enough_distinct
from kmeans_core.common.weighted import Weights
from kmeans_core.engine.any_matrix import labels_on, problem_on
from kmeans_core.engine.loading.kernel_groups import KernelGroup
from kmeans_core.engine.problem import Fit
from kmeans_core.fitting.search import BEST, search
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing.rounding import spoken
from kmeans_core.tables.even_fitting import with_even_sizes
from kmeans_core.tables.planning.features import features_of_each
from kmeans_core.tables.planning.plan import Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows

FIRST_RANGE = 10
WIDEST_RANGE = 80
CLEAR_SILHOUETTE = 0.4
"""The range of k is widened only for clusters as clear as this."""
ADVICE_ROWS = 5000
ADVICE_VALUES = 40_000
LEAST_ADVICE_ROWS = 2000


def advice_points(prepared: Prepared) -> Floats:
    """The points on which k is chosen: those of a small table, and a sample of a large one's.

    With weights, each row is drawn as often as its weight says.
    """
    points = prepared.inliers.matrix
    size = np.clip(ADVICE_VALUES // points.shape[1], LEAST_ADVICE_ROWS, ADVICE_ROWS)
    return points[sample_rows(len(points), size, prepared.inlier_weights)]


def choose_k_for(prepared: Prepared, k_max: int, progress: Progress = None) -> KChoice:
    """`choose_k` up to `k_max`. Its seed is fixed, since the answer is about the table."""
    points, one_unit = advice_points(prepared), prepared.is_of_places
    choice = choose_k(points, k_max, 0, progress=progress, one_unit=one_unit, quick=True)
    return _in_the_tables_words(choice, prepared, points)


def advise(prepared: Prepared, progress: Progress = None) -> KChoice:
    """The choice of k for a table."""
    points = advice_points(prepared)
    return _in_the_tables_words(
        advise_on(points, prepared.is_of_places, progress), prepared, points
    )


def _in_the_tables_words(choice: KChoice, prepared: Prepared, points: Floats) -> KChoice:
    """A column may give several numbers, and has a name and a unit."""
    if prepared.is_of_places:
        return choice
    sources = prepared.encoder.sources
    parts = features_of_each(sources)
    named = {}
    for k, sole in sole_columns(points, choice.sweep, parts).items():
        column = sources[sole.column].column
        words = f"“{column.name}”"
        if sole.level is not None and column.treatment in (Treatment.NUMBER, Treatment.LOG):
            own = prepared.dataset.in_own_units(np.full((1, points.shape[1]), sole.level))
            spread = prepared.dataset.in_own_units(points)[:, parts[sole.column][0]].std()
            words = f"whether {words} is {spoken(own[0, parts[sole.column][0]], spread / 10)}"
        named[k] = sole._replace(words=words)
    return choice.with_sole_columns(named)


def advise_on(points: Floats, one_unit: bool = False, progress: Progress = None) -> KChoice:
    """`choose_k`, with a range that is doubled while clear clusters fill it."""
    k_max = FIRST_RANGE
    while True:
        choice = choose_k(points, k_max, 0, progress=progress, one_unit=one_unit, quick=True)
        silhouettes = choice.curves["silhouette"].values
        nearly_full = len(silhouettes) == k_max and choice.suggested_k >= 0.8 * k_max
        if not nearly_full or silhouettes[-1] < CLEAR_SILHOUETTE or k_max >= WIDEST_RANGE:
            return choice
        k_max *= 2


def points_to_fit(prepared: Prepared) -> tuple[Matrix, Weights]:
    """The points on which the centres are searched for, with their weights."""
    return weighted.repeated(prepared.inliers.matrix, prepared.inlier_weights)


def kernels_for_plan(prepared: Prepared) -> list[KernelGroup]:
    """What large data needs beyond the usual search."""
    return [KernelGroup.PRICES] if prepared.plan.even else []


def fit_clusters(prepared: Prepared, choice: KChoice, k: int, seed: int) -> Clustered:
    """The best k clusters found, numbered by falling size. Far outliers join their nearest.

    If the plan keeps the sizes even, and k does not allow that, it raises `TooUneven`.
    """
    free = _fit_freely(prepared, choice, k, seed)
    return with_even_sizes(prepared, free, seed) if prepared.plan.even and k > 1 else free


def _fit_freely(prepared: Prepared, choice: KChoice, k: int, seed: int) -> Clustered:
    points, weights = points_to_fit(prepared)
    check_enough_distinct(points, check_count(k, "k"))
    problem = problem_on(points, weights)
    fits = [search(problem, k, as_generator(seed), BEST)]
    if k <= len(choice.sweep.fits):
        fits.insert(0, problem.fit(choice.centers(k)))
    if prepared.plan.flag_outliers:
        # A row that is not quite far enough to be flagged must not get a cluster either.
        fits = [fit for fit in fits if not _has_a_stray(fit)] or fits
    centers = min(fits, key=lambda fit: fit.inertia).centers
    labels = labels_on(prepared.dataset.matrix, centers)
    first_rows = np.array([np.argmax(labels == cluster) for cluster in range(k)])
    centers = centers[np.lexsort([first_rows, -np.bincount(labels, prepared.weights, k)])]
    # Again, since a tie goes to the lower number, and a saved model must give the same labels.
    labels = labels_on(prepared.dataset.matrix, centers)
    return Clustered(prepared.dataset, centers, labels, prepared.weights)


def _has_a_stray(fit: Fit) -> bool:
    return bool(np.bincount(fit.labels, minlength=len(fit.centers)).min() < LEAST_MEAN_SIZE)
