"""Write a frame as Parquet, with each column in its own type."""

from typing import Any

import pandas as pd
import pyarrow as pa
from pyarrow import parquet

from kmeans_core.tables.export.cell_texts import cells_as_text


def to_parquet(frame: pd.DataFrame) -> bytes:
    """The `frame` as the bytes of a Parquet file, without its index. Text gets no apostrophe."""
    columns = [_typed(column) for _, column in frame.items()]
    table = pa.table(columns, names=list(map(str, frame.columns)))
    parquet.write_table(table, content := pa.BufferOutputStream())
    return bytes(content.getvalue())


def _typed(column: "pd.Series[Any]") -> Any:
    """A column has one type, so numbers with words among them become text."""
    try:
        return pa.array(column)
    except (pa.ArrowException, OverflowError, UnicodeError):
        return cells_as_text(column)
