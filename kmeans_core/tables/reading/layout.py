"""How a table lay in its file, kept so that later files can be read in the same way."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from kmeans_core.tables.reading.cells.numbers import TEXT
from kmeans_core.tables.reading.content import Content
from kmeans_core.tables.reading.reader import Check, read_content
from kmeans_core.tables.reading.table import Table, TableError
from kmeans_core.tables.reading.text.code_pages import CODE_PAGES

OPTION_TYPES = {
    **dict.fromkeys(["encoding", "separator", "sheet", "decimal", "member", "date_order"], str),
    **dict.fromkeys(["skip_lines", "header_rows", "footer_rows", "reader"], int),
    **dict.fromkeys(["survey", "asides", "totals"], bool),
    "column_types": dict,
}
"""The type of each of the `ReadOptions`, for checking those that come from a file."""
RULES = ("totals", "reader")
"""The corrections that hold for a later file, however it is laid out."""
OF_THE_LAYOUT = ("separator", "skip_lines", "header_rows", "survey", "asides", *RULES)
"""All that are tried on it. Those of a column are in its spelling."""
FEW_ROWS_BYTES = 100_000
"""In a smaller file there may be too little to guess the separator by."""
MOST_SHEETS = 10
MOST_LINES = 10**9


@dataclass(frozen=True)
class Layout:
    """What a model keeps of the file that it was made from.

    Attributes
    ----------
    sheet, member, encoding, separator, decimal : as the file was read, or "" where it had none.
    corrections : the `ReadOptions` that a person gave, or that follow from how it was read.
    footer : the letters in the first cell of the rows that a person took off the end.
    text_columns : those whose cells are words, even where they look like numbers.
    """

    sheet: str = ""
    member: str = ""
    encoding: str = ""
    separator: str = ""
    decimal: str = ""
    corrections: Mapping[str, Any] = field(default_factory=dict, hash=False)
    footer: str = ""
    text_columns: tuple[str, ...] = ()


def are_sound(options: Mapping[str, Any]) -> bool:
    """Whether these are `ReadOptions` by name, each of its own type."""
    return all(
        isinstance(value, OPTION_TYPES.get(name, ()))
        and (type(value) is not int or value <= MOST_LINES)
        for name, value in options.items()
    )


def layout_of(table: Table, text_columns: Sequence[str]) -> Layout:
    """The layout of the file that the `table` came from."""
    assumed, given = table.assumed, table.corrections
    corrections = {name: given[name] for name in OF_THE_LAYOUT if name in given}
    if assumed.header_rows == 0:
        # With no names to look for, a wrong guess would not show.
        corrections["header_rows"] = 0
        corrections |= {"separator": assumed.separator} if assumed.separator else {}
    if not table.total_rows:
        # In another order, its own rows might add up by chance.
        corrections["totals"] = False
    footer = _letters_of(table.footer)
    last_row = [str(cell) for cell in table.frame.iloc[-1] if not pd.isna(cell)]
    # A footer that begins as the rows do cannot be told from the last rows of another file.
    is_known = given.get("footer_rows") and footer not in ("", *map(_letters_of, last_row[:1]))
    if is_known or given.get("footer_rows") == 0:
        corrections["footer_rows"] = given["footer_rows"]
    return Layout(
        assumed.sheet or "",
        assumed.member or "",
        assumed.encoding or "",
        assumed.separator or "",
        # A workbook's own numbers show nothing of how its owner writes them.
        (assumed.separator and assumed.decimal) or "",
        corrections,
        footer if is_known else "",
        tuple(text_columns),
    )


def _letters_of(cell: str) -> str:
    return "".join(filter(str.isalpha, cell.lower()))[:40]


def read_like(
    content: Content, layout: Layout, check: Check, overrides: Mapping[str, Any]
) -> Table:
    """The first reading that passes the `check`, from the `layout`'s own to plain guesses.

    The `overrides` hold in all of them. If none passes, the error is that of the likeliest.
    """
    seen: list[Table] = []
    types = dict.fromkeys(layout.text_columns, TEXT) | dict(overrides.get("column_types", {}))

    def watch(table: Table) -> None:
        seen.append(table)
        check(table)

    errors, tried = [], []
    for attempt in _attempts(layout, seen, is_small=len(content) < FEW_ROWS_BYTES):
        options = {**attempt, **overrides, "column_types": types}
        if options in tried:
            continue
        tried.append(options)
        try:
            table = read_content(content, options, watch)
        except TableError as error:
            errors.append(error)
        else:
            return _as_before(content, table, layout, check, options, overrides)
    if seen:
        check(min(seen, key=lambda table: table.assumed.sheet != layout.sheet))
    raise errors[tried.index({**_kept(layout, *RULES), **overrides, "column_types": types})]


def _kept(layout: Layout, *names: str) -> dict[str, Any]:
    return {name: layout.corrections[name] for name in names if name in layout.corrections}


def _attempts(layout: Layout, seen: list[Table], is_small: bool) -> Iterator[dict[str, Any]]:
    """Options to try in turn. `seen` has the tables that those before gave."""
    place = {name: own for name in ("sheet", "member") if (own := getattr(layout, name))}
    corrections, rules = _kept(layout, *OF_THE_LAYOUT), _kept(layout, *RULES)
    yield from (corrections | place, corrections, rules | place, rules)
    if layout.corrections.get("header_rows") == 0:
        yield rules | {"header_rows": 0}
    if not seen and not is_small:
        return
    on_top = rules | {"skip_lines": 0, "header_rows": 1}
    assumed = seen[0].assumed if seen else None
    if assumed and assumed.encoding in CODE_PAGES and layout.encoding in CODE_PAGES:
        yield corrections | {"encoding": layout.encoding}
    if assumed and (assumed.header_rows or 0) > 1:
        # Names of groups may have been put above those of the columns.
        last_line = (assumed.skip_lines or 0) + (assumed.header_rows or 0) - 1
        yield rules | {"skip_lines": last_line, "header_rows": 1}
    if is_small:
        yield on_top | ({"sheet": assumed.sheet} if assumed and assumed.sheet else {})
        if not assumed or assumed.separator:
            yield from (on_top | {"separator": mark} for mark in (",", ";", "\t", "|", "none"))
    for sheet in seen[0].sheets[:MOST_SHEETS] if seen else ():
        yield rules | {"sheet": sheet}


def _as_before(
    content: Content,
    table: Table,
    layout: Layout,
    check: Check,
    options: dict[str, Any],
    overrides: Mapping[str, Any],
) -> Table:
    """The table with what cannot be tried blindly: the code page, and the footer."""
    is_paged = table.assumed.encoding in CODE_PAGES and layout.encoding in CODE_PAGES
    if is_paged and table.assumed.encoding != layout.encoding and "encoding" not in options:
        with suppress(TableError):
            table = read_content(content, options | {"encoding": layout.encoding}, check)
            options = options | {"encoding": layout.encoding}
    n_rows = layout.corrections.get("footer_rows")
    if n_rows not in (None, table.assumed.footer_rows) and "footer_rows" not in options:
        with suppress(TableError):
            shorter = read_content(content, options | {"footer_rows": n_rows}, check)
            table = shorter if _letters_of(shorter.footer) == layout.footer else table
    notes = []
    if len(table.sheets) > 1 and "sheet" in options and "sheet" not in overrides:
        notes.append(f"The sheet “{table.assumed.sheet}” was read, since it suits the model.")
    if (
        table.assumed.header_rows == 0
        and options.get("skip_lines")
        and "skip_lines" not in overrides
    ):
        notes.append(f"The lines down to line {options['skip_lines']} were left out, as before.")
    return replace(table, notes=(*notes, *table.notes))
