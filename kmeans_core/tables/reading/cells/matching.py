"""Find and count the cells that fit a pattern, for a whole Arrow column at once."""

from typing import Any

import pyarrow.compute as pc


def matches(cells: Any, pattern: str) -> Any:
    """For each of the `cells`, whether the `pattern` is found in it."""
    return pc.match_substring_regex(cells, pattern)


def count(marks: Any) -> int:
    """How many of Arrow's `marks` are true."""
    return int(pc.sum(marks).as_py() or 0)
