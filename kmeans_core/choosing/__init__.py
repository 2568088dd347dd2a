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
    k: int
    """The verdict. 1 means that no cluster structure was found."""
    confidence: Confidence
    reason: str
    notes: tuple[str, ...]
    """Why criteria disagree, and any warning."""
    at_edge: bool
    """The verdict is the largest k tried, so a larger one may be better."""
    curves: dict[str, Curve]
    """By the names in `CRITERIA`."""
    sweep: Sweep

    def centers(self, k: int | None = None) -> Floats:
        """The centres of the very clustering that was scored at k, by default the verdict's."""
        return self.sweep.fits[(k or self.k) - 1].centers


def choose_k(
    X: ArrayLike,
    k_max: int = 10,
    random_state: Seed = None,
    *,
    progress: Callable[[float], object] | None = None,
) -> KChoice:
    """Try k from 1 to `k_max`, or to the number of distinct points if that is less.

    `progress` is called now and then, on the caller's thread, with the share of work done.
    """
    points = as_points(X)
    distinct = count_distinct(points, check_count(k_max, "k_max") + 1)
    found = sweep(points, min(k_max, distinct), as_generator(random_state), progress)
    curves = {name: criterion.curve(found) for name, criterion in CRITERIA.items()}
    verdict = judge(found, curves, could_go_on=distinct > k_max)
    return KChoice(*verdict, curves, found)
