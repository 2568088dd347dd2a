"""A table's cells, whatever kind of file they came from, and what is trimmed from them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.arrays import Ints
from kmeans_core.common.threads import parallel_map
from kmeans_core.tables.reading.cells.numbers import (
    LONGEST_QUOTE,
    TEXT,
    Column,
    as_strings,
    raw_bytes_of,
)
from kmeans_core.tables.reading.cells.rows import Row, first_cell, is_blank, is_comment
from kmeans_core.tables.reading.cells.sections import find_titles
from kmeans_core.tables.reading.cells.spelling import is_number, is_word
from kmeans_core.tables.reading.cells.typed import Values, as_arrow, as_values, column_of
from kmeans_core.tables.reading.limits import Allowance, check_shape
from kmeans_core.tables.reading.table import ReadOptions, distinct_names, listed, name_rows

MOST_FOOTER_ROWS = 30
LONGEST_LABEL = 30
"""A lone cell with more characters than this is a remark, and not the name of a row."""
WORDS_PER_NUMBER_IN_PROSE = 2
# So many of the first rows show what a column holds, and how wide the rows usually are.
CELL_SAMPLE = 50
WIDTH_SAMPLE = 1000
FILLER_OPENINGS = ("#", "%", "//", "---", "===", ":--", "+--")
"""How comments and drawn rules begin."""


@dataclass
class Grid:
    """The cells below the header, with the names above them and how they were found."""

    names: Row
    columns: list[Any]
    """Arrow string arrays of one length, with "" for an empty cell; or typed ones, with null."""
    assumed: ReadOptions
    widths: Ints | None = None
    """The number of cells that each row had, if the rows were ragged."""
    decimal_hint: str | None = None
    declared_types: dict[str, str] = field(default_factory=dict)
    sheets: tuple[str, ...] = ()
    joined_names: Row | None = None
    """As `Header` has them."""
    encodings: dict[str, str] = field(default_factory=dict)
    values: list[Values | None] | None = None
    """None for a text file. Otherwise, for each column of mixed cells, those behind its text."""
    is_all_data: bool = False
    """Whether the format has no place for titles, remarks or blank rows."""
    in_percent: list[bool] = field(default_factory=list)
    """For each column of a workbook, whether it is shown in percent."""
    titles: dict[str, str] = field(default_factory=dict)
    """This and the rest are as `Table` has them."""
    codes: dict[str, dict[str, float]] = field(default_factory=dict)
    footer: str = ""

    def row(self, position: int) -> Row:
        """One row's cells, as text."""
        return [as_strings(column[position : position + 1])[0].as_py() for column in self.columns]

    def keep(self, rows: Ints) -> None:
        """Drop all rows but these."""
        self.columns = [column.take(rows) for column in self.columns]
        self.widths = None if self.widths is None else self.widths[rows]
        if self.values:
            self.values = [None if values is None else values[rows] for values in self.values]

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0


def grid_of_values(
    names: Row, columns: Sequence[Sequence[Any]], assumed: ReadOptions, allowance: Allowance
) -> Grid:
    """The grid of `columns` in which each cell has a type of its own, as `Values` describes."""
    allowance.check_bytes(sum(len(c) for cells in columns for c in cells if type(c) is str))
    pairs = [as_arrow(as_values(cells)) for cells in columns]
    return Grid(names, [cells for cells, _ in pairs], assumed, values=[own for _, own in pairs])


def declared_grid(names: Row, columns: list[Any]) -> Grid:
    """The grid of Arrow `columns` whose types a file has declared. Its text stays text."""
    grid = Grid(distinct_names(names), columns, ReadOptions(), is_all_data=True)
    grid.values = [None] * len(columns)
    for position, (name, column) in enumerate(zip(grid.names, columns, strict=True)):
        if pa.types.is_string(column.type):
            columns[position], grid.declared_types[name] = column.fill_null(""), TEXT
    return grid


def tidy(
    grid: Grid, footer_rows: int | None, notes: list[str], keeps_titles: bool = False
) -> tuple[list[Column], int]:
    """The columns without what is not data, and the number of rows taken off the end."""
    grid.columns = parallel_map(_trimmed, grid.columns)
    if len(grid) == 0:
        return [], 0
    if grid.is_all_data:
        footer_rows = footer_rows or 0
    else:
        after_blank = _drop_fillers(grid)
    footer_rows = _count_footer(grid) if footer_rows is None else min(footer_rows, len(grid))
    if footer_rows:
        first = " ".join(filter(None, grid.row(len(grid) - footer_rows)))[:LONGEST_QUOTE]
        grid.footer = first_cell(grid.row(len(grid) - footer_rows))
        count = "row was" if footer_rows == 1 else f"{footer_rows} rows were"
        notes.append(f"The last {count} left out as a footer (“{first}”).")
        grid.keep(np.arange(len(grid) - footer_rows))
    if len(grid) == 0:
        return [], footer_rows
    if not grid.is_all_data:
        _align_names(grid)
        if not keeps_titles:
            _drop_titles(grid, after_blank, notes)
    check_shape(len(grid), len(grid.columns))
    _note_ragged(grid, notes)
    names = distinct_names(grid.names)
    if grid.values is None:
        return list(map(Column, names, grid.columns)), footer_rows
    return list(map(column_of, names, grid.columns, grid.values)), footer_rows


def _trimmed(column: Any) -> Any:
    if not pa.types.is_string(column.type):
        return column
    # Trimming is slow, so look first for a byte that could be part of a space: one up to " ", or
    # one beyond ASCII, which read as a signed byte is negative.
    spaced = any(codes.view(np.int8).min() <= ord(" ") for codes in raw_bytes_of(column))
    return pc.utf8_trim_whitespace(column) if spaced else column


def _is_empty(column: Any) -> bool:
    if not pa.types.is_string(column.type):
        return bool(column.null_count == len(column))
    return not pc.max(pc.binary_length(column)).as_py()


def _drop_fillers(grid: Grid) -> Ints:
    """Blank rows, comments, rules, and the header again where files were joined.

    Returns the rows that followed a blank one, as they are numbered afterwards.
    """
    # The first column is searched in bulk, and only the rows that it points to are read whole.
    first = grid.columns[0]
    if pa.types.is_string(first.type):
        suspects = pc.or_(
            pc.is_in(first, pa.array(["", "-"])),
            pc.equal(first, grid.names[0] if grid.names else ""),
        )
        for mark in FILLER_OPENINGS:
            suspects = pc.or_(suspects, pc.starts_with(first, mark))
    else:
        suspects = pc.is_null(first)
    rows = np.flatnonzero(suspects)
    if len(rows) == 0:
        return rows
    cells = zip(
        *(as_strings(column.take(rows)).to_pylist() for column in grid.columns), strict=True
    )
    fillers, after_blank = [], []
    for row, found in zip(rows, map(list, cells), strict=True):
        if _is_filler(found, grid.names):
            fillers.append(row)
            after_blank += [row + 1 - len(fillers)] if is_blank(found) else []
    if fillers:
        grid.keep(np.delete(np.arange(len(grid)), fillers))
    return np.array(after_blank, dtype=np.int64)


def _drop_titles(grid: Grid, after_blank: Ints, notes: list[str]) -> None:
    rows = find_titles(grid.columns, grid.widths, after_blank, grid.assumed.separator == "spaces")
    if len(rows):
        titles = (" ".join(filter(None, grid.row(row)))[:LONGEST_QUOTE] for row in rows)
        notes.append(f"Left out as section titles: {listed(f'“{title}”' for title in titles)}.")
        grid.keep(np.delete(np.arange(len(grid)), rows))
        grid.assumed = replace(grid.assumed, asides=True)


def _is_filler(row: Row, names: Row) -> bool:
    remark = is_comment(row) or (row[0][:1] == "#" and len(row) > 1 and not any(row[1:]))
    if remark and not is_number(row[-1]):
        return True
    return is_blank(row) or (row[: len(names)] == names and any(map(is_word, names)))


def _count_footer(grid: Grid) -> int:
    """How many closing rows are remarks. A table of one column is taken to have none."""
    if sum(not _is_empty(column[:CELL_SAMPLE]) for column in grid.columns) < 2:
        return 0
    usual = None if grid.widths is None else np.median(grid.widths[:WIDTH_SAMPLE])
    for count in range(min(MOST_FOOTER_ROWS, len(grid) - 1)):
        position = len(grid) - 1 - count
        uneven = grid.widths is not None and grid.widths[position] != usual
        if not _is_remark(grid.row(position), uneven):
            return count
    return 0


def _is_remark(row: Row, uneven: bool) -> bool:
    """Whether a closing row is a remark and not data. `uneven` says that its width is unusual.

    A remark is prose that the separator has cut up, or a lone cell that is long or has a colon.
    """
    if not is_word(row[0]):
        return False
    if uneven:
        return sum(map(is_word, row)) > WORDS_PER_NUMBER_IN_PROSE * sum(map(is_number, row))
    return not any(row[1:]) and " " in row[0] and (":" in row[0] or len(row[0]) > LONGEST_LABEL)


def _align_names(grid: Grid) -> None:
    """Give every column a name, and drop the empty ones that separators at the edges leave."""
    names, columns = list(grid.names), grid.columns
    usual = len(columns) if grid.widths is None or not len(grid) else int(np.median(grid.widths))
    first_cells = as_strings(columns[0][:CELL_SAMPLE]).to_pylist()
    measured = any(is_number(cell) and not cell.isdecimal() for cell in first_cells)
    if names and len(names) == usual - 1 and not _is_empty(columns[usual - 1]) and not measured:
        # R names every column but its first, which holds the row names.
        names.insert(0, "")
    names += [""] * (len(columns) - len(names))
    columns += [pa.repeat("", len(grid)) for _ in names[len(columns) :]]
    values = (grid.values or []) + [None] * (len(columns) - len(grid.values or []))
    # Only a sheet, or a table drawn with bars, has empty columns on its left too.
    edges = (-1, 0) if grid.assumed.separator in (None, "bar") else (-1,)
    for edge in edges:
        while len(columns) > 1 and not names[edge] and _is_empty(columns[edge]):
            del names[edge], columns[edge], values[edge]
            if edge == 0:
                del grid.in_percent[:1]
    grid.names, grid.values = names, None if grid.values is None else values


def _note_ragged(grid: Grid, notes: list[str]) -> None:
    if grid.widths is None or len(grid) == 0:
        return
    usual = min(int(np.median(grid.widths)), len(grid.columns))
    named = max((j + 1 for j, name in enumerate(grid.names) if name), default=usual)
    overflow = np.zeros(len(grid), dtype=bool)
    for column in grid.columns[max(usual, named) :]:
        overflow |= np.asarray(pc.not_equal(column, ""))
    for rows, how in [(overflow, "more"), (grid.widths < max(usual, named), "fewer")]:
        if rows.any():
            notes.append(
                f"There are {how} cells than columns in {name_rows(np.flatnonzero(rows))}. "
                "Check that the values there are in the right columns."
            )
