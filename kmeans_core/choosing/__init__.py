"""Choose k: fit each k well, score it, and give one verdict. docs/methods.md has the rule."""

from collections.abc import Callable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from kmeans_core.arrays import Floats, Seed
from kmeans_core.choosing.criteria import CRITERIA, Curve
from kmeans_core.choosing.sweep import Sweep, sweep
from kmeans_core.choosing.verdict import Confidence, judge
from kmeans_core.validation import as_generator, as_points, check_count, count_distinct

__all__ = ["CRITERIA", "Confidence", "KChoice", "choose_k"]


@dataclass(frozen=True, eq=False)
class KChoice:
    """What `choose_k` found.

    Attributes
    ----------
    k : the verdict. 1 means that no cluster structure was found.
    confidence : "high", "medium" or "low".
    reason : why, in a sentence or two.
    notes : why criteria disagree, and any warning.
    at_edge : whether the verdict is the largest k tried, so that a larger one may be better.
    curves : a `Curve` for each of "elbow", "silhouette", "calinski_harabasz", "bic" and "gap".
    sweep : the clustering at each k, and the results on noise.
    """

    k: int
    confidence: Confidence
    reason: str
    notes: tuple[str, ...]
    at_edge: bool
    curves: dict[str, Curve]
    sweep: Sweep

    def centers(self, k: int | None = None) -> Floats:
        """The centres (k, d) of the clustering that was scored at `k`, by default the verdict."""
        return self.sweep.fits[(k or self.k) - 1].centers


def choose_k(
    X: ArrayLike,
    k_max: int = 10,
    random_state: Seed = None,
    *,
    progress: Callable[[float], object] | None = None,
) -> KChoice:
    """Cluster X at each k from 1 on, score each, and give one verdict.

    Parameters
    ----------
    X : (n, d) finite numbers, or a flat list for one column.
    k_max : the largest k to try. It stops sooner if there are fewer distinct points.
    random_state : a seed, a NumPy generator or None.
    progress : called now and then, on the caller's thread, with the share of the work done.

    Returns
    -------
    A `KChoice`, whose `k` is the verdict.
    """
    points = as_points(X)
    distinct = count_distinct(points, check_count(k_max, "k_max") + 1)
    found = sweep(points, min(k_max, distinct), as_generator(random_state), progress)
    curves = {name: criterion.curve(found) for name, criterion in CRITERIA.items()}
    verdict = judge(found, curves, could_go_on=distinct > k_max)
    return KChoice(*verdict, curves, found)
