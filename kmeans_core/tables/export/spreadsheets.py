"""Write a frame so that a spreadsheet shows its text and runs none of it."""

import codecs
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.progress import Progress
from kmeans_core.common.threads import parallel_map, spans, thread_count
from kmeans_core.tables.export.cell_texts import (
    Texts,
    bytes_of,
    cells_as_text,
    holds_plain_numbers,
    numbers_as_text,
)
from kmeans_core.tables.export.workbooks import MOST_XLSX_CELLS as MOST_XLSX_CELLS
from kmeans_core.tables.export.workbooks import to_xlsx as to_xlsx

FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
NEEDS_QUOTES = ',"\n\r'
CELLS_PER_PIECE = 1_500_000
LEAST_ROWS_PER_PIECE = 2500
"""With fewer, the calls for each column of a wide table would take longer than its cells."""


def to_csv(frame: pd.DataFrame) -> str:
    """The `frame` as CSV text, without its index.

    Text that a spreadsheet would take for a formula gets an apostrophe in front.
    """
    return b"".join(csv_pieces(frame, for_excel=False)).decode()


def to_csv_file(frame: pd.DataFrame) -> bytes:
    """The `frame` as the bytes of a CSV file that Excel opens rightly."""
    return b"".join(csv_pieces(frame))


def csv_pieces(
    frame: pd.DataFrame, for_excel: bool = True, progress: Progress = None
) -> Iterator[bytes | memoryview]:
    """The bytes of `to_csv_file`, some rows at a time. Unless `for_excel`, those of `to_csv`."""
    columns = [column for _, column in frame.items()]
    names = _safe_texts(pd.Series(list(frame.columns), dtype=object))
    worded = [at for at, column in enumerate(columns) if not holds_plain_numbers(column)]
    words = dict(
        zip(worded, parallel_map(lambda at: _safe_texts(columns[at]), worded), strict=True)
    )
    all_text = [names, *words.values()]
    line_end = "\r\n" if any(_hold_any(texts, "\r") for texts in all_text) else "\n"
    header = bytes(_lines([names[at : at + 1] for at in range(len(names))], 1, line_end))
    # Without a byte-order mark Excel reads no UTF-8, and takes a leading ID for another format.
    if for_excel and (header.startswith(b"ID") or not all(map(_are_ascii, all_text))):
        yield codecs.BOM_UTF8
    yield header

    def piece(span: tuple[int, int]) -> memoryview:
        rows = slice(*span)
        cells = [
            words[at][rows] if at in words else numbers_as_text(column.iloc[rows])
            for at, column in enumerate(columns)
        ]
        return _lines(cells, rows.stop - rows.start, line_end)

    size = max(CELLS_PER_PIECE // max(len(columns), 1), LEAST_ROWS_PER_PIECE)
    all_spans = spans(len(frame), size)
    for first, end in spans(len(all_spans), thread_count()):
        yield from parallel_map(piece, all_spans[first:end])
        if progress:
            progress(end / len(all_spans))


def _safe_texts(column: "pd.Series[Any]") -> Texts:
    """The cells as they stand between the commas."""
    texts = cells_as_text(column)
    if column.dtype.kind in "OUm" and _hold_any(texts, "".join(FORMULA_MARKS)):
        texts = _defused(texts, column)
    if _hold_any(texts, NEEDS_QUOTES):
        quoted = _joined('"', pc.replace_substring(texts, '"', '""'), '"')
        texts = pc.if_else(pc.match_substring_regex(texts, f"[{NEEDS_QUOTES}]"), quoted, texts)
    return texts


def _defused(texts: Texts, column: "pd.Series[Any]") -> Texts:
    is_formula = np.zeros(len(texts), dtype=bool)
    for mark in FORMULA_MARKS:
        is_formula |= np.asarray(pc.starts_with(texts, mark).fill_null(False))
    if not is_formula.any():
        return texts
    is_formula &= np.asarray(pc.binary_length(texts).fill_null(0)) > 1
    if column.dtype.kind != "m" and not isinstance(column.dtype, pd.StringDtype):
        # A negative number among words is still a number.
        is_formula[is_formula] = [isinstance(cell, str) for cell in column[is_formula]]
    return pc.if_else(is_formula, _joined("'", texts), texts)


def _hold_any(texts: Texts, marks: str) -> bool:
    content = bytes(bytes_of(texts))
    return any(mark in content for mark in marks.encode())


def _are_ascii(texts: Texts) -> bool:
    return bool(np.frombuffer(bytes_of(texts), np.uint8).max(initial=0) < 128)


def _joined(*parts: Texts | str, between: str = "", gaps: str = "emit_null") -> Texts:
    """Row by row. A plain string stands in every row."""
    typed = [
        pa.scalar(p, pa.large_string()) if isinstance(p, str) else p for p in (*parts, between)
    ]
    return pc.binary_join_element_wise(*typed, null_handling=gaps)


def _lines(cells: list[Texts], n_rows: int, line_end: str) -> memoryview:
    if not cells:
        return memoryview(line_end.encode() * n_rows)
    *others, last = cells
    if not others:
        # Readers skip an empty line.
        last = pc.if_else(pc.equal(last.fill_null(""), ""), '""', last)
    ended = _joined(last, line_end, gaps="replace")
    return bytes_of(_joined(*others, ended, between=",", gaps="replace"))
