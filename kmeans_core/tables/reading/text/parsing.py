"""Split the rows below the header into columns. Arrow parses even rows, and pandas ragged ones."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv as arrow_csv

from kmeans_core.common.arrays import Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.tables.reading.cells.rows import Row
from kmeans_core.tables.reading.cells.spelling import PROVES_POINT
from kmeans_core.tables.reading.content import (
    HEAD,
    Content,
    are_digits,
    count_lines,
    count_of_byte,
)
from kmeans_core.tables.reading.limits import MB, Allowance
from kmeans_core.tables.reading.table import TableError
from kmeans_core.tables.reading.text.decoding import plain_line_ends
from kmeans_core.tables.reading.text.separators import GAPS, SEPARATORS, SPACES, evened

BYTES_PER_SCAN = MB
ROWS_TO_FIND_COLUMNS = 5000
BLOCK_BYTES_PER_COLUMN = 8000
"""Arrow cuts each column at each block, and a wide table would fall into too many pieces."""
CELLS_PER_PIECE = 2_000_000
WHOLE = re.compile(r"(-?(0|[1-9][0-9]{0,14}))?")
FRACTIONAL = re.compile(r"(-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?)?")


class Body(NamedTuple):
    """The text from `offset` on. Slicing it off would copy the whole file."""

    content: Content
    offset: int
    separator: str
    quote: str = '"'
    escape: str | None = None

    @property
    def dialect(self) -> dict[str, Any]:
        """The options for Python's and pandas' CSV readers."""
        return {
            "delimiter": SEPARATORS[self.separator],
            "quotechar": self.quote,
            "escapechar": self.escape,
            "skipinitialspace": True,
        }

    @property
    def lines_above(self) -> int:
        """The number of lines before `offset`."""
        return self.content[: self.offset].count(b"\n")

    def text(self) -> str:
        """A decoded copy, with plain line ends."""
        return plain_line_ends(self.content[self.offset :]).decode()


def split_body(
    body: Body, width: int, sample: Sequence[Row] = (), allowance: Allowance | None = None
) -> tuple[list[Any], Ints | None]:
    """The columns, and each row's number of cells if they differ.

    Columns that are plainly numbers in `sample` are parsed as such at once, if all their cells
    allow it. That is several times faster than going by way of text.
    """
    if not re.compile(rb"\S").search(body.content, body.offset):
        return [], None
    allowance = allowance or Allowance(len(body.content))
    if _may_hold_more_cells_than(allowance.most_cells, body):
        allowance.check_shape(0, 0, cells=_count_cells(body))
    original = body
    if body.separator in (GAPS, SPACES):
        # Empty lines stand in for the header, so that messages still give the right line.
        above = b"\n" * body.lines_above
        body = body._replace(
            content=above + evened(body.text(), body.separator).encode(), offset=len(above)
        )
    as_text = [pa.string()] * max(width, 1)
    guessed = _guess_types(body, [row for row in sample if len(row) == width]) or as_text
    attempts = [as_text] if guessed == as_text else [guessed, as_text]
    for types in attempts:
        if columns := _parse_even(body, types):
            return columns, None
    if original is not body and (aligned := _parse_aligned(original.text(), width, allowance)):
        return aligned, None
    widths = _row_widths(body)
    # Short rows are padded to the longest. Blank ones are too, until they are dropped.
    longest = int(widths.max())
    allowance.check_shape(int(np.count_nonzero(widths)), longest, cells=len(widths) * longest)
    options = {"dtype": str, "na_filter": False, "skip_blank_lines": False, **body.dialect}
    try:
        text, names = io.StringIO(body.text()), range(longest)
        size, pieces = 1 + CELLS_PER_PIECE // longest, []
        for piece in pd.read_csv(text, header=None, names=names, chunksize=size, **options):
            checkpoint()
            pieces.append(piece)
        frame = pd.concat(pieces)
    except pd.errors.ParserError as error:
        raise TableError(f"The rows of this file cannot be told apart: {error}".strip()) from error
    return _arrow_columns(frame), widths if len(widths) == len(frame) else None


def _may_hold_more_cells_than(most: int, body: Body) -> bool:
    """Each cell ends in a byte of its own. Enough other bytes near the end settle it."""
    if (excess := len(body.content) - most) <= 0:
        return False
    tail = body._replace(offset=max(len(body.content) - 2 * excess, body.offset))
    return len(body.content) - tail.offset - _count_cells(tail) < excess


def _count_cells(body: Body) -> int:
    """About how many there are, for text of any separator."""
    if body.separator in (GAPS, SPACES):
        is_space = np.frombuffer(body.content, np.uint8)[body.offset :] <= ord(" ")
        return int(np.count_nonzero(is_space[1:] & ~is_space[:-1]))
    marks = (SEPARATORS[body.separator], "\n")
    return sum(count_of_byte(body.content, ord(mark), body.offset) for mark in marks)


def _guess_types(body: Body, sample: list[Row]) -> list[Any]:
    def guess(cells: Sequence[str]) -> Any:
        if any(cells) and all(map(WHOLE.fullmatch, cells)):
            return pa.int64()
        proven = any(re.search(PROVES_POINT, cell) for cell in cells)
        return pa.float64() if proven and all(map(FRACTIONAL.fullmatch, cells)) else pa.string()

    types = [guess(cells) for cells in zip(*sample, strict=True)]
    if pa.int64() in types and _has_leading_zero(body):
        return [pa.string() if kind == pa.int64() else kind for kind in types]
    return types


def _has_leading_zero(body: Body) -> bool:
    """Whether any cell begins as 007 does, which as a number would lose its zeros."""
    codes = np.frombuffer(body.content, np.uint8)[max(body.offset - 1, 0) :]
    separator = ord(SEPARATORS[body.separator])
    for start in range(0, len(codes), BYTES_PER_SCAN):
        piece = codes[start : start + BYTES_PER_SCAN + 2]
        # Line ends, tabs, spaces, quotes and commas are the bytes up to "," in ASCII.
        ends_a_cell = piece[:-2] <= ord(",")
        if separator > ord(","):
            ends_a_cell |= piece[:-2] == separator
        places = np.flatnonzero(ends_a_cell & (piece[1:-1] == ord("0")))
        if are_digits(piece[places + 2]).any():
            return True
    return False


def _parse_even(body: Body, types: list[Any]) -> list[Any] | None:
    """The columns, or None unless every row has one cell of each of these types."""
    content, offset, separator, quote, escape = body
    quoted = content.find(quote.encode(), offset) >= 0
    # Arrow would keep the quotes of a cell that has a space before its opening one.
    if quoted and f"{SEPARATORS[separator]} {quote}".encode() in content[offset : offset + HEAD]:
        return None
    named = {str(position): kind for position, kind in enumerate(types)}
    block_size = max(MB, BLOCK_BYTES_PER_COLUMN * len(types))
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(pa.py_buffer(content).slice(offset)),
            arrow_csv.ReadOptions(column_names=list(named), block_size=block_size),
            arrow_csv.ParseOptions(
                delimiter=SEPARATORS[separator],
                quote_char=quote,
                escape_char=escape or False,
                newlines_in_values=quoted,
            ),
            arrow_csv.ConvertOptions(column_types=named, null_values=[""], check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    if quoted and len(table) < count_lines(content, offset):
        # Some cell spans lines. This raises if the cause is a quote that is never closed.
        _row_widths(body)
    return list(table.columns)


def _row_widths(body: Body) -> Ints:
    """Each row's number of cells. It refuses an unclosed quote, which would swallow rows."""
    lines = [line + "\n" for line in body.text().removesuffix("\n").split("\n")]
    reader = csv.reader(lines, **body.dialect)
    widths, start = [], 0
    try:
        for row in reader:
            checkpoint()
            if reader.line_num > start + 1 or (row and row[-1].endswith("\n")):
                # The row spans lines. Read strictly, it fails if its quote does not close.
                list(csv.reader(lines[start : reader.line_num], strict=True, **body.dialect))
            widths.append(len(row))
            start = reader.line_num
    except csv.Error as error:
        line = body.lines_above + start + 1
        raise TableError(
            f"Line {line:,} has a quote that is not closed, or a cell of more than 130,000 "
            "characters. Mend that line and try again."
        ) from error
    return np.array(widths)


def _parse_aligned(text: str, width: int, allowance: Allowance) -> list[Any] | None:
    """Padded columns with empty cells can only be told apart by where they stand."""
    if "\t" in text or not text.strip():
        return None
    # Each stretch of text between spaces can become a column, for all rows.
    if text.count("\n") * max(map(len, text.split("\n"))) > 2 * allowance.most_cells + len(text):
        return None
    frame = pd.read_fwf(
        io.StringIO(text), header=None, dtype=str, na_filter=False, infer_nrows=ROWS_TO_FIND_COLUMNS
    )
    no_word_cut = " ".join(frame.to_numpy().ravel()).split() == text.split()
    return _arrow_columns(frame) if frame.shape[1] == width and no_word_cut else None


def _arrow_columns(frame: pd.DataFrame) -> list[Any]:
    return [pa.array(frame[name].fillna("")).cast(pa.string()) for name in frame.columns]
