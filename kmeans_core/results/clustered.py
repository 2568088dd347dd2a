"""The clustering of a dataset as it stands, with no plan for its columns."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.arrays import Floats, Ints
from kmeans_core.breathing import breathe
from kmeans_core.dataset import UNKNOWN, Dataset
from kmeans_core.engine.problem import Problem
from kmeans_core.lloyd import squared_distance
from kmeans_core.renumbering import renumber
from kmeans_core.silhouette import silhouettes_of
from kmeans_core.table.model import Table, distinct_names
from kmeans_core.validation import as_generator, as_points, check_n_clusters, count_distinct

TRUE_LABEL = "true label"
N_STARTS = 10
EXACT_SILHOUETTES_UP_TO = 50_000
SILHOUETTE_SAMPLE = 4000
LEAST_SAMPLE_PER_CLUSTER = 200


@dataclass(frozen=True, eq=False)
class Clustered:
    """A dataset with its clustering.

    Attributes
    ----------
    dataset : the `Dataset` that was clustered.
    centers : (k, d) in the space that was clustered.
    labels : (n,) each point's cluster, from 0.
    """

    dataset: Dataset
    centers: Floats
    labels: Ints

    @property
    def sizes(self) -> Ints:
        """Each cluster's number of points."""
        return np.bincount(self.labels, minlength=len(self.centers))

    @cached_property
    def distances(self) -> Floats:
        """Each point's distance to its centre, in the space that was clustered."""
        return np.sqrt(squared_distance(self.dataset.points, self.centers[self.labels]))

    def renumbered(self, order: Ints | list[int]) -> "Clustered":
        """The same clustering, with cluster `order[j]` now numbered j."""
        labels, centers = renumber(order, self.labels, self.centers)
        return Clustered(self.dataset, centers, labels)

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

    def labelled_rows(self, table: Table | None = None) -> pd.DataFrame:
        """A frame of rows, with their cluster (from 1), distance and silhouette added.

        The rows are those of `table`, which the dataset must come from, or else the points. Rows
        that were set aside stay, with those three empty. Points added by hand come last.
        """
        added = {"cluster": pd.array(self.labels + 1, dtype="Int64"), "distance": self.distances}
        return with_columns(table, self.dataset, added | self.silhouette_column())

    def silhouette_column(self) -> dict[str, Floats]:
        """Each point's silhouette, under a title that says whether it is an estimate."""
        estimated = len(self.dataset) > EXACT_SILHOUETTES_UP_TO
        return {"silhouette_estimate" if estimated else "silhouette": self._silhouettes(estimated)}

    def _silhouettes(self, estimated: bool) -> Floats:
        X, labels = self.dataset.points, self.labels
        if not 1 < np.count_nonzero(self.sizes) < len(X):
            return np.full(len(X), np.nan)
        against = None
        if estimated:
            each = max(SILHOUETTE_SAMPLE // len(self.centers), LEAST_SAMPLE_PER_CLUSTER)
            rng = np.random.default_rng(0)
            shuffled = rng.permutation(len(X))
            against = np.concatenate(
                [shuffled[labels[shuffled] == j][:each] for j in np.unique(labels)]
            )
        return silhouettes_of(X, labels, np.arange(len(X)), against, repeatable=True)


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
    if (distinct := count_distinct(dataset.points, k)) < k:
        raise ValueError(f"k is {k}, but the chosen columns hold only {distinct} different points.")
    # What `KMeans(k, n_init=10, refine=True)` does, without the slow import of scikit-learn.
    k, problem = check_n_clusters(k, len(dataset)), Problem(as_points(dataset.points))
    best = problem.best_fit(problem.starts("k-means++", k, [as_generator(seed)] * N_STARTS))
    best, _ = breathe(problem, best, as_generator(seed))
    found = Clustered(dataset, best.centers, best.labels)
    return found.renumbered(np.argsort(-found.sizes, kind="stable"))


def point_table(dataset: Dataset) -> pd.DataFrame:
    """The points in their own units, with their true groups where those are known."""
    names = distinct_names([*dataset.axis_names, TRUE_LABEL])
    frame = pd.DataFrame(dataset.in_own_units(dataset.points), columns=names[:-1])
    if dataset.true_labels is not None and dataset.n_groups:
        groups = np.array([*map(dataset.group_name, range(dataset.n_groups)), None])
        # The label UNKNOWN is -1, and so takes the None at the end.
        frame[names[-1]] = groups[dataset.true_labels]
    return frame


def with_columns(table: Table | None, dataset: Dataset, added: Mapping[str, Any]) -> pd.DataFrame:
    """The rows of `table`, or else the points, with columns `added`: one value for each point."""
    if table is None:
        frame, rows = point_table(dataset), np.arange(len(dataset))
    else:
        frame, rows = _rows_of(table, dataset)
    names = distinct_names([*frame.columns, *added])[-len(added) :]
    return frame.join(pd.DataFrame(dict(zip(names, added.values(), strict=True)), index=rows))


def _rows_of(table: Table, dataset: Dataset) -> tuple[pd.DataFrame, Ints]:
    """The table as it was written, with any added points below it, and each point's row."""
    frame = table.frame.copy(deep=False)
    for name in frame.select_dtypes("float").columns:
        # A gap turns whole numbers into floats, which would be written as 181.0.
        values = frame[name].dropna().to_numpy()
        if (np.abs(values) < 2**53).all() and (values == values.round()).all():
            frame[name] = frame[name].astype("Int64")
    for name, cells in table.unread.items():
        frame[name] = frame[name].astype(object)
        frame.loc[cells.index, name] = cells
    rows, drawn = dataset.source_rows.copy(), dataset.source_rows == UNKNOWN
    if drawn.any():
        rows[drawn] = len(frame) + np.arange(drawn.sum())
        extra = dict(
            zip(dataset.axis_names, dataset.in_own_units(dataset.points[drawn]).T, strict=True)
        )
        whole = dict.fromkeys(
            frame.select_dtypes("integer").columns.difference(list(extra)), "Int64"
        )
        frame = pd.concat([frame.astype(whole), pd.DataFrame(extra)], ignore_index=True)
    return frame, rows
