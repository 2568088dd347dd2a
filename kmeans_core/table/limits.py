"""The largest table that is read. Each limit is checked before the work that it bounds."""

from kmeans_core.table.model import TableError

MOST_BYTES = 200 * 2**20
MOST_ROWS = 5_000_000
MOST_COLUMNS = 2000
MOST_CELLS = 100_000_000
"""As many as the largest file could hold. A ragged or sparse one can ask for far more."""


def check_bytes(count: int, subject: str = "This file is") -> None:
    """Raise `TableError` if `count` bytes are too many. `subject` opens the message."""
    if count > MOST_BYTES:
        raise TableError(
            f"{subject} {count / 2**20:,.0f} MB, past the limit of {MOST_BYTES // 2**20} MB. "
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
