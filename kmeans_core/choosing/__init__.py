"""Choose k: fit each k well, score it, and give one verdict. docs/methods.md has the rule."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core.choosing.criteria import CRITERIA, Curve
from kmeans_core.choosing.separation import (
    LEAST_EXPLAINED,
    SoleColumn,
    explained_at,
    overlapping_among,
    sole_columns,
)
from kmeans_core.choosing.suggestion import suggest
from kmeans_core.choosing.sweep import Sweep, fit_each_k, sweep
from kmeans_core.choosing.ties import without_ties
from kmeans_core.choosing.verdict import FEW_POINTS, Confidence, doubt_if_dominated, judge
from kmeans_core.common import showing
from kmeans_core.common.arrays import Floats, Seed
from kmeans_core.common.progress import Progress, part_of
from kmeans_core.common.validation import as_generator, as_points, check_count, count_distinct
from kmeans_core.engine.problem import Problem

__all__ = ["CRITERIA", "Confidence", "KChoice", "choose_k"]

JUDGED_SHARE = 0.65
"""Of the progress, where the points are swept both with their ties and without."""
TIES_NOTE = (
    "Ties are no clusters, so for this verdict repeated rows counted once and values on a coarse "
    "scale were spread over their steps."
)


@dataclass(frozen=True, eq=False, repr=False)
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
    suggested_k : how best to divide the points, natural clusters or not. It is at least 2,
        unless all the points are in one place or `k_max` is 1.
    alternatives : up to two other good values of k.
    separate_ks : each k at which the clusters are separate groups, and not slices.
    overlapping_ks : each k at which the points thin out between the clusters, but only a little.
    sole_columns : by k, where one column is the whole story, a `SoleColumn`.
    """

    k: int
    confidence: Confidence
    reason: str
    notes: tuple[str, ...]
    at_edge: bool
    curves: dict[str, Curve]
    sweep: Sweep
    suggested_k: int = 1
    alternatives: tuple[int, ...] = ()
    separate_ks: tuple[int, ...] = ()
    overlapping_ks: tuple[int, ...] = ()
    sole_columns: Mapping[int, SoleColumn] = field(default_factory=dict)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # What an earlier release pickled lacks the later fields.
        KChoice.__init__(self, **{f.name: state[f.name] for f in fields(self) if f.name in state})

    def __repr__(self) -> str:
        k, others = self.suggested_k, " or ".join(map(str, self.alternatives))
        return (
            f"<KChoice of k from 1 to {len(self.sweep.fits)}\n"
            f" suggested_k = {k}: {self.headline(k)}{others and f'. Also worth a look: {others}'}\n"
            f" k = {self.k}: the verdict on natural clusters, with {self.confidence} confidence>"
        )

    def _repr_html_(self) -> str:
        return showing.summary("choice", self)

    def elbow_figure(self) -> Any:
        """The app's chart of the WCSS against k, as a Plotly figure."""
        return showing.figure("criterion", self, "elbow")

    def silhouette_figure(self, k: int | None = None) -> Any:
        """As a Plotly figure: the mean silhouette against k, or each point's at one `k`."""
        if k is None:
            return showing.figure("criterion", self, "silhouette")
        return showing.figure("silhouettes", self, k)

    def centers(self, k: int | None = None) -> Floats:
        """The centres (k, d) of the clustering that was scored at `k`, by default the verdict."""
        return self.sweep.fits[(k or self.k) - 1].centers

    def headline(self, k: int) -> str:
        """What the clusters at `k` are, in a few words, such as "3 separate groups"."""
        if k == 1:
            return "One cluster"
        if self._is_split_by_one_column(k):
            return f"{k} clusters, split by one column"
        if self._is_faint(k):
            return f"{k} faint clusters"
        if k in self.separate_ks:
            return f"{k} separate groups"
        if k in self.overlapping_ks:
            return f"{k} overlapping groups"
        return f"{k} clusters" if self.sweep.n_points < FEW_POINTS else f"{k} useful slices"

    def explain(self, k: int) -> str:
        """What can be said of the clusters at `k`, in a sentence or two."""
        if k == 1:
            return "All the rows are in it. Raise k to divide them."
        if self._is_split_by_one_column(k) or self._is_faint(k):
            return self.caveat(k)
        return f"{self._explain_gaps(k)} {self.caveat(k)}".rstrip()

    def caveat(self, k: int) -> str:
        """A sentence if the clusters at `k` differ in one column alone, or hardly at all."""
        if sole := self.sole_columns.get(k):
            return (
                f"One column is the whole story: the clusters follow {sole.words}, "
                "and differ little in the rest."
            )
        if self._is_faint(k):
            return "Rows of different clusters are nearly as alike as rows of the same one."
        return ""

    def with_sole_columns(self, found: Mapping[int, SoleColumn]) -> "KChoice":
        """The same advice with the sole columns `found`, and with no claim that they undo."""
        choice = replace(self, sole_columns=found)

        def standing(ks: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(
                k for k in ks if not choice._is_split_by_one_column(k) and not choice._is_faint(k)
            )

        separate, overlapping = standing(self.separate_ks), standing(self.overlapping_ks)
        return replace(choice, separate_ks=separate, overlapping_ks=overlapping)

    def _is_split_by_one_column(self, k: int) -> bool:
        # In a plane, groups that lie side by side are groups all the same.
        sole = self.sole_columns.get(k)
        return sole is not None and (self.sweep.n_features > 2 or sole.level is not None)

    def _is_faint(self, k: int) -> bool:
        return 1 < k <= len(self.sweep.fits) and explained_at(self.sweep, k) < LEAST_EXPLAINED

    def _explain_gaps(self, k: int) -> str:
        if k in self.separate_ks:
            return "Few rows lie between neighbouring clusters."
        if k in self.overlapping_ks:
            return (
                "The rows thin out between the clusters, but there is no gap. "
                "A row near a border could go either way."
            )
        if fewer := [other for other in self.separate_ks if other < k]:
            return (
                f"The rows form {max(fewer)} separate groups. Cut into {k}, not all clusters "
                "have a clear gap between them."
            )
        if self.separate_ks:
            return (
                f"The rows form {min(self.separate_ks)} separate groups, "
                f"so some of these {k} join several."
            )
        if self.sweep.n_points < FEW_POINTS:
            return "There are too few rows to tell whether these clusters are separate groups."
        if self.k > 1:
            return (
                "The rows bunch together, but with no clear gaps, so these are not separate "
                "groups. A row near a border could go either way."
            )
        return (
            "No separate groups were found. These clusters cut one cloud of rows into parts "
            "that are alike, as sizes do for clothes."
        )


def choose_k(
    X: ArrayLike,
    k_max: int = 10,
    random_state: Seed = None,
    *,
    progress: Callable[[float], object] | None = None,
    one_unit: bool = False,
    quick: bool = False,
) -> KChoice:
    """Cluster X at each k from 1 on, score each, and give one verdict.

    Parameters
    ----------
    X : (n, d) finite numbers, or a flat list for one column.
    k_max : the largest k to try. It stops sooner if there are fewer distinct points.
    random_state : a seed, a NumPy generator or None.
    progress : called now and then, on the caller's thread, with the share of the work done.
    one_unit : whether the columns are coordinates in one unit, so that it is no fault if one or
        two of them hold nearly all of the variance.
    quick : whether to save time as `cluster_table` does. Data of many columns is then compared
        with less noise, and data with ties is searched once and not twice.

    Returns
    -------
    A `KChoice`, whose `k` is the verdict and whose `suggested_k` is the k to use.
    """
    points = as_points(X)
    distinct = count_distinct(points, check_count(k_max, "k_max") + 1)
    found, judged = _sweeps(
        points, min(k_max, distinct), as_generator(random_state), progress, quick
    )
    judged_curves = _curves_of(judged)
    verdict = judge(judged, judged_curves, could_go_on=distinct > k_max)
    if not one_unit:
        verdict = doubt_if_dominated(verdict, points, found.fits[verdict.k - 1].centers)
    suggestion = suggest(judged, found, verdict)

    curves = _curves_of(found)
    # Ties bend the curve too, and in a wide range so does chance.
    knee = judged_curves["elbow"].best if verdict.k > 1 else None
    curves["elbow"] = curves["elbow"]._replace(best=knee)
    notes = (*verdict.notes, TIES_NOTE) if judged is not found else verdict.notes
    choice = KChoice(*verdict._replace(notes=notes), curves, found, *suggestion)
    overlapping = overlapping_among(points, found, choice.separate_ks)
    separate = tuple(k for k in choice.separate_ks if k not in overlapping)
    choice = replace(choice, separate_ks=separate, overlapping_ks=overlapping)
    return choice.with_sole_columns({} if one_unit else sole_columns(points, found))


def _curves_of(found: Sweep) -> dict[str, Curve]:
    return {name: criterion.curve(found) for name, criterion in CRITERIA.items()}


def _sweeps(
    points: Floats, k_max: int, rng: np.random.Generator, progress: Progress, quick: bool
) -> tuple[Sweep, Sweep]:
    """The sweep of the points as they are, and the one to judge by, which has no ties."""
    untied = without_ties(points, k_max, rng)
    if untied is None:
        found = sweep(points, k_max, rng, progress, quick)
        return found, found
    judged = sweep(untied, k_max, rng, part_of(progress, 0, JUDGED_SHARE), quick)
    report = part_of(progress, JUDGED_SHARE, 1)
    fits = fit_each_k(Problem(points), k_max, rng, report, like=judged if quick else None)
    noise = judged.noise_inertia * fits[0].inertia / judged.inertia[0]
    return Sweep(len(points), points.shape[1], fits, noise, judged.noise_silhouette), judged
