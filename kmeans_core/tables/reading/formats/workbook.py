"""Cells from a workbook: xlsx, xls, xlsb or ods."""

import io
import zipfile
from bisect import bisect_left, bisect_right
from collections import Counter
from decimal import Decimal
from typing import Any

from kmeans_core.tables.reading.cells.grid import Grid, grid_of_values
from kmeans_core.tables.reading.cells.header import find_header
from kmeans_core.tables.reading.cells.typed import NUMBERS, text_of
from kmeans_core.tables.reading.errors import Overgrown
from kmeans_core.tables.reading.formats.sheet_notes import notes_on
from kmeans_core.tables.reading.limits import Allowance, check_bytes
from kmeans_core.tables.reading.table import ReadOptions, TableError, listed
from kmeans_core.tables.reading.unpacking.marks import ROWS_FOR_PERCENT, Merged
from kmeans_core.tables.reading.unpacking.process import read_apart
from kmeans_core.tables.reading.unpacking.sheets import Sheet, read_sheet

SAMPLE_ROWS = 400
EXCEL_ROWS = 2**20
DAMAGED = (
    "This file is a damaged workbook, or an Office file of another kind. "
    "Save the table as CSV or xlsx and try again."
)


def read_workbook(
    content: bytes, options: ReadOptions, notes: list[str], allowance: Allowance | None = None
) -> Grid:
    """The cells of the sheet that `options` name, or of the likeliest. Doubts go into `notes`."""
    allowance = allowance or Allowance(len(content))
    sheet = _unpack(content, options.sheet, allowance)
    header = find_header(_first_rows(sheet, options.skip_lines or 0), options, notes)
    body_row = header.first + header.n_rows
    body = {number: row for number, row in sheet.rows.items() if number >= body_row}
    filled_in, banners = _fill_merged_cells(body, sheet)
    notes += notes_on(sheet, header.names, list(body), body_row, filled_in)
    if options.sheet is None and len(sheet.titles) > 1:
        others = listed(f"“{title}”" for title in sheet.titles if title != sheet.title)
        notes.append(f"The sheet “{sheet.title}” was read. You can choose another: {others}.")
    in_percent = [] if options.is_as_in_version_1 else _columns_in_percent(body, sheet)
    for row in body.values():
        for column in in_percent:
            row[column] = _as_shown_in_percent(row[column])
    rows: list[list[Any]] = []
    for number, row in body.items():
        # One blank row stands for any number. It also sets off a title that is merged across.
        if (rows and number - 1 not in body) or number in banners:
            rows.append([""] * len(row))
        rows.append(row)
    assumed = ReadOptions(sheet=sheet.title, skip_lines=header.first, header_rows=header.n_rows)
    grid = grid_of_values(header.names, list(zip(*rows, strict=True)), assumed, allowance)
    grid.sheets, grid.joined_names = sheet.titles, header.joined_names
    grid.in_percent = [column in in_percent for column in range(len(grid.columns))]
    return grid


def _columns_in_percent(body: dict[int, list[Any]], sheet: Sheet) -> list[int]:
    """Those in which most numbers are shown so. The rest of their numbers are fractions too."""
    shown = Counter(
        column - sheet.first_column for row, column in sheet.marks.percent if row in body
    )
    rows = [row for number, row in body.items() if number < ROWS_FOR_PERCENT]
    return [
        column
        for column, count in sorted(shown.items())
        if 0 <= column < len(rows[0])
        and 2 * count >= sum(type(row[column]) in NUMBERS for row in rows)
    ]


def _as_shown_in_percent(value: Any) -> Any:
    # By way of its digits, since 100 times 0.07 is not quite 7.
    return float(Decimal(repr(value)).scaleb(2)) if type(value) in NUMBERS else value


def _unpack(content: bytes, title: str | None, allowance: Allowance) -> Sheet:
    if content.startswith(b"PK"):
        size = _unpacked_size(content)
        check_bytes(size, "This workbook unpacks to")
        allowance.check_bytes(size)
    try:
        sheet = read_apart(read_sheet, content, allowance, title, damaged=DAMAGED)
    except Overgrown as error:
        hint = "A stray cell far below or beside the table can be the cause."
        raise TableError(f"{error} {hint}") from error
    if sheet.title not in sheet.titles:
        raise TableError(f"There is no sheet “{title}”. The sheets are {listed(sheet.titles)}.")
    return sheet


def _unpacked_size(content: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise TableError(DAMAGED) from error


def _first_rows(sheet: Sheet, n_skipped: int) -> list[list[str]]:
    """The top of the sheet as text, blank rows included, in which to look for the header."""
    numbers = list(sheet.rows)
    if not numbers:
        return []
    blank = [""] * len(sheet.rows[numbers[0]])
    end = min(SAMPLE_ROWS + n_skipped, numbers[-1] + 1, EXCEL_ROWS)
    return [list(map(text_of, sheet.rows[i])) if i in sheet.rows else blank for i in range(end)]


def _fill_merged_cells(body: dict[int, list[Any]], sheet: Sheet) -> tuple[set[int], set[int]]:
    """Copy each merged cell's value to all that it covers, except in rows that are blank.

    Returns the columns that were filled in, and the rows that are one title merged across.
    """
    numbers, filled_in, banners = list(body), set[int](), set[int]()
    # Sound merged cells do not overlap, so together they cover no more than there is.
    room = sum(map(len, body.values()))
    for merged in sheet.marks.merged:
        if (first := body.get(merged.top)) is None:
            continue
        columns = _columns_of(merged, sheet.first_column, len(first))
        covered = range(bisect_left(numbers, merged.top), bisect_right(numbers, merged.bottom))
        room -= len(covered) * len(columns)
        if room < 0 or not columns or (value := first[columns[0]]) == "":
            continue
        if merged.top == merged.bottom and first.count("") == len(first) - 1:
            banners.add(merged.top)
            continue
        for row in (body[numbers[position]] for position in covered):
            for column in columns:
                if row is not first or column != columns[0]:
                    row[column] = value
                    filled_in.add(column)
    return filled_in, banners


def _columns_of(merged: Merged, first_column: int, width: int) -> range:
    if merged.left < first_column:
        return range(0)
    return range(merged.left - first_column, min(merged.right - first_column + 1, width))
