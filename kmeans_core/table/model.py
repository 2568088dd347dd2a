"""A table that has been read, and the way from its columns to a dataset."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from kmeans_core.dataset import Dataset
from kmeans_core.validation import LARGEST_VALUE

MOST_GROUPS = 100
ROWS_TO_NAME = 8


class TableError(ValueError):
    """The input cannot be read as a table. The message says why and what to do."""


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. What is None is worked out from its content."""

    encoding: str | None = None
    separator: str | None = None
    """A name in `SEPARATORS`."""
    sheet: str | None = None
    skip_lines: int | None = None
    """Lines above the table."""
    header_rows: int | None = None
    footer_rows: int | None = None
    """Rows below the table, not counting blank ones."""
    decimal: str | None = None
    """"." or ",", for every column that `column_types` does not name."""
    column_types: Mapping[str, str] = field(default_factory=dict)
    """By column name: "text", or "." or "," for numbers with that decimal mark."""


@dataclass(frozen=True, eq=False)
class Table:
    frame: pd.DataFrame
    """All of the file's columns, in order, under distinct names."""
    notes: tuple[str, ...] = ()
    """What was doubtful or left out, as sentences. Rows count from 1, below the header."""
    assumed: ReadOptions = field(default_factory=ReadOptions)
    """How it was read, with None for what does not apply to this kind of file."""
    sheets: tuple[str, ...] = ()
    unread: Mapping[str, "pd.Series[str]"] = field(default_factory=dict)
    """For columns of numbers, the cells that were not numbers, by row."""

    @cached_property
    def numeric_columns(self) -> list[str]:
        return [
            str(name)
            for name, column in self.frame.items()
            if pd.api.types.is_numeric_dtype(column)
            and (column.iloc[:100].notna().any() or column.notna().any())
        ]

    def to_dataset(self, columns: Sequence[str], labels: str | None = None) -> Dataset:
        """The rows that have a usable number in each of `columns`, with true groups if named."""
        if not columns:
            raise TableError("Choose at least one column.")
        for name in columns:
            if name not in self.numeric_columns:
                problem = "holds no numbers" if name in self.frame else "is not in the table"
                known = listed(f"“{column}”" for column in self.numeric_columns)
                raise TableError(f"The column “{name}” {problem}. Those with numbers are {known}.")
        values = self.frame[list(columns)].to_numpy(dtype=np.float64, na_value=np.nan)
        usable = (np.abs(values) <= LARGEST_VALUE).all(axis=1)
        rows = np.flatnonzero(usable)
        points = np.ascontiguousarray(values[rows])
        dataset = Dataset(points, rows, tuple(columns), set_aside=np.flatnonzero(~usable))
        if labels is None:
            return dataset
        if labels not in self.frame:
            raise TableError(f"The column “{labels}” is not in the table.")
        column = self.frame[labels].iloc[rows]
        codes, groups = pd.factorize(column.mask(column.isin(["NA", "N/A", "?"])), sort=True)
        if len(groups) > MOST_GROUPS:
            raise TableError(
                f"“{labels}” has {len(groups):,} different values. "
                f"A column of true labels can have at most {MOST_GROUPS}."
            )
        names = tuple(f"{group:g}" if isinstance(group, float) else str(group) for group in groups)
        return replace(dataset, true_labels=codes, group_names=names)


def listed(items: Iterable[object]) -> str:
    names = list(items)
    more = f" and {len(names) - ROWS_TO_NAME:,} more" if len(names) > ROWS_TO_NAME else ""
    return ", ".join(map(str, names[:ROWS_TO_NAME])) + more


def name_rows(positions: ArrayLike) -> str:
    numbers = (np.asarray(positions) + 1).tolist()
    return f"row{'s' if len(numbers) > 1 else ''} {listed(numbers)}"


def distinct_names(names: Iterable[str]) -> list[str]:
    taken: dict[str, None] = {}
    for position, given in enumerate(names, start=1):
        name = base = " ".join(given.split()) or f"column {position}"
        copy = 1
        while name in taken:
            copy += 1
            name = f"{base} ({copy})"
        taken[name] = None
    return list(taken)
