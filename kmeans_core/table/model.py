"""A table that has been read, and the way from its columns to a dataset."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kmeans_core.dataset import Dataset
from kmeans_core.validation import LARGEST_VALUE


class TableError(ValueError):
    """The input cannot be read as a table. The message says why and what to do."""


@dataclass(frozen=True, eq=False)
class Table:
    frame: pd.DataFrame
    """All of the file's columns, in order, under distinct names."""
    notes: tuple[str, ...] = ()
    """What the reader had to assume or leave out, as sentences."""

    @property
    def numeric_columns(self) -> list[str]:
        numbers = self.frame.select_dtypes("number")
        return [name for name in numbers.columns if numbers[name].notna().any()]

    def suggested_columns(self) -> tuple[str, str]:
        """The first two numeric columns, passing over row numbers, constants and sparse ones."""
        dull = {name: _is_dull(self.frame[name]) for name in self.numeric_columns}
        ranked = sorted(dull, key=dull.__getitem__)
        return ranked[0], ranked[min(1, len(ranked) - 1)]

    def to_dataset(self, columns: Sequence[str]) -> Dataset:
        """The rows that have a usable number in each of these columns."""
        values = self.frame[list(columns)].to_numpy(dtype=np.float64, na_value=np.nan)
        rows = np.flatnonzero((np.abs(values) <= LARGEST_VALUE).all(axis=1))
        points = np.ascontiguousarray(values[rows])
        return Dataset(points, rows, tuple(columns), n_set_aside=len(values) - len(rows))


def _is_dull(column: "pd.Series[float]") -> bool:
    counts_rows = len(column) > 2 and bool((column.diff().iloc[1:] == 1).all())
    return counts_rows or column.min() == column.max() or column.isna().mean() > 0.5
