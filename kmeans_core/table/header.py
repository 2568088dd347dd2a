"""Find where a table begins among its first rows, and what its columns are called."""

import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from kmeans_core.table.model import ReadOptions
from kmeans_core.table.spelling import is_missing, is_number, is_word

Row = list[str]

MOST_METADATA_ROWS = 12
MOST_HEADER_ROWS = 3
YEAR = re.compile(r"(1[89]|2[01])\d\d")
RULE = re.compile(r"[-=:+_ ]*")
SENTENCE = re.compile(r".{60}|:$|(\S+ ){3}\S+\.$|(\S+ ){7}")
UNITS = re.compile(r"[(\[].*[)\]]|.*[/°%].*|[kcmµ]?[mgslV]|min|h|K|N|Hz|k?Pa")


class Header(NamedTuple):
    first: int
    """The row at which the table begins."""
    n_rows: int
    names: Row
    width: int
    """The usual number of cells in a row of data."""


def is_blank(row: Row) -> bool:
    """Empty, a rule drawn under a header, or dashes alone. In one column a dash is a gap."""
    return RULE.fullmatch("".join(row)) is not None and row not in (["-"], ["--"])


def is_comment(row: Row) -> bool:
    return bool(row) and re.match(r"(#|//|%|!)(\s|$)|##", row[0]) is not None and row[0] not in "#%"


def usual_width(rows: list[Row]) -> int:
    """That of most rows with numbers. Of equally common widths, the greatest."""
    filled = [row for row in rows if not is_blank(row) and not is_comment(row)]
    widths = Counter(map(len, [row for row in filled if any(map(is_number, row))] or filled))
    return max(widths, key=lambda width: (widths[width], width), default=0)


def find_header(rows: list[Row], options: ReadOptions) -> Header:
    skipped = options.skip_lines or 0
    shape = _Shape(rows[skipped:])
    first, count = shape.locate()
    if options.skip_lines is not None:
        count = 1 if first else count
        first = next((i for i, row in enumerate(shape.rows) if any(row)), 0)
    if options.header_rows is not None:
        count = options.header_rows
    return Header(skipped + first, count, _merge(shape.rows[first : first + count]), shape.width)


class _Shape:
    """The first rows, seen against the columns that hold numbers further down."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows, self.width = rows, usual_width(rows)
        body = [row for row in rows if len(row) == self.width and any(map(is_number, row))]
        self.body = body[len(body) // 3 :][-60:]
        self.numeric = [
            column
            for column, cells in enumerate(zip(*self.body, strict=True))
            if sum(map(is_number, cells)) >= max(sum(map(is_word, cells)), 1)
        ]

    def locate(self) -> tuple[int, int]:
        """The table's first row, and how many rows its header has."""
        found = (i for i, row in enumerate(self.rows) if self._is_data(row))
        data = list(islice(found, 3 * MOST_METADATA_ROWS))
        if not data:
            return next((i for i, row in enumerate(self.rows) if any(row)), 0), 1
        start = self._past_metadata(data)
        if self._is_numbered_header(self.rows[start]):
            return start, 1
        last = self._header_above(start)
        if last is None:
            # A first row with some word where a number belongs is more likely names than data.
            return start, int(any(map(is_word, self._numeric_cells(self.rows[start]))))
        # Under a full header, a row that looks like the data but for one bad cell is data.
        if (
            last
            and self._is_spoilt_data(self.rows[last])
            and self._is_full_header(self.rows[last - 1])
        ):
            last -= 1
        first = last
        while last - first + 1 < MOST_HEADER_ROWS and first and self._belongs_above(first - 1):
            first -= 1
        return first, last - first + 1

    def _numeric_cells(self, row: Row) -> Row:
        return [row[column] for column in self.numeric if column < len(row)]

    def _is_data(self, row: Row) -> bool:
        cells = self._numeric_cells(row)
        fits = len(row) >= self.width or (
            len(row) > 1 and all(map(is_number, cells)) and 2 * len(row) > self.width
        )
        numbers = sum(map(is_number, cells))
        return fits and not is_comment(row) and numbers >= max(sum(map(is_word, cells)), 1)

    def _is_spoilt_data(self, row: Row) -> bool:
        words = [cell for cell in self._numeric_cells(row) if is_word(cell)]
        return len(words) == 1 and not UNITS.fullmatch(words[0]) and len(self.numeric) < len(row)

    def _is_full_header(self, row: Row) -> bool:
        named = len(row) == self.width and all(map(is_word, row)) and not is_comment(row)
        return named and not any(SENTENCE.search(cell) or " " in cell for cell in row)

    def _could_name(self, row: Row) -> bool:
        # R leaves out the name of its column of row names.
        enough = len(row) >= self.width - (self.width > 2 or row[:1] == ["x"])
        lone_title = self.width > 1 and not any(row[1:]) and row[:1] != ["x"]
        return enough and not lone_title and not is_blank(row)

    def _past_metadata(self, data: list[int]) -> int:
        """Lines such as "Year,2020" above the header look like data, but a header follows."""
        named = self._header_above(data[0]) is not None
        for count, start in enumerate(data[: MOST_METADATA_ROWS + 1]):
            if count == 0 or start == data[count - 1] + 1 or len(data) - count <= count // 2:
                continue
            above = self.rows[start - 1]
            after_a_gap = any(map(is_blank, self.rows[data[count - 1] + 1 : start]))
            only_words = all(map(is_word, self._numeric_cells(above)))
            names = only_words or self._is_numbered_header(above)
            if (
                self._could_name(above)
                and not is_comment(above)
                and names
                and above not in self.rows[: data[0]]
            ):
                labelled = all(is_word(self.rows[i][0]) for i in data[:count])
                if after_a_gap or (labelled and not named and len(self.numeric) > 1):
                    return start
            if after_a_gap and self._is_numbered_header(self.rows[start]):
                return start
        return data[0]

    def _header_above(self, start: int) -> int | None:
        fallback = None
        for i in range(start - 1, -1, -1):
            row = self.rows[i]
            if is_comment(row):
                # NumPy and gnuplot write the header as a comment.
                if i == start - 1 and len(_uncommented(row)) == self.width:
                    fallback = i
                continue
            row = _uncommented(row)
            # A row of data can have nothing but gaps where its numbers belong.
            gaps_only = all(map(is_missing, self._numeric_cells(row))) and len(row) >= self.width
            if self._could_name(row) and not gaps_only:
                return i
        return fallback

    def _is_numbered_header(self, row: Row) -> bool:
        """Years, or pandas' 0, 1, 2, above columns that hold other kinds of number."""
        cells = [cell for cell in self._numeric_cells(row) if is_number(cell)]
        if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 5 for cell in cells):
            return False
        values = [int(cell) for cell in cells]
        below = [
            c for other in self.body if other is not row for c in self._numeric_cells(other) if c
        ]
        if all(map(YEAR.fullmatch, cells)) and sorted(set(values)) in (values, values[::-1]):
            return 4 * sum(bool(YEAR.fullmatch(cell)) for cell in below) < len(below)
        fractional = 2 * sum(not cell.lstrip("-").isdecimal() for cell in below) > len(below)
        return values == list(range(len(values))) and (row[0] == "" or fractional)

    def _belongs_above(self, upper: int) -> bool:
        """Whether a row holds group names or names over units, and is no title or prose."""
        row, lower = self.rows[upper], self.rows[upper + 1]
        if len(row) < self.width or not any(row[1:]) or row[0].startswith(("#", "//")):
            return False
        if any(SENTENCE.search(cell) for cell in row) or self._is_data(row):
            return False
        if self.width > 2:
            return any(row[2:]) or not row[0]
        return not row[0] or any(len(cell) > 1 and UNITS.fullmatch(cell) for cell in lower)


def _uncommented(row: Row) -> Row:
    if not row or not re.match(r"(#|//)\s*\w", row[0]):
        return row
    return [row[0].lstrip("#/ "), *row[1:]]


def _merge(rows: list[Row]) -> Row:
    """One name for each column. A group's name also covers the unnamed columns to its right."""
    if not rows:
        return []
    width = max(map(len, rows))
    padded = [
        (_uncommented(row) if is_comment(row) else row) + [""] * (width - len(row)) for row in rows
    ]
    for upper in padded[:-1]:
        for column in range(1, width):
            if not upper[column] and padded[-1][column] and padded[-1][column - 1]:
                upper[column] = upper[column - 1]
    return [" ".join(filter(None, parts)) for parts in zip(*padded, strict=True)]
