"""A table from a pandas DataFrame, with its columns in the forms that a file would give."""

from typing import Any

import pandas as pd
from pandas.api.types import is_numeric_dtype, is_object_dtype

from kmeans_core.tables.reading.cells.numbers import EXACT_INTEGERS
from kmeans_core.tables.reading.limits import check_shape
from kmeans_core.tables.reading.table import Table, TableError, distinct_names


def table_from_frame(frame: pd.DataFrame) -> Table:
    """The `frame` with distinct names for its columns, and its rows numbered from 0."""
    if frame.empty:
        raise TableError("The DataFrame is empty. k-means needs a row for each point.")
    check_shape(*frame.shape)
    names = distinct_names(map(str, frame.columns))
    numbered = frame.set_axis(names, axis=1).reset_index(drop=True)
    columns = {name: _as_numbers_if_all_are(numbered[name]) for name in names}
    labels = () if is_numeric_dtype(frame.index) else tuple(map(str, frame.index))
    return Table(pd.DataFrame(columns), row_labels=labels)


def _as_numbers_if_all_are(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Decimals from a database, and numbers beside None, arrive as plain objects."""
    if not is_object_dtype(column):
        return column
    if pd.api.types.infer_dtype(column) == "decimal":
        # As floats, long IDs would all be one.
        is_long = column.astype(float).abs().max() >= EXACT_INTEGERS
        are_ids = is_long and all(str(cell).isdecimal() for cell in column.dropna())
        return column.map(str, na_action="ignore") if are_ids else column.astype(float)
    inferred = column.dropna().infer_objects()
    if is_numeric_dtype(inferred) and inferred.dtype != bool:
        return inferred.reindex(column.index)
    # As text, even cells that hold lists can be told apart and counted.
    return column.map(str, na_action="ignore")
