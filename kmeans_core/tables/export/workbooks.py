"""Write a frame as an xlsx workbook, with each cell in its own type."""

import io
import math
import re
from collections.abc import Callable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.fallbacks import warn_once
from kmeans_core.common.progress import Progress

MOST_XLSX_CELLS = 500_000
"""For the app. Writing xlsx is slow: this many cells take several seconds."""
EXCEL_ROWS = 2**20
EXCEL_COLUMNS = 2**14
EXCEL_CHARACTERS = 2**15 - 1
EXCEL_DIGITS = 15
FIRST_YEAR = 1900
DATE_WIDTH = 19
"""In a narrower column, Excel shows a date and time as ####."""
READABLE_WIDTHS = (11, 70)
ROWS_SHEET = "clusters"
NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4})")
"""What XML cannot hold, and an underscore that would be read as the start of such an escape."""


class Share(float):
    """A number that a further sheet shows in percent."""


def past_excels_limits(frame: pd.DataFrame) -> str | None:
    """A sentence on why Excel cannot hold the `frame`, or None if it can."""
    n_rows, n_columns = frame.shape
    if n_rows >= EXCEL_ROWS:
        return f"Excel holds {EXCEL_ROWS - 1:,} rows below a header, and this has {n_rows:,}."
    if n_columns > EXCEL_COLUMNS:
        return f"Excel holds {EXCEL_COLUMNS:,} columns, and this has {n_columns:,}."
    for name, column in frame.items():
        cells = column.tolist() if column.dtype.kind == "O" else []
        # Excel counts a character such as an emoji twice.
        long = [text for text in map(str, [name, *cells]) if len(text) > EXCEL_CHARACTERS // 2]
        if any(len(text.encode("utf-16-le", "replace")) > 2 * EXCEL_CHARACTERS for text in long):
            return (
                f"Excel holds {EXCEL_CHARACTERS:,} characters in a cell, and "
                f"“{str(name)[:40]}” has a longer one."
            )
    return None


def check_fits_excel(frame: pd.DataFrame) -> None:
    """Raise ValueError if Excel cannot hold the `frame`."""
    if problem := past_excels_limits(frame):
        raise ValueError(f"{problem} Save it as CSV instead.")


def to_xlsx(
    frame: pd.DataFrame,
    more: Mapping[str, pd.DataFrame] | None = None,
    *,
    progress: Callable[[float], object] | None = None,
) -> bytes:
    """The `frame` as the bytes of a workbook, without its index, and `more` sheets by name.

    Text is typed as text, so Excel also keeps leading zeros, which it strips from a CSV. Raises
    ValueError past Excel's limits. `progress` is called now and then with the share that is done.
    """
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    for own in (frame, *(more or {}).values()):
        check_fits_excel(own)
    _write_sheet(book.create_sheet(ROWS_SHEET), frame, progress=progress)
    for title, own in (more or {}).items():
        sheet = book.create_sheet(title)
        _lay_out_for_reading(sheet, own)
        _write_sheet(sheet, own, with_formats=True)
    book.save(content := io.BytesIO())
    return content.getvalue()


def _lay_out_for_reading(sheet: Any, frame: pd.DataFrame) -> None:
    """Columns as wide as their text, under a header that stays in view."""
    from openpyxl.utils import get_column_letter

    sheet.freeze_panes = "B2"
    for number, (name, column) in enumerate(frame.items(), start=1):
        texts = [str(name), *(cell for cell in column.tolist() if isinstance(cell, str))]
        width = np.clip(max(map(len, texts)) + 2, *READABLE_WIDTHS)
        sheet.column_dimensions[get_column_letter(number)].width = float(width)


def _write_sheet(
    sheet: Any, frame: pd.DataFrame, with_formats: bool = False, progress: Progress = None
) -> None:
    from openpyxl.cell.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    def cell(value: Any) -> Any:
        if with_formats and isinstance(value, float):
            number = WriteOnlyCell(sheet, float(value))
            number.number_format = _format_of(value)
            return number
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet)
        _write_text(text, _escaped(value))
        return text

    columns = [_values_of(column) for _, column in frame.items()]
    for number, values in enumerate(columns, start=1):
        if any(isinstance(value, date) for value in values):
            sheet.column_dimensions[get_column_letter(number)].width = DATE_WIDTH
    sheet.append([cell(_for_excel(name)) for name in frame.columns])
    for number, row in enumerate(zip(*columns, strict=True), start=1):
        checkpoint()
        sheet.append([cell(value) for value in row])
        if progress:
            progress(number / len(frame))


def _format_of(value: float) -> str:
    if isinstance(value, Share):
        return "0.0%"
    if value.is_integer() or abs(value) < 1:
        return "General"
    return "#,##0" if abs(value) >= 10_000 else "0.00"


def _write_text(cell: Any, text: str) -> None:
    cell.value = text
    # Or openpyxl would make a formula of text that begins with "=".
    cell.data_type = "s"
    if len(text) <= EXCEL_CHARACTERS:
        return
    # `value` has cut it short, though its escapes count as one character each in Excel.
    if hasattr(cell, "_value"):
        cell._value = text
    else:
        consequence = "A very long text in a workbook loses its end."
        warn_once("A private part of openpyxl", consequence, "its cells have no `_value`")


def _escaped(text: str) -> str:
    encodable = text.encode(errors="replace").decode()
    return NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", encodable)


def _values_of(column: "pd.Series[Any]") -> list[Any]:
    values = [_for_excel(value) for value in column.tolist()]
    if all(value.time() == time() for value in values if isinstance(value, datetime)):
        return [value.date() if isinstance(value, datetime) else value for value in values]
    return values


def _for_excel(value: Any) -> Any:
    """The value if Excel has a type for it, None for a gap, and otherwise its text."""
    if pd.isna(value) is True:
        return None
    if isinstance(value, np.number | np.bool_):
        value = value.item()
    if isinstance(value, datetime | time):
        # Excel knows no time zones, so it gets what the clock there showed.
        value = value.replace(tzinfo=None)
    if isinstance(value, date):
        fits = value.year >= FIRST_YEAR
    elif isinstance(value, timedelta):
        fits = value >= timedelta(0)
    elif isinstance(value, float | Decimal):
        fits = math.isfinite(value)
    elif isinstance(value, int):
        fits = abs(value) < 10**EXCEL_DIGITS
    else:
        fits = isinstance(value, time)
    return value if fits else str(value)
