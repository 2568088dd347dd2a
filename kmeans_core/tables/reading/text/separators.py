"""Find what separates the cells, by trying each separator on the first lines."""

import csv
import re
from collections import Counter
from itertools import dropwhile
from typing import NamedTuple

from kmeans_core.tables.reading.cells.rows import Row, is_blank, is_comment, usual_width
from kmeans_core.tables.reading.cells.spelling import is_measure, is_number, is_word
from kmeans_core.tables.reading.table import TableError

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
"""From each end of a row."""
MOST_LINES_IN_A_ROW = 50

# A separator's score starts as the share of rows that it cuts to the usual width, at most 1.
CUTS_NOTHING = -1.0
ONLY_WORDS_WEIGHT = 0.1
"""Rows of one width count for little if they hold no number."""
RAGGED_ROW_WEIGHT = 0.5
"""What a row of another width counts for, if it does hold a number."""
NUMBERS_WEIGHT = 0.25
"""For the share of cells that are numbers."""
HEADER_BONUS = 0.4
UNCUT_COLUMN_PENALTY = 0.3
DOUBLED_TABS_PENALTY = 0.05
"""For an empty column. It is just enough to prefer gaps, where tabs are used as padding."""
UNCUT_HEADER_PENALTY = 1.0
"""For reading as one column a file whose header holds a separator."""
WORDS_IN_A_TITLE = 3
OTHER_SEPARATOR = re.compile(r"[\t;]|\d,\S+,")
NEARLY_ALL = 0.9


class Sample(NamedTuple):
    """The first rows of a file, cut into cells."""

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
    """Cut `text` into rows of trimmed cells. `separator` is a name in `SEPARATORS`."""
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
            # The space after a comment mark separates no cells.
            row[:2] = [" ".join(row[:2])]
        rows.append([cell.strip() for cell in row])
        starts.append(starts[-1] + used)
    return Sample(rows, starts)


def _split_row(lines: list[str], start: int, delimiter: str) -> tuple[Row, int]:
    """A quoted cell may span lines, but a stray quote in a title must not swallow the table."""
    # Most lines need no CSV reader, and making one for each is slow.
    if lines[start] and '"' not in lines[start] and "\r" not in lines[start]:
        return lines[start].split(delimiter), 1
    for strict, reach in ((True, MOST_LINES_IN_A_ROW), (False, 1)):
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


def detect_separator(text: str, as_in_version_1: bool = False) -> str:
    """The name in `SEPARATORS` that makes the most table-like rows of `text`."""
    head = "\n".join(_both_ends(text.split("\n"), LINES_TO_SCORE // 2))
    present = [
        name
        for name, mark in SEPARATORS.items()
        if mark in head or name == NONE or (name == GAPS and "  " in head)
    ]
    samples = {name: split_sample(head, name).rows for name in present}
    best = max(present, key=lambda name: _score(samples[name], name))
    if best not in (SPACES, NONE) or as_in_version_1:
        return best
    # Names and units hold spaces, and so can make numbers appear where no cell ends.
    if _are_lone_measures(samples[NONE]):
        return NONE
    least = _share_of_values(samples[best])
    for name in present:
        is_a_mark = name not in (GAPS, SPACES, NONE)
        if (
            is_a_mark
            and _cuts_names_and_rows(samples[name])
            and _share_of_values(samples[name]) >= least
        ):
            return name
    return best


def _are_lone_measures(rows: list[Row]) -> bool:
    """Whether a name of one word stands over lines such as 55 kg."""
    name, *lines = [row[0] for row in rows if not is_blank(row)] or [""]
    return not re.search("[ ,;|\t]", name) and sum(map(is_measure, lines)) > NEARLY_ALL * len(lines)


def _cuts_names_and_rows(rows: list[Row]) -> bool:
    """Whether a header, and nearly every line below it, have as many cells."""
    rows = [row for row in rows if not is_blank(row) and not is_comment(row)]
    width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 0
    if width < 2:
        return False
    header, *body = dropwhile(lambda row: len(row) != width, rows)
    n_fitting = sum(len(row) == width for row in body)
    has_names = header[0] == "" or any(is_word(cell) and not is_measure(cell) for cell in header)
    return has_names and n_fitting > 0 and n_fitting >= NEARLY_ALL * len(body)


def _share_of_values(rows: list[Row]) -> float:
    """Of the cells in the last rows, those that are numbers or measurements."""
    cells = [cell for row in rows[-CELLS_TO_SCORE:] for cell in row if cell]
    return sum(is_number(cell) or is_measure(cell) for cell in cells) / max(len(cells), 1)


def _score(rows: list[Row], separator: str) -> float:
    """High if rows agree in width, their cells are numbers, and a header of that width leads."""
    width = usual_width(rows)
    rows = [row for row in rows if not is_blank(row) and not is_comment(row)]
    if not rows or (width < 2 and separator != NONE):
        return CUTS_NOTHING
    fitting = [_both_ends(row, CELLS_TO_SCORE) for row in rows if len(row) == width]
    numbered = [row for row in fitting if any(map(is_number, row))]
    if not numbered:
        return 0 if separator == NONE else ONLY_WORDS_WEIGHT * len(fitting) / len(rows)

    if separator == NONE:
        agreeing: float = len(numbered)
    else:
        ragged = sum(len(row) not in (1, width) and any(map(is_number, row)) for row in rows)
        agreeing = len(fitting) + RAGGED_ROW_WEIGHT * ragged
    cells = [cell for row in numbered for cell in row if cell]
    share_of_numbers = sum(map(is_number, cells)) / len(cells)
    score = agreeing / len(rows) + NUMBERS_WEIGHT * share_of_numbers

    columns = list(zip(*numbered, strict=True))
    # The header is the first row with a number in it, or the row before that.
    headers = fitting[: fitting.index(numbered[0]) + 1][-2:]
    has_header = any(_names_numbers(row, columns) for row in headers)
    first_name = headers[0][0]
    # A title can pass for a lone column's name, and would make decimals of lines such as 1,2.
    is_title = separator == NONE and len(first_name.split()) >= WORDS_IN_A_TITLE
    if has_header and not is_title:
        score += HEADER_BONUS
    if any(map(_is_uncut, columns)):
        score -= UNCUT_COLUMN_PENALTY
    if separator == "tab" and not all(any(column) for column in zip(*fitting, strict=True)):
        score -= DOUBLED_TABS_PENALTY
    if separator == NONE and has_header and any(mark in first_name for mark in ",;\t"):
        score -= UNCUT_HEADER_PENALTY
    return score


def _both_ends(items: list[str], count: int) -> list[str]:
    """The first `count` items and the last `count`, with none twice."""
    return items[:count] + items[count:][-count:]


def _names_numbers(row: Row, columns: list[tuple[str, ...]]) -> bool:
    """Whether the row has a word above a column that is mostly numbers."""
    return any(
        is_word(cell) and sum(map(is_number, column)) > len(column) / 2
        for cell, column in zip(row, columns, strict=True)
    )


def _is_uncut(column: tuple[str, ...]) -> bool:
    """Whether nearly every cell still holds some other separator."""
    count = sum(bool(OTHER_SEPARATOR.search(cell)) and not is_number(cell) for cell in column)
    return count > NEARLY_ALL * len(column)
