"""A table's rows as they were written, with columns added for what was found about each."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Ints
from kmeans_core.data.dataset import UNKNOWN, Dataset
from kmeans_core.tables.reading.table import Table, distinct_names

TRUE_LABEL = "true label"
GLANCE = 100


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
        if _are_whole(frame[name].iloc[:GLANCE]) and _are_whole(frame[name]):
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


def _are_whole(column: "pd.Series[Any]") -> bool:
    values = column.to_numpy(np.float64, na_value=np.nan)
    return bool((((np.abs(values) < 2**53) & (values == values.round())) | np.isnan(values)).all())
