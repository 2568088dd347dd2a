"""Find where a table begins among its first rows, and which of them name its columns."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from kmeans_core.tables.reading.cells.rows import (
    Row,
    is_blank,
    is_comment,
    merge_names,
    uncommented,
    usual_width,
)
from kmeans_core.tables.reading.cells.spelling import is_missing, is_number, is_word
from kmeans_core.tables.reading.table import ReadOptions

MOST_METADATA_ROWS = 12
MOST_HEADER_ROWS = 3
BODY_SAMPLE_ROWS = 60
NARROW = 2
"""With no more columns than this, a title or a setting is as wide as a row of the table."""
LEAST_NUMBERS_IN_A_SERIES = 3
"""Any two numbers rise in equal steps, so fewer than this prove nothing."""
MOST_DIGITS_IN_A_NAME = 4
"""A year or a wavelength can name a column. A longer number is a value."""
MOST_YEARS_BELOW = 0.25
"""Years are names only if less than this share of the cells below them are years too."""
YEAR = re.compile(r"(1[89]|2[01])\d\d")
SENTENCE = re.compile(r".{60}|:$|(\S+ ){3}\S+\.$|(\S+ ){7}")
"""Prose: 60 characters, a closing colon, four words and a full stop, or eight words."""
UNITS = re.compile(r"[(\[].*[)\]]|.*[/°%].*|[kcmµ]?[mgslV]|min|h|K|N|Hz|k?Pa")
FLAGGED_NUMBER = re.compile(r"[<>≤≥~]=? ?-?[\d.,]+|-?\d+([.,]\d+ ?| )[a-zA-Z*]{1,2}")
"""Such as <0.5 or 4.8 p: unreadable, but a value and no name."""


class Header(NamedTuple):
    """Where a table begins, and what its columns are called."""

    first: int
    """The row at which the table begins."""
    n_rows: int
    names: Row
    width: int
    """The usual number of cells in a row of data."""
    joined_names: Row | None = None
    """For a survey export, the names that its header would give if read like any other."""


def find_header(rows: list[Row], options: ReadOptions, notes: list[str]) -> Header:
    """Find the header among a file's first `rows`, obeying `options`. Doubts go into `notes`."""
    skipped = options.skip_lines or 0
    n_rows = 0 if options.survey is False else _count_survey_header(rows[skipped:])
    if n_rows == 0 or options.header_rows not in (None, n_rows):
        return _find_ordinary_header(rows, options, notes)
    notes.append(
        f"This is a survey export. The first of its {n_rows} header rows names the columns."
    )
    names, joined = rows[skipped], _find_ordinary_header(rows, options, []).names
    return Header(skipped, n_rows, names, len(names), joined)


def _count_survey_header(rows: list[Row]) -> int:
    """Qualtrics writes short names, then the questions, then its own codes. 0 for other files."""
    first_cells = [row[0] if row else "" for row in rows[:3]]
    if len(first_cells) == 3 and first_cells[2].startswith('{"ImportId"'):
        return 3
    # People often delete the codes.
    return 2 if first_cells[:2] == ["StartDate", "Start Date"] else 0


def _find_ordinary_header(rows: list[Row], options: ReadOptions, notes: list[str]) -> Header:
    skipped = options.skip_lines or 0
    shape = _Shape(rows[skipped:], may_have_titles=options.asides is not False)
    first, count = shape.locate()
    if not shape.numeric and not options.is_as_in_version_1:
        first = shape.past_titles(first)
    if options.skip_lines is not None:
        if first > 0:
            # The person has said that the table begins higher up, so its first row is the header.
            count = 1
        first = next((i for i, row in enumerate(shape.rows) if any(row)), 0)
    elif shape.has_data_above(first):
        notes.append(f"The {first} lines above the table were left out, though some hold numbers.")
    if options.header_rows is not None:
        count = options.header_rows
    elif count > 1:
        notes.append(f"The column names were put together from {count} rows.")
    names = merge_names(shape.rows[first : first + count])
    return Header(skipped + first, count, names, shape.width)


def _is_value(cell: str) -> bool:
    return is_number(cell) or FLAGGED_NUMBER.fullmatch(cell) is not None


def _is_name(cell: str) -> bool:
    return not is_missing(cell) and not _is_value(cell)


def _is_mostly_values(cells: Sequence[str]) -> bool:
    """At least one value, and no fewer values than names."""
    return sum(map(_is_value, cells)) >= max(sum(map(_is_name, cells)), 1)


class _Shape:
    """The first rows, seen against the columns that hold numbers further down."""

    def __init__(self, rows: list[Row], may_have_titles: bool) -> None:
        self.rows, self.width, self.may_have_titles = rows, usual_width(rows), may_have_titles
        body = [row for row in rows if len(row) == self.width and any(map(is_number, row))]
        # The first third is passed over, since titles and headers can hold numbers too.
        self.body = body[len(body) // 3 :][-BODY_SAMPLE_ROWS:]
        self.numeric = [
            column
            for column, cells in enumerate(zip(*self.body, strict=True))
            if _is_mostly_values(cells)
        ]

    def locate(self) -> tuple[int, int]:
        """The table's first row, and how many rows its header has."""
        found = (i for i, row in enumerate(self.rows) if self.is_data(row))
        # Enough to see well past any metadata.
        data = list(islice(found, 3 * MOST_METADATA_ROWS))
        if not data:
            return next((i for i, row in enumerate(self.rows) if any(row)), 0), 1
        start = self._past_metadata(data)
        last = self._header_above(start)
        below_names = last == start - 1
        if self._is_numbered_header(start, below_names):
            # Group names may stand above the numbers, and units below them.
            first = start - 1 if below_names and self._belongs_above(start - 1) else start
            below = self.rows[start + 1]
            named_below = (
                start + 1 not in data and self._could_name(below) and not self._is_all_gaps(below)
            )
            last = start + 1 if named_below else start
            return first, last - first + 1
        if last is None:
            if any(map(_is_name, self._numeric_cells(self.rows[start]))):
                # Some word where a number belongs makes a first row more likely names than data.
                return start, 1
            # With no header, rows of NA above the first numbers are data too.
            while start and self._is_all_gaps(self.rows[start - 1]) and all(self.rows[start - 1]):
                start -= 1
            return start, 0
        if last and self._is_spoilt_data(self.rows[last]) and self._is_plain_header(last - 1):
            last -= 1
        if last and self._is_section_title(last) and self._could_name(self.rows[last - 1]):
            last -= 1
        first = last
        while last - first + 1 < MOST_HEADER_ROWS and first and self._belongs_above(first - 1):
            first -= 1
        return first, last - first + 1

    def past_titles(self, first: int) -> int:
        """In a table without numbers, the first row from `first` on that is no lone title."""
        below = range(first, min(first + MOST_METADATA_ROWS, len(self.rows) - 1))
        return next((index for index in below if self._could_name(self.rows[index])), first)

    def is_data(self, row: Row) -> bool:
        """Whether the row is about as wide as the table, with values where they belong."""
        cells = self._numeric_cells(row)
        nearly_fits = len(row) > max(self.width / 2, 1) and all(map(is_number, cells))
        fits = len(row) >= self.width or nearly_fits
        return fits and _is_mostly_values(cells) and not is_comment(row)

    def has_data_above(self, first: int) -> bool:
        """Whether rows that look like data lie above row `first`, and so would be left out."""
        # In a narrow table, one such line is usually a title with a number in it.
        harmless = 1 if self.width <= NARROW else 0
        return sum(map(self.is_data, self.rows[:first])) > harmless

    def _numeric_cells(self, row: Row) -> Row:
        return [row[column] for column in self.numeric if column < len(row)]

    def _is_all_gaps(self, row: Row) -> bool:
        return len(row) >= self.width and all(map(is_missing, self._numeric_cells(row)))

    def _is_spoilt_data(self, row: Row) -> bool:
        """Like a row of data with a label, but for one word where its numbers belong."""
        words = {cell for cell in self._numeric_cells(row) if is_word(cell)}
        labelled = len(self.numeric) < len(row) and row[0] != ""
        return len(words) == 1 and labelled and not UNITS.fullmatch(words.pop())

    def _is_section_title(self, index: int) -> bool:
        """Such as "Group A" where spaces separate cells, if "Group B" stands further down."""
        title = self.rows[index]
        others = (row for row in self.rows[index + 1 :] if row != title and len(row) == len(title))
        recurs = any(row[0] == title[0] for row in others)
        return self.may_have_titles and 0 in self.numeric and recurs

    def _is_plain_header(self, index: int) -> bool:
        row = self.rows[index]
        named = len(row) == self.width and all(map(is_word, row)) and not is_comment(row)
        return named and not any(SENTENCE.search(cell) or " " in cell for cell in row)

    def _could_name(self, row: Row) -> bool:
        # R leaves out the name of its column of row names, and calls a lone column x.
        begins_with_x = row[:1] == ["x"]
        least_cells = self.width - 1 if self.width > NARROW or begins_with_x else self.width
        lone_title = self.width > 1 and not any(row[1:]) and not begins_with_x
        return len(row) >= least_cells and not lone_title and not is_blank(row)

    def _past_metadata(self, data: list[int]) -> int:
        """Which of the rows in `data` is really the table's first.

        Settings such as "Year,2020" above the header look like data, but a header follows them.
        """
        for count, (previous, start) in enumerate(pairwise(data[: MOST_METADATA_ROWS + 1]), 1):
            setting = self.rows[previous]
            if not is_word(setting[0]) or sum(map(is_number, setting)) > 1:
                break
            # A table should not be outweighed two to one by the settings above it.
            too_little_left = len(data) - count <= count // 2
            if start == previous + 1 or too_little_left:
                continue
            above = self.rows[start - 1]
            after_a_gap = any(map(is_blank, self.rows[previous + 1 : start]))
            if after_a_gap and self._is_numbered_header(start):
                return start
            names = self._could_name(above) and all(map(_is_name, self._numeric_cells(above)))
            repeated = above in self.rows[: data[0]]
            # The lines so far are settings if a blank line follows them, or if they begin with a
            # word where the table's first column holds numbers.
            set_apart = after_a_gap or 0 in self.numeric
            if names and set_apart and not repeated and not is_comment(above):
                return start
        return data[0]

    def _header_above(self, start: int) -> int | None:
        """The nearest row above `start` that could name the columns, if there is one."""
        fallback = None
        for i in range(start - 1, -1, -1):
            row = uncommented(self.rows[i])
            if is_comment(self.rows[i]):
                # NumPy and gnuplot write the header as a comment.
                if i == start - 1 and len(row) == self.width:
                    fallback = i
            elif self._could_name(row) and not self._is_all_gaps(row):
                return i
        return fallback

    def _is_numbered_header(self, index: int, below_names: bool = False) -> bool:
        """Years, wavelengths or column numbers, above columns that hold other kinds of number."""
        row = self.rows[index]
        if len(row) > 1 and row == [f"({number + 1})" for number in range(len(row))]:
            return True
        cells = [cell for cell in self._numeric_cells(row) if is_number(cell)]
        others = (other for other in self.body if other is not row)
        below = [cell for other in others for cell in self._numeric_cells(other) if cell]
        short = all(cell.isdecimal() and len(cell) <= MOST_DIGITS_IN_A_NAME for cell in cells)
        if len(cells) < 2 or not below or not short:
            return False
        if all(map(YEAR.fullmatch, cells)) and len(set(cells)) > 1:
            years_below = sum(bool(YEAR.fullmatch(cell)) for cell in below)
            return years_below < MOST_YEARS_BELOW * len(below)
        # Any other numbers must rise in equal steps.
        steps = {int(after) - int(before) for before, after in pairwise(cells)}
        if below_names or len(steps) > 1 or steps.pop() < 1:
            return False
        fractional = sum(not cell.lstrip("-").isdecimal() for cell in below) > len(below) / 2
        if cells[:2] == ["0", "1"]:
            # pandas numbers unnamed columns so, and leaves the corner above its index empty.
            return row[0] == "" or fractional
        return fractional and len(cells) >= LEAST_NUMBERS_IN_A_SERIES and not is_number(row[0])

    def _belongs_above(self, upper: int) -> bool:
        """Whether a row holds group names or names over units, and is no title or prose."""
        row, lower = self.rows[upper], self.rows[upper + 1]
        if len(row) < self.width or not any(row[1:]) or self.is_data(row):
            return False
        if row[0].startswith(("#", "//")):
            return len(row) == len(lower) and lower[0].startswith("#") and not is_comment(row)
        if any(SENTENCE.search(cell) for cell in row):
            return False
        if self.width > NARROW:
            return any(row[2:]) or not row[0]
        return not row[0] or any(len(cell) > 1 and UNITS.fullmatch(cell) for cell in lower)
