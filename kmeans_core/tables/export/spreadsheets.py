"""Write a frame so that a spreadsheet shows its text and runs none of it."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.progress import Progress
from kmeans_core.common.threads import parallel_stream, spans
from kmeans_core.engine.loading.kernel_groups import KernelGroup, are_loaded
from kmeans_core.tables.export.cell_texts import (
    Texts,
    bytes_of,
    cells_as_text,
    starts_of,
)
from kmeans_core.tables.export.csv_lines import CsvLines, joined
from kmeans_core.tables.export.workbooks import MOST_XLSX_CELLS as MOST_XLSX_CELLS
from kmeans_core.tables.export.workbooks import to_xlsx as to_xlsx
from kmeans_core.tables.reading.cells.numbers import LAST_ASCII, chunks_of

FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
FORMULA = f"(?s)^[{re.escape(''.join(FORMULA_MARKS))}]."
"""A mark that stands alone is harmless."""
CELLS_PER_PIECE = 400_000
LEAST_ROWS_PER_PIECE = 500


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
    words = {at: _as_words(column) for at, column in enumerate(columns) if _is_worded(column)}
    names = _as_words(pd.Series(list(map(_as_name, frame.columns)), dtype=object))
    contents = [
        np.frombuffer(bytes_of(chunk), np.uint8)
        for texts in (names, *words.values())
        for chunk in chunks_of(texts)
    ]
    line_end = "\r\n" if any((codes == ord("\r")).any() for codes in contents) else "\n"
    header = CsvLines(columns, {at: names[at : at + 1] for at in range(len(names))}, line_end)
    first_line = bytes(header.of(slice(0, 1)))
    is_ascii = all(codes.max(initial=0) <= LAST_ASCII for codes in contents)
    # Without a byte-order mark Excel reads no UTF-8, and takes a leading ID for another format.
    if for_excel and (first_line.startswith(b"ID") or not is_ascii):
        yield codecs.BOM_UTF8
    yield first_line

    size = max(CELLS_PER_PIECE // max(len(columns), 1), LEAST_ROWS_PER_PIECE)
    pieces = [slice(*span) for span in spans(len(frame), size)]
    made = parallel_stream(_writer_of(columns, words, line_end), pieces)
    for n_done, piece in enumerate(made, start=1):
        yield piece
        if progress:
            progress(n_done / len(pieces))


def _writer_of(
    columns: "list[pd.Series[Any]]", words: dict[int, Texts], line_end: str
) -> Callable[[slice], memoryview]:
    if len(columns) < 2 or not are_loaded([KernelGroup.CSV_LINES]):
        return CsvLines(columns, words, line_end).of
    from kmeans_core.tables.export.compiled_lines import CompiledLines

    return CompiledLines(columns, words, line_end).of


def _as_name(name: object) -> object:
    """In a header, NaN is no gap."""
    return str(name) if isinstance(name, float) and np.isnan(name) else name


def _is_worded(column: "pd.Series[Any]") -> bool:
    kind = column.dtype
    if isinstance(kind, pd.SparseDtype) or (isinstance(kind, np.dtype) and not kind.isnative):
        # Arrow takes neither.
        return True
    return kind.kind not in "iu" and kind != np.float64


def _as_words(column: "pd.Series[Any]") -> Texts:
    """The cells as text, with an apostrophe before any that would be taken for a formula."""
    checkpoint()
    texts = cells_as_text(column)
    if column.dtype.kind not in "OUm" or not any(map(_may_hold_formulas, chunks_of(texts))):
        return texts
    is_formula = np.array(pc.match_substring_regex(texts, FORMULA).fill_null(False))
    if column.dtype.kind != "m" and not isinstance(column.dtype, pd.StringDtype):
        # A negative number among words is still a number.
        is_formula[is_formula] = [isinstance(cell, str) for cell in column[is_formula]]
    return pc.if_else(is_formula, joined("'", texts), texts)


def _may_hold_formulas(texts: Texts) -> bool:
    """By their first bytes, which is several times as fast as a search."""
    if len(content := np.frombuffer(bytes_of(texts), np.uint8)) == 0:
        return False
    starts = starts_of(texts)
    first_bytes = content.take(starts - starts[0], mode="clip").tobytes()
    return any(mark.encode() in first_bytes for mark in FORMULA_MARKS)
