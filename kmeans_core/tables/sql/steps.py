"""A calculation on one row, as a chain of named steps."""

import re
from typing import NamedTuple

from kmeans_core.tables.sql.dialects import Dialect

VALUE = re.compile(r"\b(?:[a-z]+_\d+(?:_\d+)*)\b")
"""What the steps call the values that they work out, such as point_3."""
QUOTED = re.compile(r"'[^']*'|\"[^\"]*\"")


class Step(NamedTuple):
    """Some `values` by name, which may use those of earlier steps, and what they are for."""

    purpose: str
    values: dict[str, str]


class Steps:
    """The steps so far."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.steps: list[Step] = []

    def add(self, purpose: str, values: dict[str, str]) -> list[str]:
        """Add a step, unless it has no `values`, and return their names."""
        if values:
            self.steps.append(Step(purpose, values))
        return list(values)

    def ending_in(self, result: str) -> list[tuple[str, list[str]]]:
        """Each step's purpose and its columns: its values, and those that later steps still use."""
        needed, listed = _values_in(result), []
        for step in reversed(self.steps):
            own = {name: value for name, value in step.values.items() if name in needed}
            if not own:
                continue
            carried = sorted(needed - own.keys(), key=lambda name: (len(name), name))
            columns = [f"{value} AS {name}" for name, value in own.items()]
            listed.append((step.purpose, [", ".join(carried)] * bool(carried) + columns))
            needed = set(carried).union(*map(_values_in, own.values()))
        return listed[::-1]


def _values_in(expression: str) -> set[str]:
    return set(VALUE.findall(QUOTED.sub("", expression)))


def total(terms: list[str]) -> str:
    """Their sum, added from the left as the engine does, so that ties fall the same way."""
    return f"({' + '.join(terms)})" if terms else "0"
