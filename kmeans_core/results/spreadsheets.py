"""Write a frame so that a spreadsheet shows its text and runs none of it."""

import io
import math
from typing import Any

import pandas as pd
from pandas.api.types import is_string_dtype

FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
MOST_XLSX_CELLS = 500_000
"""Writing xlsx is slow: this many cells take several seconds."""


def _defused(cell: Any) -> Any:
    is_formula = isinstance(cell, str) and len(cell) > 1 and cell.startswith(FORMULA_MARKS)
    return f"'{cell}" if is_formula else cell


def to_csv(frame: pd.DataFrame) -> str:
    """The `frame` as CSV text, without its index.

    Text that a spreadsheet would take for a formula gets an apostrophe in front.
    """
    safe = frame.copy(deep=False)
    for name, kind in frame.dtypes.items():
        if is_string_dtype(kind) and frame[name].astype("str").str.startswith(FORMULA_MARKS).any():
            safe[name] = pd.Series(map(_defused, frame[name]), frame.index, dtype=object)
    return safe.to_csv(index=False, header=list(map(_defused, frame.columns)), lineterminator="\n")


def to_xlsx(frame: pd.DataFrame) -> bytes:
    """The `frame` as the bytes of a workbook, without its index.

    Text is typed as text, so Excel also keeps leading zeros, which it strips from a CSV.
    """
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("clusters")

    def cell(value: Any) -> Any:
        if pd.isna(value):
            return None
        # Excel has no infinity, and keeps only 15 digits of a long whole number.
        if isinstance(value, float):
            fits = math.isfinite(value)
        else:
            fits = not isinstance(value, str) and abs(value) < 10**15
        if fits:
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", str(value)))
        text.data_type = "s"
        return text

    for row in [tuple(frame.columns), *frame.itertuples(index=False)]:
        sheet.append([cell(value) for value in row])
    book.save(content := io.BytesIO())
    return content.getvalue()
