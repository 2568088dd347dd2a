"""Columns whose cells have types of their own. Only the text among them is guessed at."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from kmeans_core.common.caching import cached_property
from kmeans_core.common.whole_numbers import all_whole
from kmeans_core.tables.reading.cells.numbers import EXACT_INTEGERS, Column

Values: TypeAlias = NDArray[np.object_]
"""Python's numbers, booleans, dates, times and text, with "" for an empty cell."""

NUMBERS = {int, float}
LARGEST_INTEGER = 2**63 - 1


def as_values(cells: Sequence[Any]) -> Values:
    """The `cells` as an array."""
    return np.array(cells, dtype=object)


def text_of(value: Any) -> str:
    """A cell as a text file would have it."""
    is_whole = type(value) is float and value.is_integer() and abs(value) < EXACT_INTEGERS
    return str(int(value) if is_whole else value)


def as_arrow(values: Values) -> tuple[Any, Values | None]:
    """One Arrow column, if the cells are of one kind. Otherwise their text, and the values too."""
    empty = values == ""
    filled = values[~empty]
    kinds = set(map(type, filled))
    if kinds <= {str}:
        return pa.array(values, pa.string()), None
    if kinds <= NUMBERS and not any(map(_is_too_long, filled if int in kinds else ())):
        return _numbers(np.where(empty, 0, values), empty), None
    if kinds <= {date, datetime}:
        return pa.array(values.astype("datetime64[us]"), mask=empty), None
    if kinds == {time, timedelta}:
        # OpenDocument does not tell a time of day from a length of less than a day.
        return as_arrow(as_values([_as_length(v) if type(v) is time else v for v in values]))
    if kinds in ({bool}, {time}, {timedelta}):
        return pa.array([None if value == "" else value for value in values]), None
    return pa.array(map(text_of, values), pa.string()), values


def _is_too_long(number: float) -> bool:
    return type(number) is int and abs(number) > LARGEST_INTEGER


def _as_length(clock: time) -> timedelta:
    return datetime.combine(date.min, clock) - datetime.min


def _numbers(values: Values, empty: NDArray[np.bool_]) -> Any:
    """A sheet has one type for all numbers, so whole ones are told by their value."""
    floats = values.astype(np.float64)
    is_long = np.abs(floats) >= EXACT_INTEGERS
    are_whole = all_whole(floats) and all(type(v) is int for v in values[is_long])
    return pa.array(values.astype(np.int64) if are_whole else floats, mask=empty)


def column_of(name: str, cells: Any, values: Values | None) -> Column:
    """The right kind of column for what `as_arrow` gave, or for a column with a declared type."""
    if values is not None:
        # The odd cells may have been remarks, which have since been left out.
        cells, values = as_arrow(values)
    if values is not None:
        return MixedColumn(name, cells, values)
    return Column(name, cells) if pa.types.is_string(cells.type) else TypedColumn(name, cells)


class TypedColumn(Column):
    """Numbers, booleans, dates or times, which no decimal mark changes."""

    @cached_property
    def is_numeric(self) -> bool:
        """Whether its type is a number's."""
        return bool(pa.types.is_integer(self._given.type) or pa.types.is_floating(self._given.type))

    @cached_property
    def evident_mark(self) -> None:
        """None, since a real number says nothing of how others are written."""

    @cached_property
    def ambiguous_cell(self) -> None:
        """None, since nothing is in doubt."""

    def as_text(self) -> "pd.Series[Any]":
        """Numbers as they would be written. Anything else keeps its type."""
        if self.is_numeric:
            return super().as_text()
        is_boolean_with_gaps = pa.types.is_boolean(self._given.type) and self._given.null_count
        series: pd.Series[Any] = self._given.to_pandas()
        return series.astype("boolean") if is_boolean_with_gaps else series

    def _read(self, mark: str, notes: list[str]) -> tuple[Any, "pd.Series[str]"]:
        if self.is_numeric:
            return super()._read(".", notes)
        if pa.types.is_boolean(self._given.type):
            return TypedColumn(self.name, self._given.cast(pa.int64()))._read(mark, notes)
        return Column(self.name, self.cells)._read(mark, notes)


class MixedColumn(Column):
    """Cells of several kinds, such as real numbers beside "3,5", or dates beside "unknown"."""

    def __init__(self, name: str, cells: Any, values: Values) -> None:
        self._values, self._written = values, cells
        self._is_real = np.array([type(v) in NUMBERS and not _is_too_long(v) for v in values])
        # While the text is judged, a 1 stands in for each real number: it suits either mark.
        super().__init__(name, pc.if_else(self._is_real, "1", cells))

    @cached_property
    def likely_mark(self) -> None:
        """None, since the stand-ins would mislead."""

    def as_written(self) -> "pd.Series[str]":
        """The cells that are text. The real numbers are left empty."""
        return Column(self.name, pc.if_else(self._is_real, "", self._written)).as_text()

    def as_text(self) -> "pd.Series[Any]":
        """The cells as they would be written. Dates, times and booleans keep their types."""
        written = Column(self.name, self._written).as_text()
        kinds = set(map(type, self._values))
        if kinds <= {str, *NUMBERS}:
            return written
        cells = []
        for value, text in zip(self._values, written, strict=True):
            # Dates are read by one pattern, so all get a time if any has one.
            if type(value) is date and datetime in kinds:
                value = datetime.combine(value, time())
            cells.append(text if type(value) in (str, *NUMBERS) else value)
        return pd.Series(cells, dtype=object)

    def _read(self, mark: str, notes: list[str]) -> tuple[Any, "pd.Series[str]"]:
        from_text, unread = super()._read(mark, notes)
        real = _numbers(np.where(self._is_real, self._values, 0), ~self._is_real)
        if real.type != from_text.type:
            real, from_text = (each.cast(pa.float64(), safe=False) for each in (real, from_text))
        return pc.if_else(self._is_real, real, from_text), unread
