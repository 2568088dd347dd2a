"""The most that any input may hold. Each limit is checked before the work that it bounds."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from kmeans_core.tables.reading.errors import TableError

MB = 2**20
MOST_BYTES = 200 * MB
MOST_ROWS = 5_000_000
MOST_COLUMNS = 2000
MOST_CELLS = 100_000_000
"""As many as the largest file could hold. A ragged or sparse one can ask for far more."""

MOST_GROWTH = 200
"""A file may unpack to this many times its size. Real ones seldom reach 30."""
ALWAYS_ALLOWED = 50 * MB
"""Even the smallest file may unpack to this."""
BYTES_PER_CELL = 8


@contextmanager
def within_memory() -> Iterator[None]:
    """Raise `TableError` if the memory runs out."""
    try:
        yield
    except MemoryError as error:
        raise TableError(
            "There is not enough memory to read this file. Keep fewer rows or columns."
        ) from error


def check_bytes(count: int, subject: str = "This file is") -> None:
    """Raise `TableError` if `count` bytes are too many. `subject` opens the message."""
    if count > MOST_BYTES:
        raise TableError(
            f"{subject} {count / MB:,.0f} MB, past the limit of {MOST_BYTES // MB} MB. "
            "Keep fewer rows or columns."
        )


def check_shape(rows: int, columns: int, cells: int = 0) -> None:
    """Raise `TableError` if any count is past its limit. Pass 0 for one that is not yet known."""
    for count, most, what in [
        (rows, MOST_ROWS, "rows"),
        (columns, MOST_COLUMNS, "columns"),
        (max(rows * columns, cells), MOST_CELLS, "cells"),
    ]:
        if count > most:
            raise TableError(f"This table has more than {most:,} {what}, which is the limit.")


@dataclass(frozen=True)
class Allowance:
    """What a file of `file_size` bytes may unpack to, so that a small one cannot cost much."""

    file_size: int

    @property
    def _in_proportion(self) -> int:
        return max(MOST_GROWTH * self.file_size, ALWAYS_ALLOWED)

    @property
    def most_bytes(self) -> int:
        """For an unpacked file, and for all the text in a table's cells."""
        return min(self._in_proportion, MOST_BYTES)

    @property
    def most_cells(self) -> int:
        """For a table's rows times its columns."""
        return min(self._in_proportion // BYTES_PER_CELL, MOST_CELLS)

    def check_bytes(self, count: int) -> None:
        """Raise `TableError` if unpacking gives `count` bytes, and that is too many."""
        if count > self.most_bytes:
            raise self.refusal()

    def check_shape(self, rows: int, columns: int, cells: int = 0) -> None:
        """As the plain `check_shape`, with the cells held to this allowance too."""
        check_shape(rows, columns, cells)
        if max(rows * columns, cells) > self.most_cells:
            raise self._past(f"{self.most_cells:,} cells", self.most_cells < MOST_CELLS)

    def refusal(self) -> TableError:
        """The error for a file that unpacks to too many bytes."""
        return self._past(f"{self.most_bytes // MB} MB", self.most_bytes < MOST_BYTES)

    @staticmethod
    def _past(limit: str, goes_by_size: bool) -> TableError:
        whose = " for a file of its size" if goes_by_size else ""
        advice = ", or save it as CSV with every cell written out" if goes_by_size else ""
        return TableError(
            f"This file unpacks to more than {limit}, which is the limit{whose}. "
            f"Keep fewer rows or columns{advice}."
        )
