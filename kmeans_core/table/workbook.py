"""Cells from an xlsx workbook."""

import io
import re
import warnings
import zipfile
from datetime import datetime, time
from itertools import islice
from typing import Any

import openpyxl

from kmeans_core.table import limits
from kmeans_core.table.grid import Grid, columns_of
from kmeans_core.table.header import find_header
from kmeans_core.table.model import ReadOptions, TableError, listed
from kmeans_core.table.rows import Row
from kmeans_core.table.spelling import is_number

SAMPLE_ROWS = 400
EXCEL_ROWS = 2**20
ROWS_TO_JUDGE_A_SHEET = 100
ENOUGH_NUMBERED_ROWS = 3
"""A sheet with so many rows that hold a number is a table. More do not make it a likelier one."""


def read_workbook(content: bytes, options: ReadOptions, notes: list[str]) -> Grid:
    """The cells of the sheet that `options` name, or of the likeliest. Doubts go into `notes`."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # A member is never unpacked past the size that it declares.
            size = sum(member.file_size for member in archive.infolist())
        limits.check_bytes(size, "This workbook unpacks to")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            title = options.sheet or _likeliest(sheets)
            if title not in sheets:
                raise TableError(f"There is no sheet “{title}”. The sheets are {listed(sheets)}.")
            rows = _read_rows(sheets[title], EXCEL_ROWS)
    except TableError:
        raise
    except Exception as error:
        # A damaged workbook fails in the zip, XML or cell layer, with an error of that layer's.
        raise TableError(
            "This file is a damaged workbook, or a zip archive of another kind. "
            "Save the table as CSV or xlsx and try again."
        ) from error
    width = max(map(len, rows), default=0)
    sample = rows[: SAMPLE_ROWS + (options.skip_lines or 0)]
    header = find_header([row + [""] * (width - len(row)) for row in sample], options, notes)
    assumed = ReadOptions(sheet=title, skip_lines=header.first, header_rows=header.n_rows)
    columns = columns_of(rows[header.first + header.n_rows :], width)
    return Grid(
        header.names, columns, assumed, sheets=tuple(sheets), joined_names=header.joined_names
    )


def _likeliest(sheets: dict[str, Any]) -> str:
    """The first visible sheet with a column's worth of numbers, which passes over a cover."""
    visible = [title for title, sheet in sheets.items() if sheet.sheet_state == "visible"]

    def numbered_rows(title: str) -> int:
        rows = _read_rows(sheets[title], ROWS_TO_JUDGE_A_SHEET)
        return min(sum(any(map(is_number, row)) for row in rows), ENOUGH_NUMBERED_ROWS)

    return max(visible or sheets, key=numbered_rows)


def _read_rows(sheet: Any, most: int) -> list[Row]:
    # The size that a sheet declares is often wrong, and would pad every row out to it.
    sheet.reset_dimensions()
    rows: list[Row] = []
    n_cells = 0
    for cells in islice(sheet.iter_rows(), most):
        n_cells += len(cells)
        limits.check_shape(rows=0, columns=0, cells=n_cells)
        row = [_as_text(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        limits.check_shape(rows=0, columns=len(row))
        rows.append(row)
    while rows and not rows[-1]:
        rows.pop()
    return rows


def _as_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, float):
        # A fourth decimal, so that 1.234 cannot be taken for a number with a thousands point.
        return re.sub(r"\.\d{3}$", r"\g<0>0", repr(value))
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value).strip()
