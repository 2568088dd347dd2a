"""All that is said about a table's clusters."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Ints
from kmeans_core.common.plurals import count_of
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.profile import ColumnProfile, profile_columns
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.describing.rules import Rule, find_rules
from kmeans_core.tables.describing.stability import (
    DISSOLVED,
    N_RESAMPLES,
    STABLE,
    overlaps_in_resamples,
    resample_size,
    stability_in_words,
)
from kmeans_core.tables.planning.plan import Role
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows

MOST_ROWS = 50_000
MOST_VALUES = 2_000_000
N_TYPICAL = 3
LEAST_SIZE_TO_JUDGE = 3
MOST_REMARKS = 3
STABLE_IS_NO_PROOF = (
    "Stable means only that the same cut comes back. Slices of one cloud can be stable too."
)


class ClusterDescription(NamedTuple):
    """One cluster.

    Attributes
    ----------
    name : what sets it apart, or what the user called it.
    size, share : its number of rows, or the sum of their weights; and its share of all clusters'.
    remarks : what the describing columns say of it, such as "mostly Gentoo".
    typical : the points of the dataset that lie nearest to its centre.
    typical_names : what their rows are called.
    rule : its rule of thumb.
    stability : its mean Jaccard overlap over resamples, from 0 to 1. It speaks for natural
        groups, so it is not measured, and is NaN, where the sizes were kept even.
    n_rows : if the rows have weights, how many it has. Otherwise None.
    """

    name: str
    size: float
    share: float
    remarks: list[str]
    typical: Ints
    typical_names: list[str]
    rule: Rule
    stability: float
    n_rows: int | None = None

    @property
    def size_in_words(self) -> str:
        """Such as "123 rows (36%)"."""
        return f"{self.count_in_words()} ({spoken_share(self.share)}{self._by_weight})"

    def count_in_words(self, noun: str = "rows") -> str:
        """How many it holds, where the plural `noun` says what its rows are."""
        n_rows = int(self.size) if self.n_rows is None else self.n_rows
        rows = count_of(n_rows, noun.removesuffix("s"))
        is_a_count = self.n_rows is not None and isinstance(self.size, int)
        return f"{self.size:,} in {rows}" if is_a_count else rows

    @property
    def _by_weight(self) -> str:
        return "" if self.n_rows is None else " by weight"

    @property
    def is_stable(self) -> bool:
        """Whether it comes back when the rows are drawn afresh. That need not make it a group."""
        return self._can_be_judged and round(self.stability, 2) >= STABLE

    @property
    def _can_be_judged(self) -> bool:
        return (
            self.size if isinstance(self.size, int) else self.n_rows or 0
        ) >= LEAST_SIZE_TO_JUDGE

    @property
    def stability_in_words(self) -> str:
        """Such as "stable when resampled (0.98)". Empty if it was not measured."""
        if np.isnan(self.stability):
            return ""
        if not self._can_be_judged:
            return "too small to trust"
        words = (
            stability_in_words(self.stability)
            if round(self.stability, 2) >= DISSOLVED
            else "falls apart"
        )
        return f"{words} when resampled ({self.stability:.2f})"


@dataclass(frozen=True, eq=False)
class Description:
    """A table's clusters in figures and words. Printing it gives a summary.

    Attributes
    ----------
    clusters : a `ClusterDescription` for each, in order.
    columns : a `ColumnProfile` for each column that is clustered or describes.
    explained : the share of the variance, in the space that was clustered, between the clusters.
    sampled : the number of rows behind profiles and rules if those are a sample, or else None.
    resampled : the number of rows in each resample if that is not all, or else None.
    n_resamples : how many resamples the stabilities rest on.
    """

    clusters: tuple[ClusterDescription, ...]
    columns: tuple[ColumnProfile, ...]
    explained: float
    sampled: int | None
    resampled: int | None = None
    n_resamples: int = N_RESAMPLES

    def named(self, names: tuple[str, ...]) -> "Description":
        """The same description, with these `names` for the clusters."""
        pairs = zip(self.clusters, names, strict=True)
        return replace(self, clusters=tuple(one._replace(name=name) for one, name in pairs))

    def __str__(self) -> str:
        lines = [f"The clusters explain {spoken_share(self.explained)} of the variance."]
        for number, cluster in enumerate(self.clusters, start=1):
            facts = [cluster.size_in_words, *cluster.remarks, cluster.stability_in_words]
            lines.append(f"{number}. {cluster.name}: {', '.join(filter(None, facts))}")
            if cluster.rule.text:
                lines.append(f"   Rule: {cluster.rule.text}. It {cluster.rule.fit}.")
            lines.append(f"   Typical: {', '.join(cluster.typical_names)}")
        tells_of_stability = self.n_resamples and len(self.clusters) > 1
        return "\n".join([*lines, STABLE_IS_NO_PROOF] if tells_of_stability else lines)


def describe_clusters(
    prepared: Prepared, clustered: Clustered, names: tuple[str, ...]
) -> Description:
    """Describe the clusters of a `prepared` table. Far outliers count in their sizes alone."""
    basis, weights = basis_of(prepared, clustered), prepared.inlier_weights
    columns, rules = profile_columns(prepared, *basis), find_rules(prepared, *basis)
    X = prepared.inliers.matrix
    repeated, weights_left = weighted.repeated(X, weights)
    steadiness, n_resamples = np.full(basis.k, np.nan), 0
    if clustered.evenness is None:
        overlaps = overlaps_in_resamples(repeated, clustered.centers, weights_left)
        steadiness, n_resamples = overlaps.mean(axis=0), len(overlaps)
    describing = [column for column in columns if column.role == Role.DESCRIBE]
    sizes, clusters = clustered.sizes.tolist(), []
    for cluster, n_rows in enumerate(clustered.n_points.tolist()):
        typical = _typical_points(prepared, clustered, cluster)
        remarks = list(
            dict.fromkeys(filter(None, (column.remarks[cluster] for column in describing)))
        )
        clusters.append(
            ClusterDescription(
                names[cluster],
                sizes[cluster],
                sizes[cluster] / sum(sizes),
                remarks[:MOST_REMARKS],
                typical,
                prepared.row_names(typical),
                rules[cluster],
                float(steadiness[cluster]),
                None if weights is None else n_rows,
            )
        )
    sampled = len(basis.points) if len(basis.points) < len(X) else None
    resampled = resample_size(repeated, basis.k)
    return Description(
        tuple(clusters),
        tuple(columns),
        explained_share(prepared, clustered),
        sampled,
        resampled if n_resamples and resampled < len(repeated) else None,
        n_resamples,
    )


def basis_of(prepared: Prepared, clustered: Clustered) -> Basis:
    """The rows behind profiles and charts: those that shape the clusters, or a sample of them."""
    points, weights = np.flatnonzero(prepared.is_inlier), prepared.inlier_weights
    k, d = clustered.centers.shape
    if len(points) > (most_rows := min(MOST_ROWS, MOST_VALUES // d)):
        points, weights = points[sample_rows(len(points), most_rows, weights)], None
    if weights is not None and not weighted.are_whole(weights):
        # So that the counts of a cross-table add up to the number of rows.
        weights = weights / weights.mean()
    return Basis(points, clustered.labels[points], k, weights)


def wcss_of(prepared: Prepared, clustered: Clustered) -> float:
    """The WCSS of the rows that shape the clusters. Weights that are fractions average 1 in it."""
    squares, weights = clustered.distances[prepared.is_inlier] ** 2, prepared.inlier_weights
    if weights is None:
        return float(squares.sum())
    return float(weighted.mean(squares, weights) * weighted.count(len(squares), weights))


def explained_share(prepared: Prepared, clustered: Clustered) -> float:
    """The share of the variance, in the space that was clustered, between the clusters."""
    if len(clustered.centers) == 1:
        return 0.0
    _, variances = prepared.moments
    total = variances.sum() * weighted.count(len(prepared.inliers), prepared.inlier_weights)
    return max(float(1 - wcss_of(prepared, clustered) / total), 0.0)


def _typical_points(prepared: Prepared, clustered: Clustered, cluster: int) -> Ints:
    members = np.flatnonzero(clustered.labels == cluster)
    # A row with a filled gap lies near a centre by construction, so whole rows come first.
    is_whole, distances = ~prepared.filled[members], clustered.distances[members]
    if is_whole.sum() > N_TYPICAL:
        members = members[distances <= np.partition(distances[is_whole], N_TYPICAL)[N_TYPICAL]]
    order = np.lexsort([clustered.distances[members], prepared.filled[members]])
    return members[order[:N_TYPICAL]]
