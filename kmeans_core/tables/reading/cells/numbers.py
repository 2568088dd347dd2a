"""Decide, by the whole column, whether cells are numbers and how they are written."""

from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from kmeans_core.common.arrays import Floats
from kmeans_core.common.caching import cached_property
from kmeans_core.tables.reading.cells import spelling
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.reading.content import are_digits
from kmeans_core.tables.reading.table import listed, name_rows

TEXT = "text"
OTHER_MARK = {".": ",", ",": "."}
GLANCE = 300
"""So many cells usually show what a column is, and spare a pass over all of it."""
EXACT_INTEGERS = 2**53
CODES_FOR_MISSING = (-999, -9999, -99999)
LEAST_NUMERIC_SHARE = 0.5
"""A column is numeric if at least this share of its filled cells are numbers."""
TOO_LONG_FOR_A_FLOAT = "^[0-9]{17,}$"
DATE_OR_TIME = "[0-9][-/:][0-9]"
LARGER, FAR_LARGER = 2, 10
LAST_ASCII = 127
LONGEST_QUOTE = 40
"""A note quotes at most this many characters of the file."""

try:
    _TEXT = pd.StringDtype("pyarrow", na_value=np.nan)
except TypeError:
    # pandas 2.2 has another name for the type that pandas 3 calls "str".
    _TEXT = pd.StringDtype("pyarrow_numpy")  # type: ignore[call-overload]


def cast_to_first(cells: Any, kinds: list[Any]) -> Any:
    """The cells as the first of these Arrow types that fits them all, or None."""
    for kind in kinds:
        with suppress(pa.ArrowInvalid):
            return pc.cast(cells, kind)
    return None


def chunks_of(column: Any) -> list[Any]:
    """The pieces of an Arrow column, whether it is chunked or not."""
    return list(getattr(column, "chunks", [column]))


def raw_bytes_of(column: Any) -> list[NDArray[np.uint8]]:
    """For each chunk of an Arrow string column, all its cells' bytes end to end, uncopied."""
    # A string array's buffers are its validity flags, its offsets and its text.
    texts = (chunk.buffers()[2] for chunk in chunks_of(column))
    return [np.frombuffer(text, np.uint8) for text in texts if text]


def as_strings(column: Any) -> Any:
    """An Arrow column as text, with "" for a null."""
    if pa.types.is_string(column.type):
        return column
    if pa.types.is_temporal(column.type):
        cells = ("" if cell is None else str(cell) for cell in column.to_pylist())
        return pa.array([cell.removesuffix(" 00:00:00") for cell in cells], pa.string())
    return pc.cast(column, pa.string()).fill_null("")


def _with_ascii_digits(cells: Any) -> Any:
    """A column of words is left alone, however it is punctuated."""
    beyond_ascii = any(codes.max() > LAST_ASCII for codes in raw_bytes_of(cells))
    if not beyond_ascii or not any(map(spelling.is_number, _with_other_digits(cells))):
        return cells
    for other, plain in spelling.ASCII_FOR.items():
        cells = pc.replace_substring(cells, other, plain)
    return cells


def _with_other_digits(cells: Any) -> list[str]:
    return list(pc.filter(cells, matches(cells, spelling.OTHER_DIGITS))[:GLANCE].to_pylist())


def unread_note(name: str, cells: "pd.Series[str]") -> str:
    """The note on the `cells` of a column of numbers that are none."""
    return (
        f"“{name}” is not a number in {name_rows(cells.index)} "
        f"(“{cells.iloc[0][:LONGEST_QUOTE]}”), which counts as missing."
    )


def code_note(name: str, code: float) -> str:
    """The note on one of the `CODES_FOR_MISSING`."""
    return f"“{name}” holds {code:g}. It was read as a number, not as missing."


def percent_note(name: str) -> str:
    """The note on a column of percentages."""
    return f"“{name}” is in percent: 50% was read as 50."


class Column:
    """A column's cells: trimmed Arrow strings, or numbers that the parser was sure of."""

    def __init__(self, name: str, cells: Any) -> None:
        self.name, self._given = name, cells
        self._parsed = not pa.types.is_string(cells.type)

    @cached_property
    def cells(self) -> Any:
        """The cells as Arrow strings, with any other digits as ASCII's."""
        return _with_ascii_digits(as_strings(self._given))

    @cached_property
    def _filled(self) -> Any:
        """The cells, with null for those that spell a missing value."""
        missing = pc.is_in(pc.utf8_lower(self.cells), pa.array(spelling.MISSING))
        return pc.if_else(missing, None, self.cells)

    @cached_property
    def _plain(self) -> Any:
        """The numbers, if they are all written as a program would write them. The fast path."""
        if self._parsed:
            return self._given
        glance = [cell for cell in self.cells[:GLANCE].to_pylist() if not spelling.is_missing(cell)]
        if not all(map(spelling.is_number, glance)):
            return None
        looks_whole = all(cell.lstrip("-").isdigit() for cell in glance)
        kinds = [pa.int64(), pa.float64()] if looks_whole else [pa.float64()]
        # Looking for missing values takes a pass of its own, which most columns do not need.
        numbers = cast_to_first(self.cells, kinds)
        return cast_to_first(self._filled, kinds) if numbers is None else numbers

    @cached_property
    def _tidied(self) -> Any:
        """The filled cells without currency signs, brackets and the like."""
        cells = self._filled
        if count(matches(cells, "[^-0-9.,eE]|-$")):
            for pattern, replacement in spelling.TIDYING:
                cells = pc.replace_substring_regex(cells, pattern, replacement)
        return cells

    @cached_property
    def _fits(self) -> dict[str, Any]:
        """For each decimal mark, which cells are numbers when read with it."""
        return {mark: matches(self._tidied, pattern) for mark, pattern in spelling.NUMBER.items()}

    @cached_property
    def is_numeric(self) -> bool:
        """Whether most filled cells are numbers, and not identifiers that only look so."""
        if self._parsed:
            return True
        if self._plain is None:
            if self._has_no_digits() or self._are_mostly_dates():
                return False
            enough = LEAST_NUMERIC_SHARE * (len(self._filled) - self._filled.null_count)
            # Counting the cells with a digit is quick, and often spares the full patterns.
            with_digit = count(matches(self._filled, "[0-9]|^-?[iI][nN][fF]"))
            if with_digit < enough or max(map(count, self._fits.values())) < enough:
                return False
        elif pa.types.is_floating(self._plain.type) and self._first(r"\.") is not None:
            return True
        padded = pc.filter(self.cells, pc.starts_with(self.cells, "0"))
        if count(matches(padded, spelling.ZERO_PADDED)) and self._first("[.,]") is None:
            return False
        fits_an_integer = self._plain is not None and pa.types.is_integer(self._plain.type)
        return fits_an_integer or self._first(TOO_LONG_FOR_A_FLOAT) is None

    def _has_no_digits(self) -> bool:
        """A quick way out for columns of words."""
        if count(matches(self.cells[:GLANCE], "[0-9]")):
            return False
        return not any(are_digits(codes).any() for codes in raw_bytes_of(self.cells))

    def _are_mostly_dates(self) -> bool:
        """A quick way out for those and for times, which have many digits and are no numbers."""
        most = 1 - LEAST_NUMERIC_SHARE
        return all(
            count(matches(cells, DATE_OR_TIME)) > most * len(cells)
            for cells in (self.cells[:GLANCE], self.cells)
        )

    def _first(self, pattern: str) -> str | None:
        """The first cell in which the pattern is found, if there is one."""
        for cells in (self.cells[:GLANCE], self.cells):
            if len(found := pc.filter(cells, matches(cells, pattern))):
                return str(found[0].as_py())
        return None

    @cached_property
    def evident_mark(self) -> str | None:
        """The decimal mark that the column's own cells prove, if they prove one."""
        if self._plain is not None:
            if pa.types.is_integer(self._plain.type):
                return None
            return "." if self._parsed or self._first(spelling.PROVES_POINT) else None
        points, commas = count(self._fits["."]), count(self._fits[","])
        if points == commas:
            return None
        return "." if points > commas else ","

    @cached_property
    def ambiguous_cell(self) -> str | None:
        """A cell such as 1,234 that both marks can read, where no other cell settles it."""
        if self.evident_mark or (self._plain is not None and pa.types.is_integer(self._plain.type)):
            return None
        return self._first(r"[0-9][.,][0-9]{3}")

    @cached_property
    def likely_mark(self) -> str | None:
        """The decimal mark under which 2.400 is not tiny beside the column's whole numbers.

        None unless the column is ambiguous and has whole numbers too.
        """
        if not (cell := self.ambiguous_cell):
            return None
        mark = "," if "," in cell else "."
        cells = pc.drop_null(pc.if_else(self._fits[mark], self._tidied, None))
        marked = pc.filter(cells, matches(cells, f"^[0-9]+[{mark}][0-9]{{3}}$"))
        wholes = pc.filter(cells, matches(cells, "^[1-9][0-9]*$"))
        # Nines alone may stand for no answer, whatever size the others have.
        wholes = pc.filter(wholes, pc.invert(matches(wholes, "^9{2,}$")))
        if len(wholes) == 0 or len(marked) == 0:
            return None
        sizes = np.asarray(pc.cast(wholes, pa.float64()))
        fractions = np.asarray(pc.cast(pc.replace_substring(marked, ",", "."), pa.float64()))
        # Whoever groups thousands does so in every number that has them.
        if sizes.max() >= 1000:
            return mark
        # Whoever writes 650 for 650.000 would write 2.4 for 2.400.
        keeps_zeros = count(pc.ends_with(marked, "0")) > 0 and len(set(sizes.tolist())) > 1
        needed = LARGER if keeps_zeros else FAR_LARGER
        return OTHER_MARK[mark] if np.median(sizes) > needed * np.median(fractions) else mark

    def as_written(self) -> "pd.Series[str] | None":
        """The cells as text, unless they came as numbers or are plain whole ones alone."""
        are_whole = self._plain is not None and pa.types.is_integer(self._plain.type)
        is_plain = self._parsed or (are_whole and self._plain.null_count == 0)
        return None if is_plain else self.as_text()

    def as_text(self) -> "pd.Series[str]":
        """The cells as they are written, with empty ones missing."""
        cells = as_strings(self._given)
        lengths = pc.binary_length(cells)
        if pc.min(lengths).as_py() == 0:
            cells = pc.if_else(pc.equal(lengths, 0), None, cells)
        return pd.Series(pd.array(cells, dtype=_TEXT), copy=False)

    def as_numbers(self, mark: str, notes: list[str]) -> tuple["pd.Series[Any]", "pd.Series[str]"]:
        """The values, and the filled cells that could not be read."""
        values, unread = self._read(mark, notes)
        if len(unread):
            notes.append(unread_note(self.name, unread))
        # A gap would turn whole numbers into floats, and very large ones would lose digits.
        whole_with_gaps = values.null_count > 0 and pa.types.is_integer(values.type)
        if whole_with_gaps and (pc.max(pc.abs(values)).as_py() or 0) > EXACT_INTEGERS:
            return values.to_pandas(types_mapper={pa.int64(): pd.Int64Dtype()}.get), unread
        chunks = [chunk.to_numpy(zero_copy_only=False) for chunk in chunks_of(values)]
        numbers = np.concatenate(chunks)
        if (least := np.fmin.reduce(numbers)) in CODES_FOR_MISSING:
            notes.append(code_note(self.name, least))
        return pd.Series(numbers, copy=False), unread

    def _read(self, mark: str, notes: list[str]) -> tuple[Any, "pd.Series[str]"]:
        if self._plain is not None and (mark == "." or pa.types.is_integer(self._plain.type)):
            return self._plain, pd.Series([], dtype=_TEXT)
        values = self._convert(mark)
        rows = np.flatnonzero(pc.and_(pc.is_valid(self._filled), pc.is_null(values)))
        written = as_strings(self._given).take(rows).to_pandas()
        self._note_units(notes)
        return values, pd.Series(written, dtype=_TEXT).set_axis(rows)

    def read_with(self, mark: str) -> Floats:
        """The cells as numbers with this decimal `mark`, and NaN for any that is none."""
        values: Floats = np.asarray(self._convert(mark).cast(pa.float64(), safe=False))
        return values

    def _convert(self, mark: str) -> Any:
        cells = pc.if_else(self._fits[mark], self._tidied, None)
        cells = pc.replace_substring_regex(cells, f"[{OTHER_MARK[mark]}]|{spelling.GAP}", "")
        cells = pc.replace_substring(cells, mark, ".")
        try:
            return pc.cast(cells, pa.int64())
        except pa.ArrowInvalid:
            return pc.cast(cells, pa.float64())

    def _note_units(self, notes: list[str]) -> None:
        numbers = pc.filter(self._filled, pc.or_(*self._fits.values()))
        found = pc.struct_field(pc.extract_regex(numbers, f"(?P<unit>{spelling.UNIT})"), "unit")
        units = pc.unique(found).to_pylist()
        signs = [unit for unit in units if unit]
        if len(signs) > 1 or ("%" in signs and None in units):
            mixed = listed(unit or "no sign" for unit in units)
            notes.append(f"“{self.name}” mixes units ({mixed}). Its numbers were not converted.")
        elif signs == ["%"]:
            notes.append(percent_note(self.name))
