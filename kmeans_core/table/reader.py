"""`read_table`: decode, split, name the columns, read the numbers."""

from os import PathLike
from pathlib import Path

import pandas as pd

from kmeans_core.table.decoding import decode
from kmeans_core.table.layout import split_cells
from kmeans_core.table.model import Table, TableError
from kmeans_core.table.numbers import is_missing, looks_numeric, read_column

SAMPLE_ROWS = 200


def read_table(path_or_bytes: str | PathLike[str] | bytes) -> Table:
    """Read a delimited text file. Raises `TableError`, naming the cause, if it is no table."""
    notes: list[str] = []
    cells = split_cells(decode(_content_of(path_or_bytes), notes), notes)
    if len(cells) and _has_header(cells):
        names = list(cells.iloc[0])
        cells = cells.iloc[1:].reset_index(drop=True)
    else:
        names = [""] * cells.shape[1]
        notes.append("The first row holds numbers, so it was read as data and not as names.")
    cells.columns = pd.Index(_distinct_names(names))
    frame = pd.DataFrame({name: read_column(cells[name], notes) for name in cells.columns})
    table = Table(frame, tuple(notes))
    if not table.numeric_columns:
        raise TableError(
            "No column of numbers was found in this file. "
            "Choose a CSV file with one row for each point."
        )
    return table


def _content_of(source: str | PathLike[str] | bytes) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    try:
        return Path(source).read_bytes()
    except OSError as error:
        raise TableError(f"Cannot open {source}: {error.strerror}.") from error


def _has_header(cells: pd.DataFrame) -> bool:
    """True if a word stands above a column of numbers, or the row is pandas' 0, 1, 2 header."""
    first = cells.iloc[0]
    below = cells.iloc[1:SAMPLE_ROWS]
    is_word = ~looks_numeric(first) & ~is_missing(first)
    if not looks_numeric(first).any():
        return bool(is_word.any())
    if len(first) > 2 and list(first) == ["", *map(str, range(len(first) - 1))]:
        return True
    # Years as column names give themselves away by counting up.
    years = first[first.str.fullmatch(r"(19|20)[0-9]{2}")].astype(int)
    if len(years) > 2 and (years.diff().iloc[1:] == 1).all():
        return True
    return any(looks_numeric(below[column]).mean() > 0.5 for column in cells.columns[is_word])


def _distinct_names(names: list[str]) -> list[str]:
    taken: dict[str, None] = {}
    for position, given in enumerate(names, start=1):
        name = base = " ".join(given.split()) or f"column {position}"
        copy = 1
        while name in taken:
            copy += 1
            name = f"{base} ({copy})"
        taken[name] = None
    return list(taken)
