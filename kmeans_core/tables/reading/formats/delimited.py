"""Cells from delimited or padded text: find the separator and the header, then parse the rest."""

import re
from dataclasses import replace

import numpy as np

from kmeans_core.tables.reading import limits
from kmeans_core.tables.reading.cells.grid import Grid
from kmeans_core.tables.reading.cells.header import find_header
from kmeans_core.tables.reading.cells.numbers import LONGEST_QUOTE
from kmeans_core.tables.reading.cells.rows import Row, usual_width
from kmeans_core.tables.reading.cells.spelling import is_number
from kmeans_core.tables.reading.content import HEAD, Content, count_lines
from kmeans_core.tables.reading.limits import Allowance
from kmeans_core.tables.reading.table import ReadOptions, TableError
from kmeans_core.tables.reading.text.decoding import plain_line_ends
from kmeans_core.tables.reading.text.parsing import Body, split_body
from kmeans_core.tables.reading.text.preamble import count_preamble
from kmeans_core.tables.reading.text.prose import PROSE, is_prose
from kmeans_core.tables.reading.text.separators import (
    GAPS,
    SEPARATORS,
    detect_separator,
    split_sample,
)

SAMPLE_LINES = 250
SAMPLE_BYTES = 400_000
BYTES_PER_LINE = 200
"""Allowed for each line, where so many are to be skipped that `SAMPLE_BYTES` is too little."""
ROWS_TO_GUESS_TYPES = 60
EXCEL_HINT = re.compile(rb'"?sep=(.)"?[,;\t]*\r?\n')


def read_delimited(
    content: Content, options: ReadOptions, notes: list[str], allowance: Allowance | None = None
) -> Grid:
    """The cells of UTF-8 text, read as `options` say. Doubts go into `notes`."""
    allowance = allowance or Allowance(len(content))
    separator = options.separator and _name_of(options.separator)
    if hint := EXCEL_HINT.match(content):
        # Its line end stays, so that the lines below keep their numbers.
        content = content[hint.end() - 1 :]
        hinted = _name_of(hint[1].decode(errors="replace"))
        separator = separator or (hinted if hinted in SEPARATORS else None)
    check_line_count(content)
    head = _first_lines(content, SAMPLE_LINES + (options.skip_lines or 0))
    asides = None
    is_free = options.skip_lines is None and options.header_rows is None
    if is_free and options.asides is not False and (count := count_preamble(head, content)):
        first = head.strip().partition("\n")[0].strip()[:LONGEST_QUOTE]
        lines_were = "line was" if count == 1 else f"{count} lines were"
        notes.append(f"The first {lines_were} left out as a count or a preamble (“{first}”).")
        options, asides = replace(options, skip_lines=count, header_rows=0), True
    below_skipped = head.split("\n", options.skip_lines or 0)[-1]
    is_guessed = not separator
    separator = separator or detect_separator(below_skipped, options.is_as_in_version_1)
    rows, lines = split_sample(head, separator)
    if is_guessed and not options.is_as_in_version_1 and is_prose(below_skipped, separator):
        raise TableError(PROSE)
    if separator == GAPS:
        rows = _with_close_names_parted(rows)
    # People count lines, and the search for the header counts rows.
    skipped = (
        None if options.skip_lines is None else int(np.searchsorted(lines, options.skip_lines))
    )
    header = find_header(rows, replace(options, skip_lines=skipped), notes)
    # One cell may be the empty one after a separator that closes each row.
    limits.check_shape(0, header.width - 1)
    first_data_row = header.first + header.n_rows
    first_line = lines[min(header.first, len(rows))]
    body_line = lines[min(first_data_row, len(rows))]
    body = Body(content, _offset_of_line(content, body_line), separator)
    # A number that is parsed at once has lost how it was written, which a correction needs.
    is_corrected = {options.decimal or ".", *options.column_types.values()} != {"."}
    sample = [] if is_corrected else rows[first_data_row:][:ROWS_TO_GUESS_TYPES]
    columns, widths = split_body(body, header.width, sample, allowance)
    if columns:
        # Each name gets a column, even one that no row reaches.
        allowance.check_shape(0, len(header.names) - 1, len(header.names) * len(columns[0]))
    if separator == "comma" and all(re.fullmatch(r"(-?\d+,\d+)?", ",".join(row)) for row in rows):
        notes.append(
            "Lines such as 1,5 were read as two columns. For decimals, set the separator to none."
        )
    assumed = ReadOptions(
        separator=separator, skip_lines=first_line, header_rows=header.n_rows, asides=asides
    )
    mark = "," if separator == "semicolon" else None
    return Grid(header.names, columns, assumed, widths, mark, joined_names=header.joined_names)


def _with_close_names_parted(rows: list[Row]) -> list[Row]:
    """Names that fill their padded columns are only one space apart."""
    width = usual_width(rows)

    def parted(row: Row) -> Row:
        words = " ".join(row).split()
        too_few = len(row) < len(words) and len(row) < width and not any(map(is_number, words))
        return words if too_few and len(row) > 1 and width - 1 <= len(words) <= width else row

    return list(map(parted, rows))


def _name_of(separator: str) -> str:
    return next((name for name, mark in SEPARATORS.items() if mark == separator), separator)


def check_line_count(content: Content) -> None:
    """A quick refusal. The exact count, without blank and quoted lines, comes after parsing."""
    estimate = content[:HEAD].count(b"\n") * len(content) / HEAD
    if estimate > limits.MOST_ROWS / 2 and (count := count_lines(content)) > limits.MOST_ROWS:
        blank = sum(map(content[:].count, (b"\n\n", b"\n\r")))
        limits.check_shape(count - blank - SAMPLE_LINES, 1)


def _first_lines(content: Content, count: int) -> str:
    size = max(SAMPLE_BYTES, BYTES_PER_LINE * count)
    lines = content[:size].split(b"\n", count)
    if len(lines) > 1 and (len(lines) > count or len(content) > size):
        # The last piece is the rest of the text, or a line cut short.
        lines[-1] = b""
    return plain_line_ends(b"\n".join(lines)).decode(errors="ignore")


def _offset_of_line(content: Content, line: int) -> int:
    offset = 0
    for _ in range(line):
        line_end = content.find(b"\n", offset)
        if line_end < 0:
            return len(content)
        offset = line_end + 1
    return offset
