"""Find what separates the cells, by trying each separator on the first lines."""

import csv
import re
from typing import NamedTuple

from kmeans_core.table.model import TableError
from kmeans_core.table.rows import Row, is_blank, is_comment, usual_width
from kmeans_core.table.spelling import is_number, is_word

GAPS, SPACES, NONE = "gaps", "spaces", "none"
# In order of preference where several fit.
SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "bar": "|",
    "comma": ",",
    GAPS: "\t",
    SPACES: " ",
    NONE: "\x1f",
}
"""Gaps are runs of tabs, or of two or more spaces. With none, each line is one cell."""
BETWEEN_NUMBERS = re.compile(r"(?<!\S)(-?[\d.]+) (?=-?[\d.]+(?!\S))")
"""In padded columns, "6 160" is two numbers that fill their columns, and not 6,160."""
LINES_TO_SCORE = 80
CELLS_TO_SCORE = 12


class Sample(NamedTuple):
    rows: list[Row]
    lines: list[int]
    """The line at which each row begins, from 0, and then the line after the last."""


def evened(text: str, separator: str) -> str:
    """Padding reduced to one separator, so that a CSV parser can take it from there."""
    if separator not in (GAPS, SPACES):
        return text
    trimmed = re.sub(r"(?m)^[ \t]+|(?<![ \t])[ \t]+$", "", text)
    if separator == GAPS:
        return re.sub(r"[ \t]{2,}", "\t", BETWEEN_NUMBERS.sub("\\1\t", trimmed))
    return re.sub(r"[ \t]+", " ", trimmed)


def split_sample(text: str, separator: str) -> Sample:
    if separator not in SEPARATORS:
        raise TableError(
            f"The separator must be one of {', '.join(SEPARATORS)}, not {separator!r}."
        )
    lines = evened(text, separator).split("\n")
    rows: list[Row] = []
    starts = [0]
    while starts[-1] < len(lines):
        row, used = _split_row(lines, starts[-1], SEPARATORS[separator])
        if separator == SPACES and row[:1] in (["#"], ["%"], ["//"]) and len(row) > 1:
            row[:2] = [" ".join(row[:2])]
        rows.append([cell.strip() for cell in row])
        starts.append(starts[-1] + used)
    return Sample(rows, starts)


def _split_row(lines: list[str], start: int, delimiter: str) -> tuple[Row, int]:
    """A quoted cell may span lines, but a stray quote in a title must not swallow the table."""
    for strict, reach in ((True, 50), (False, 1)):
        reader = csv.reader(
            (line + "\n" for line in lines[start : start + reach]),
            delimiter=delimiter,
            skipinitialspace=True,
            strict=strict,
        )
        try:
            return next(reader), reader.line_num
        except csv.Error:
            continue
    return lines[start].split(delimiter), 1


def detect_separator(text: str) -> str:
    lines = text.split("\n")
    head = "\n".join(
        lines[: LINES_TO_SCORE // 2] + lines[LINES_TO_SCORE // 2 :][-LINES_TO_SCORE // 2 :]
    )
    present = [
        name
        for name, mark in SEPARATORS.items()
        if mark in head or name == NONE or (name == GAPS and "  " in head)
    ]
    return max(present, key=lambda name: _score(split_sample(head, name).rows, name))


def _score(rows: list[Row], separator: str) -> float:
    """High if rows agree in width, their cells are numbers, and a header of that width leads."""
    width = usual_width(rows)
    rows = [row for row in rows if not is_blank(row) and not is_comment(row)]
    if not rows or (width < 2 and separator != NONE):
        return -1
    fitting = [
        row[:CELLS_TO_SCORE] + row[CELLS_TO_SCORE:][-CELLS_TO_SCORE:]
        for row in rows
        if len(row) == width
    ]
    numbered = [row for row in fitting if any(map(is_number, row))]
    if not numbered:
        return 0.1 * len(fitting) / len(rows) * (separator != NONE)
    ragged = sum(len(row) not in (1, width) and any(map(is_number, row)) for row in rows)
    agreeing = len(numbered) if separator == NONE else len(fitting) + ragged / 2
    cells = [cell for row in numbered for cell in row if cell]
    columns = list(zip(*numbered, strict=True))
    above = fitting[: fitting.index(numbered[0]) + 1][-2:]
    named = any(
        is_word(cell) and 2 * sum(map(is_number, column)) > len(column)
        for row in above
        for cell, column in zip(row, columns, strict=True)
    )
    # Cells that nearly all hold a tab or a semicolon were cut in the wrong place.
    uncut = any(
        sum(bool(re.search(r"[\t;]|\d,\S+,", c)) and not is_number(c) for c in column)
        > 0.9 * len(column)
        for column in columns
    )
    doubled = separator == "tab" and any(not any(column) for column in zip(*fitting, strict=True))
    share_of_numbers = sum(map(is_number, cells)) / len(cells)
    # A title can pass for a lone column's name, so "1,2" lines need more than that to be decimals.
    bonus = 0.4 if separator != NONE or len(above[0][0].split()) < 3 else 0
    lone_header_cut = separator == NONE and any(mark in above[0][0] for mark in ",;\t") and named
    return (
        agreeing / len(rows)
        + 0.25 * share_of_numbers
        + bonus * named
        - 0.3 * uncut
        - 0.05 * doubled
        - lone_header_cut
    )
