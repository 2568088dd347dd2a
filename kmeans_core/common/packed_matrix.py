"""A matrix whose rows are all much like one usual row, as those made of categories are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask


class Cells(NamedTuple):
    """Those in which some rows differ from the usual one: how many in each row, where, and what."""

    counts: Ints
    columns: Ints
    values: Floats


def cells_unlike(usual: Floats, rows: Floats) -> Cells:
    """The cells of these `rows` that a `PackedMatrix` keeps."""
    differ = rows != usual
    places = np.flatnonzero(differ)
    columns = (places % len(usual)).astype(np.int32)
    return Cells(np.count_nonzero(differ, axis=1), columns, rows.take(places))


class PackedMatrix:
    """It keeps only the cells that differ from the `usual` row. Indexing gives rows in full."""

    ndim = 2

    def __init__(self, usual: Floats, parts: Sequence[Cells]) -> None:
        self.usual, self.cells = usual, Cells(*map(np.concatenate, zip(*parts, strict=True)))
        self.starts = np.append(0, np.cumsum(self.cells.counts))
        self.shape = len(self.cells.counts), len(usual)
        self.size = self.shape[0] * self.shape[1]
        self.nbytes = sum(array.nbytes for array in self.cells)

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, rows: slice | Ints | Mask) -> Floats:
        counts, columns, values = self._cells_of(rows)
        full = np.tile(self.usual, (len(counts), 1))
        full[np.arange(len(counts)).repeat(counts), columns] = values
        return full

    def keeping(self, rows: Ints | Mask) -> "PackedMatrix":
        """These `rows`, still packed."""
        return PackedMatrix(self.usual, [self._cells_of(rows)])

    def column(self, number: int) -> Floats:
        """(n,) one column in full."""
        places = np.flatnonzero(self.cells.columns == number)
        full = np.full(len(self), self.usual[number])
        full[np.searchsorted(self.starts, places, side="right") - 1] = self.cells.values[places]
        return full

    def _cells_of(self, rows: slice | Ints | Mask) -> Cells:
        counts = self.cells.counts[rows]
        shifts = self.starts[:-1][rows] - (np.cumsum(counts) - counts)
        places = shifts.repeat(counts) + np.arange(counts.sum())
        return Cells(counts, self.cells.columns[places], self.cells.values[places])
