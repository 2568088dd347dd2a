"""Turn columns of text into a frame, settling doubtful columns by their neighbours."""

from collections import Counter
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd
import pyarrow as pa

from kmeans_core.common.threads import parallel_map
from kmeans_core.tables.reading.cells.numbers import TEXT, Column, unread_note
from kmeans_core.tables.reading.table import Doubt, ReadOptions, Table, TableError, listed

MARK_NAMES = {".": "point", ",": "comma"}


class Converted(NamedTuple):
    """The frame, each column's type, the usual decimal mark, and the cells that were no numbers."""

    frame: pd.DataFrame
    types: dict[str, str]
    decimal: str
    unread: dict[str, "pd.Series[str]"]


def convert(
    columns: list[Column],
    options: ReadOptions,
    hint: str | None,
    notes: list[str],
    doubts: dict[str, Doubt] | None = None,
) -> Converted:
    """Read each column as text or as numbers. Doubts go into `notes`, and into `doubts`.

    `hint` is the decimal mark that the kind of file suggests, if any.
    """
    for name, given in {"decimal": options.decimal or ".", **options.column_types}.items():
        if given not in (TEXT, *MARK_NAMES):
            raise TableError(f"“{name}” must be read as 'text', '.' or ',', not as {given!r}.")
    types, usual = _decide_types(columns, options, hint, notes, {} if doubts is None else doubts)

    def read(column: Column) -> tuple[Any, Any, list[str]]:
        # Each thread has notes of its own, so that they end up in the order of the columns.
        own_notes: list[str] = []
        if types[column.name] == TEXT:
            return column.as_text(), (), own_notes
        values, unread = column.as_numbers(types[column.name], own_notes)
        return values, unread, own_notes

    series, unread = {}, {}
    for name, (values, cells, own_notes) in zip(types, parallel_map(read, columns), strict=True):
        series[name] = values
        notes += own_notes
        if len(cells):
            unread[name] = cells
    return Converted(pd.DataFrame(series, copy=False), types, usual, unread)


def _decide_types(
    columns: list[Column],
    options: ReadOptions,
    hint: str | None,
    notes: list[str],
    doubts: dict[str, Doubt],
) -> tuple[dict[str, str], str]:
    """Each column's type, which is `TEXT` or a decimal mark, and the table's usual mark."""

    def evident_type(column: Column) -> str | None:
        given = options.column_types.get(column.name)
        return given or (column.evident_mark if column.is_numeric else TEXT)

    evident = parallel_map(evident_type, columns)
    proven = Counter(mark for mark in evident if mark in MARK_NAMES)
    commonest = proven.most_common(1)[0][0] if proven else None
    usual = options.decimal or commonest or hint or "."
    types: dict[str, str] = {}
    for column, kind in zip(columns, evident, strict=True):
        if kind == TEXT or column.name in options.column_types:
            types[column.name] = kind or usual
        elif options.decimal or kind or not (cell := column.ambiguous_cell):
            types[column.name] = options.decimal or kind or usual
        else:
            # Nearly always, 1.234 in a file with no sign of decimal commas is what it seems.
            mark = suggested = usual if proven or "," in cell else "."
            likely = None if options.is_as_in_version_1 else column.likely_mark
            if likely and likely not in cell:
                # Its whole numbers show that the mark groups thousands, whatever the others do.
                mark = likely
            is_open = "," in cell or "," in (mark, hint, *proven)
            note = _describe_doubt(column.name, cell, mark) if is_open else ""
            types[column.name], doubts[column.name] = mark, Doubt(suggested, note)
            notes += [note] if note else []
    if len(proven) > 1 and not options.decimal:
        odd = listed(f"“{name}”" for name, kind in types.items() if kind not in (usual, TEXT))
        notes.append(f"Most columns have a decimal {MARK_NAMES[usual]}, but not {odd}.")
    return types, usual


def _describe_doubt(name: str, cell: str, decimal: str) -> str:
    mark = "," if "," in cell else "."
    role = "marking decimals" if mark == decimal else "grouping thousands"
    return (
        f"“{name}” is ambiguous: in {cell} the {MARK_NAMES[mark]} was read as {role}. "
        "If that is wrong, set the decimal mark."
    )


def written_column(table: Table, name: str) -> Column:
    """The cells of one of the table's `written` columns."""
    cells = pa.chunked_array(pa.array(table.written[name])).combine_chunks()
    return Column(name, cells.cast(pa.string()).fill_null(""))


def with_mark(table: Table, name: str, mark: str) -> Table:
    """The table with one of its `written` columns read by this decimal `mark`, past all doubt."""
    doubts = dict(table.doubtful)
    stale = [doubts.pop(name).note] if name in doubts else []
    if mark != table.assumed.column_types[name]:
        stale += [unread_note(name, table.unread[name])] if name in table.unread else []
        values, cells = written_column(table, name).as_numbers(mark, [])
        # A workbook's real numbers have no text, and stay as they are.
        if (is_real := table.written[name].isna() & table.frame[name].notna()).any():
            values = values.mask(is_real, table.frame[name])
        unread = {other: own for other, own in table.unread.items() if other != name}
        table = replace(
            table,
            frame=table.frame.assign(**{name: values}),
            notes=(*table.notes, unread_note(name, cells)) if len(cells) else table.notes,
            assumed=replace(table.assumed, column_types={**table.assumed.column_types, name: mark}),
            unread=unread | ({name: cells} if len(cells) else {}),
        )
    notes = list(table.notes)
    for note in filter(notes.__contains__, stale):
        notes.remove(note)
    return replace(table, notes=tuple(notes), doubtful=doubts)
