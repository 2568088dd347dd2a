"""Turn columns of text into a frame, settling doubtful columns by their neighbours."""

from collections import Counter
from typing import Any, NamedTuple

import pandas as pd

from kmeans_core.table.model import ReadOptions, TableError, listed
from kmeans_core.table.numbers import TEXT, Column
from kmeans_core.threads import parallel_map

MARK_NAMES = {".": "point", ",": "comma"}


class Converted(NamedTuple):
    frame: pd.DataFrame
    types: dict[str, str]
    decimal: str
    unread: dict[str, "pd.Series[str]"]


def convert(
    columns: list[Column], options: ReadOptions, hint: str | None, notes: list[str]
) -> Converted:
    """`hint` is the decimal mark that the kind of file suggests, if any."""
    for name, given in {"decimal": options.decimal or ".", **options.column_types}.items():
        if given not in (TEXT, *MARK_NAMES):
            raise TableError(f"“{name}” must be read as 'text', '.' or ',', not as {given!r}.")

    def evidence(column: Column) -> str | None:
        given = options.column_types.get(column.name)
        return given or (column.evident_mark if column.is_numeric else TEXT)

    found = parallel_map(evidence, columns)
    proven = Counter(mark for mark in found if mark in MARK_NAMES)
    usual = options.decimal or (proven.most_common(1)[0][0] if proven else hint) or "."
    types: dict[str, str] = {}
    doubts = []
    for column, kind in zip(columns, found, strict=True):
        settled = kind == TEXT or column.name in options.column_types
        types[column.name] = (kind if settled else options.decimal or kind) or usual
        if kind is None and not options.decimal and (cell := column.ambiguous_cell):
            # Nearly always, 1.234 in a file with no sign of decimal commas is what it seems.
            plain = "," not in cell and "," not in proven and hint != ","
            if not plain:
                doubts.append((column.name, cell))
            if "," not in cell and not proven:
                types[column.name] = "."
    for name, cell in doubts:
        mark = "," if "," in cell else "."
        role = "marking decimals" if types[name] == mark else "grouping thousands"
        notes.append(
            f"“{name}” is ambiguous: in {cell} the {MARK_NAMES[mark]} was read as {role}. "
            "If that is wrong, set the decimal mark."
        )
    if len(proven) > 1 and not options.decimal:
        odd = listed(f"“{name}”" for name, kind in types.items() if kind not in (usual, TEXT))
        notes.append(f"Most columns have a decimal {MARK_NAMES[usual]}, but not {odd}.")

    def read(column: Column) -> tuple[Any, Any, list[str]]:
        own_notes: list[str] = []
        if types[column.name] == TEXT:
            return column.as_text(), (), own_notes
        return *column.as_numbers(types[column.name], own_notes), own_notes

    series, unread = {}, {}
    for name, (values, cells, own_notes) in zip(types, parallel_map(read, columns), strict=True):
        series[name] = values
        notes += own_notes
        if len(cells):
            unread[name] = cells
    return Converted(pd.DataFrame(series, copy=False), types, usual, unread)
