"""The clustering of a dataset as it stands, with no plan for its columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.caching import cached_property
from kmeans_core.common.matching import order_like
from kmeans_core.common.matrices import blocks_of
from kmeans_core.common.plurals import count_of
from kmeans_core.common.progress import Progress
from kmeans_core.common.renumbering import renumber
from kmeans_core.common.threads import parallel_map
from kmeans_core.common.validation import (
    as_points,
    check_enough_distinct,
    check_n_clusters,
)
from kmeans_core.common.weighted import Weights
from kmeans_core.data.dataset import UNKNOWN, Dataset
from kmeans_core.engine.problem import Problem
from kmeans_core.fitting.search import TEN_STARTS, search
from kmeans_core.fitting.silhouette import silhouettes_of
from kmeans_core.tables.export.labelled_rows import with_columns
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.reading.table import Table, distinct_names

EXACT_SILHOUETTES_UP_TO = 50_000
SILHOUETTE_SAMPLE = 4000
LEAST_SAMPLE_PER_CLUSTER = 200


class Evenness(NamedTuple):
    """How the sizes of some clusters were kept even.

    Attributes
    ----------
    prices : (k,) a point's cluster is that where its squared distance plus the price is least.
    totals : (k,) each cluster's rows, or its total of the column that was evened out.
    is_met : whether they are all as near to their mean as was asked.
    free_wcss : the WCSS of as many clusters of any size.
    n_parted : how many points were parted from equal ones, and are not where the prices put them.
    """

    prices: Floats
    totals: Floats
    is_met: bool
    free_wcss: float
    n_parted: int


@dataclass(frozen=True, eq=False)
class Clustered:
    """A dataset with its clustering.

    Attributes
    ----------
    dataset : the `Dataset` that was clustered.
    centers : (k, d) in the space that was clustered.
    labels : (n,) each point's cluster, from 0.
    weights : (n,) how much each point counts, or None if all count alike.
    evenness : an `Evenness` if the sizes were kept even, or else None.
    """

    dataset: Dataset
    centers: Floats
    labels: Ints
    weights: Weights = None
    evenness: Evenness | None = None

    @property
    def sizes(self) -> Ints | Floats:
        """Each cluster's number of points or, if they have weights, the sum of those."""
        if self.weights is None:
            return self.n_points
        sums = np.bincount(self.labels, self.weights, len(self.centers)).astype(np.float64)
        return sums.astype(np.int64) if weighted.are_whole(self.weights) else sums

    @property
    def n_points(self) -> Ints:
        """Each cluster's number of points, whatever their weights."""
        return np.bincount(self.labels, minlength=len(self.centers))

    @cached_property
    def distances(self) -> Floats:
        """Each point's distance to its centre, in the space that was clustered."""
        X = self.dataset.matrix

        def measure(rows: slice) -> Floats:
            squares = (X[rows] - self.centers.take(self.labels[rows], axis=0)) ** 2
            # Both ways add the columns in order, as the engines do.
            if squares.shape[1] < len(squares):
                return np.asarray(reduce(np.add, squares.T))
            return squares.cumsum(axis=1)[:, -1].copy()

        squares: Floats = np.concatenate(parallel_map(measure, blocks_of(*X.shape)))
        return np.sqrt(squares)

    def renumbered(self, order: Ints | list[int]) -> "Clustered":
        """The same clustering, with cluster `order[j]` now numbered j."""
        labels, centers = renumber(order, self.labels, self.centers)
        evenness = self.evenness and self.evenness._replace(
            prices=self.evenness.prices[order], totals=self.evenness.totals[order]
        )
        return Clustered(self.dataset, centers, labels, self.weights, evenness)

    def numbered_like(self, points: Floats) -> "Clustered":
        """The same clustering, in which cluster j is the one that lies nearest to `points[j]`."""
        return self.renumbered(order_like(self.centers, points))

    def center_table(self) -> pd.DataFrame:
        """Each cluster's number, size and centre, in the data's own units."""
        own = self.dataset.in_own_units(self.centers)
        # A dataset made without names has "x" and "y", however many columns it has.
        width = own.shape[1]
        given = [*self.dataset.axis_names, *[""] * width][:width]
        # Ours come last, so that they give way if the data has a column of the same name.
        *names, cluster, size = distinct_names([*given, "cluster", "size"])
        counts = {cluster: np.arange(1, len(own) + 1), size: self.sizes}
        return pd.DataFrame(counts | dict(zip(names, own.T, strict=True)))

    def labelled_rows(
        self, table: Table | None = None, names: Sequence[str] | None = None
    ) -> pd.DataFrame:
        """A frame of rows, with their cluster (from 1), distance and silhouette added.

        The rows are those of `table`, which the dataset must come from, or else the points. Rows
        that were set aside stay, with those three empty. Points added by hand come last. With
        `names`, one for each cluster, each row also gets its cluster's name.
        """
        if names is not None and len(names) != len(self.centers):
            wanted = count_of(len(self.centers), "name")
            raise ValueError(f"names must hold {wanted}, one for each cluster, not {len(names)}.")
        return with_findings(table, self, names, self.silhouette_column())

    def silhouette_column(self, progress: Progress = None) -> dict[str, Floats]:
        """Each point's silhouette, under a title that says whether it is an estimate.

        `progress` is told the share that is done.
        """
        weights = self.weights
        size = len(self.dataset) if weights is None else weights.sum()
        is_exact = size <= EXACT_SILHOUETTES_UP_TO and (
            weights is None or weighted.are_whole(weights)
        )
        title = "silhouette" if is_exact else "silhouette_estimate"
        return {title: self._silhouettes(is_exact, progress)}

    def _silhouettes(self, is_exact: bool, progress: Progress) -> Floats:
        X, labels = self.dataset.matrix, self.labels
        if not 1 < np.count_nonzero(self.n_points) < len(X):
            return np.full(len(X), np.nan)
        against = None
        each = max(SILHOUETTE_SAMPLE // len(self.centers), LEAST_SAMPLE_PER_CLUSTER)
        if self.weights is not None:
            each = EXACT_SILHOUETTES_UP_TO if is_exact else each
            against = np.concatenate([self._drawn_by_weight(j, each) for j in np.unique(labels)])
        elif not is_exact:
            rng = np.random.default_rng(0)
            shuffled = rng.permutation(len(X))
            in_turn = labels[shuffled]
            present = np.flatnonzero(self.n_points)
            against = np.concatenate([shuffled[in_turn == j][:each] for j in present])
        rows = np.arange(len(X))
        return silhouettes_of(X, labels, rows, against, repeatable=True, progress=progress)

    def _drawn_by_weight(self, cluster: int, size: int) -> Ints:
        assert self.weights is not None
        members = np.flatnonzero(self.labels == cluster)
        if len(counted := members[self.weights[members] > 0]) == 0:
            return members[:size]
        return counted[sample_rows(len(counted), size, self.weights[counted])]


def cluster_dataset(dataset: Dataset, k: int, seed: int = 0) -> Clustered:
    """Cluster a dataset by the best of ten starts, refined by breathing.

    Parameters
    ----------
    dataset : a `Dataset`, from `Table.to_dataset` or `generate`.
    k : the number of clusters. More than there are different points raises ValueError.
    seed : decides the starts.

    Returns
    -------
    A `Clustered`, with the clusters numbered by falling size.
    """
    check_enough_distinct(dataset.points, k)
    k = check_n_clusters(k, len(dataset))
    best = search(Problem(as_points(dataset.points)), k, seed, TEN_STARTS)
    found = Clustered(dataset, best.centers, best.labels)
    return found.renumbered(np.argsort(-found.sizes, kind="stable"))


def with_findings(
    table: Table | None,
    clustered: Clustered,
    names: Sequence[str] | None,
    more: Mapping[str, Floats | Mask],
    index: "pd.Index[Any] | None" = None,
) -> pd.DataFrame:
    """The rows with their cluster, its name, their distance, and `more`: one value a point."""
    added: dict[str, Any] = {"cluster": pd.array(clustered.labels + 1, dtype="Int64")}
    if names is not None:
        added["cluster_name"] = pd.Series(list(names)).array.take(clustered.labels)
    added["distance"] = clustered.distances
    for title, values in more.items():
        added[title] = pd.array(values.astype(bool), "boolean") if values.dtype == bool else values
    rows = with_columns(table, clustered.dataset, added)
    return rows if index is None else rows.set_axis(index)


def labels_by_row(table: Table, clustered: Clustered) -> Ints:
    """For each of the table's rows its cluster from 0, or -1 if it has none."""
    labels, rows = np.full(len(table.frame), UNKNOWN), clustered.dataset.source_rows
    labels[rows[rows != UNKNOWN]] = clustered.labels[rows != UNKNOWN]
    return labels
