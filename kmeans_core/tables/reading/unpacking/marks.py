"""What a sheet holds that calamine does not tell. Rows and columns count from 0."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

PADDING_FORMAT = re.compile("0{2,30}")
"""The number format that shows 7 as 007."""
ROWS_FOR_PERCENT = 1000
"""So many rows show whether a column is in percent."""
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*]')


def shows_percent(number_format: str) -> bool:
    """Whether the format shows 0.5 as 50%. A sign in quotes is only added to the number."""
    return "%" in _LITERALS.sub("", number_format)


class Merged(NamedTuple):
    """A merged cell, with its last row and column included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Marks:
    """Hidden rows and columns, merged cells, and the cells that need a second look."""

    are_known: bool = True
    """False for xlsb, and where the search for them failed."""
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    uncalculated: list[tuple[int, int]] = field(default_factory=list)
    """The row and column of each formula that has no saved value."""
    values: dict[tuple[int, int], Any] = field(default_factory=dict)
    """By row and column, the right value where calamine gives another: an error such as #N/A,
    a number shown with leading zeros, or one with more digits than a float keeps."""
    percent: set[tuple[int, int]] = field(default_factory=set)
    """The row and column of each number that is shown in percent, in the first rows."""
