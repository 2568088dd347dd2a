"""Cells from a Parquet file."""

from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.tables.reading.cells.grid import Grid, declared_grid
from kmeans_core.tables.reading.limits import Allowance
from kmeans_core.tables.reading.table import TableError, listed
from kmeans_core.tables.reading.unpacking.parquet_columns import read_with_periods
from kmeans_core.tables.reading.unpacking.process import read_apart

DAMAGED = "This Parquet file is damaged or cut short. Download or save it again."


def read_parquet(
    content: bytes, notes: list[str], allowance: Allowance, as_in_version_1: bool = False
) -> Grid:
    """The file's columns, with the types that it declares."""
    (names, columns, left_out), periods = read_apart(
        read_with_periods, content, allowance, as_in_version_1, damaged=DAMAGED
    )
    for position, name in enumerate(names):
        if name in periods:
            columns[position] = _periods_as_text(columns[position], periods[name])
    if left_out:
        called = listed(f"“{name}”" for name in left_out)
        notes.append(f"Left out, for holding lists or other values that no cell can: {called}.")
    grid = declared_grid(names, columns)
    if all(pa.types.is_string(column.type) for column in columns):
        # Whatever wrote this did not know the types.
        grid.declared_types = {}
    return grid


def _periods_as_text(numbers: Any, length: str) -> Any:
    """Such as 2024-03 or 2024Q1."""
    try:
        different = numbers.unique().drop_null()
        texts = [str(pd.Period(ordinal=number, freq=length)) for number in different.to_pylist()]
    except (ValueError, TypeError, OverflowError) as error:
        raise TableError(DAMAGED) from error
    return pa.array(texts, pa.string()).take(pc.index_in(numbers, different))
