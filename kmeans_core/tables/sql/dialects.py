"""What the three databases spell differently. SQLGlot quotes all names and text."""

import math
import re
from dataclasses import dataclass

from sqlglot import exp

from kmeans_core.tables.reading.table import listed

PLAIN_PATH = re.compile(r"[A-Za-z_]\w*(\.[A-Za-z_]\w*){1,2}")
"""Such as sales.customers: a table in a schema. Any other name is taken as it stands."""


@dataclass(frozen=True)
class Dialect:
    """Each template has {0} for its argument.

    Attributes
    ----------
    name, title : what SQLGlot calls it, and what people do.
    number : a typed cell as a double.
    number_in_text : the number that a text spells, or NULL.
    days : a date or a time stamp as days since 1970.
    seconds : a time or an interval as seconds, or None if it has no such type.
    character : the character with this code.
    position : where {1} first stands in {0}, or 0.
    least, least_text : the least cell of a group, and the same for words, by their code points.
    """

    name: str
    title: str
    number: str
    number_in_text: str
    days: str
    seconds: str | None
    character: str
    position: str
    least: str = "MIN({0})"
    least_text: str = "MIN(CAST({0} AS TEXT))"

    def identifier(self, name: str) -> str:
        """A column's name, whatever it holds."""
        return exp.to_identifier(_checked(name), quoted=True).sql(self.name)

    def table(self, name: str) -> str:
        """A table's name, which may begin with its schema's."""
        if not name.strip():
            raise ValueError("The table needs a name.")
        parts = name.split(".") if PLAIN_PATH.fullmatch(name) else [name]
        return ".".join(map(self.identifier, parts))

    def text(self, text: str) -> str:
        """Text as a literal, whatever it holds."""
        if len(text) == 1 and (not text.isprintable() or (text.isspace() and text != " ")):
            return self.character.format(ord(text))
        return exp.Literal.string(_checked(text)).sql(self.name)


def _checked(text: str) -> str:
    if "\0" in text:
        raise ValueError(f"SQL cannot hold the null character in {text!r}.")
    return text


def literal(value: float) -> str:
    """A number in full. Without an exponent, DuckDB would take it for a decimal."""
    written = repr(float(value))
    written = written if "e" in written else f"{written}e0"
    return f"({written})" if math.copysign(1, value) < 0 else written


# Compared with a number, SQLite's text counts as one only if it is well formed.
SQLITE_NUMBER = "CASE WHEN CAST({0} AS REAL) = {0} THEN CAST({0} AS REAL) END"
DIALECTS = {
    "sqlite": Dialect(
        "sqlite",
        "SQLite",
        number=SQLITE_NUMBER,
        number_in_text=SQLITE_NUMBER,
        days="CAST(STRFTIME('%s', {0}) AS REAL) / 86400",
        seconds=None,
        character="CHAR({0})",
        position="INSTR({0}, {1})",
    ),
    "duckdb": Dialect(
        "duckdb",
        "DuckDB",
        number="CAST({0} AS DOUBLE)",
        number_in_text="TRY_CAST({0} AS DOUBLE)",
        days="CAST(EXTRACT(EPOCH FROM {0}) AS DOUBLE) / 86400",
        seconds="CAST(EXTRACT(EPOCH FROM {0}) AS DOUBLE)",
        character="CHR({0})",
        position="STRPOS({0}, {1})",
    ),
    "postgres": Dialect(
        "postgres",
        "PostgreSQL",
        number="CAST({0} AS DOUBLE PRECISION)",
        number_in_text=(
            "CASE WHEN {0} ~ '^[-+]?([0-9]{{1,99}}[.]?|[0-9]{{0,99}}[.][0-9]{{1,99}})$' "
            "THEN CAST({0} AS DOUBLE PRECISION) END"
        ),
        days="CAST(EXTRACT(EPOCH FROM {0}) AS DOUBLE PRECISION) / 86400",
        seconds="CAST(EXTRACT(EPOCH FROM {0}) AS DOUBLE PRECISION)",
        character="CHR({0})",
        position="STRPOS({0}, {1})",
        # Its MIN takes no boolean and no UUID.
        least="(ARRAY_AGG({0} ORDER BY {0}))[1]",
        least_text='MIN(CAST({0} AS TEXT) COLLATE "C")',
    ),
}


def dialect_called(name: str) -> Dialect:
    """The entry of `DIALECTS`. Raises ValueError if there is none."""
    if name not in DIALECTS:
        raise ValueError(f"The dialect must be one of {listed(DIALECTS)}, not “{name}”.")
    return DIALECTS[name]
