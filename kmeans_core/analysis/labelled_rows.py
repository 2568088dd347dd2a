"""A table's rows as they were written, with what was found about each."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.arrays import Floats, Ints, Mask
from kmeans_core.dataset import UNKNOWN
from kmeans_core.results.clustered import Clustered, with_columns
from kmeans_core.table.model import Table


def with_findings(
    table: Table,
    clustered: Clustered,
    names: tuple[str, ...],
    more: Mapping[str, Floats | Mask],
    index: "pd.Index[Any] | None" = None,
) -> pd.DataFrame:
    """The rows with their cluster, its name, their distance, and `more`: one value a point."""
    added: dict[str, Any] = {
        "cluster": pd.array(clustered.labels + 1, dtype="Int64"),
        "cluster_name": np.array(names, dtype=object)[clustered.labels],
        "distance": clustered.distances,
    }
    for title, values in more.items():
        added[title] = pd.array(values.astype(bool), "boolean") if values.dtype == bool else values
    rows = with_columns(table, clustered.dataset, added)
    return rows if index is None else rows.set_axis(index)


def labels_by_row(table: Table, clustered: Clustered) -> Ints:
    """For each of the table's rows its cluster from 0, or -1 if it has none."""
    labels, rows = np.full(len(table.frame), UNKNOWN), clustered.dataset.source_rows
    labels[rows[rows != UNKNOWN]] = clustered.labels[rows != UNKNOWN]
    return labels
