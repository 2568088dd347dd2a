"""`read_table`: unpack the file, find the cells, and read the numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

import pyarrow as pa

from kmeans_core.tables.reading.cells.converting import convert
from kmeans_core.tables.reading.cells.grid import tidy
from kmeans_core.tables.reading.cells.numbers import LONGEST_QUOTE, TEXT, percent_note
from kmeans_core.tables.reading.cells.spelling import is_measure
from kmeans_core.tables.reading.cells.subtotals import with_subtotals_marked
from kmeans_core.tables.reading.cells.totals import without_totals
from kmeans_core.tables.reading.content import Content, content_of
from kmeans_core.tables.reading.formats.archives import Member, gunzipped, members_of
from kmeans_core.tables.reading.formats.detection import read_grid
from kmeans_core.tables.reading.formats.sheet_notes import UNCALCULATED
from kmeans_core.tables.reading.limits import Allowance, within_memory
from kmeans_core.tables.reading.table import (
    DATE_ORDERS,
    Doubt,
    ReadOptions,
    Table,
    TableError,
    distinct_names,
    listed,
)
from kmeans_core.tables.reading.text.separators import SPACES

Check = Callable[[Table], object]
"""Raises `TableError` if what was read is not the table that is looked for."""

MEMBERS_TO_TRY = 5
ANSWER_SAMPLE = 1000
LEAST_RECURRENCE = 3
"""In a column of answers, each is given at least this often on average."""


def read_table(path_or_bytes: str | PathLike[str] | bytes, **overrides: Any) -> Table:
    """Read text, a workbook, SPSS, Stata, ARFF, Parquet or JSON, or an archive of one of them.

    The kind is told from the content.

    Parameters
    ----------
    path_or_bytes : a file's path, or its content. For pasted text, pass `text.encode()`.
    **overrides : what should not be guessed: any of `encoding`, `separator`, `sheet`,
        `skip_lines`, `header_rows`, `footer_rows`, `decimal`, `column_types`, `survey`, `member`,
        `asides`, `totals`, `date_order` and `reader`, as `ReadOptions` describes them.

    Returns
    -------
    A `Table`, whose `frame` is a pandas DataFrame.

    Raises
    ------
    TableError : naming the cause, if the input is no table, has neither numbers nor
        recurring answers, or is too large.
    """
    return read_content(content_of(path_or_bytes), overrides, check_has_values)


def read_content(content: Content, overrides: Mapping[str, Any], check: Check) -> Table:
    """As `read_table`, with any `check`. A file in an archive that fails it is passed over."""
    options = ReadOptions(**overrides)
    counts = options.skip_lines, options.header_rows, options.footer_rows
    if any(count is not None and count < 0 for count in counts):
        raise TableError("Counts of lines and rows cannot be negative.")
    if options.date_order not in (None, *DATE_ORDERS):
        raise TableError(f"date_order must be one of {listed(DATE_ORDERS)}.")
    given = {name: value for name, value in overrides.items() if value not in (None, {})}
    with within_memory():
        table = replace(_read(content, options, check), corrections=given)
    # Arrow would keep the memory that parsing took, which NumPy cannot use.
    pa.default_memory_pool().release_unused()
    return table


def _read(content: Content, options: ReadOptions, check: Check) -> Table:
    # Whatever comes out of an archive is held to the allowance of the archive.
    allowance = Allowance(len(content))
    content = gunzipped(content, allowance)
    members = members_of(content)
    if members is None:
        return _read_file(content, options, allowance, check)
    return _read_archive(members, options, allowance, check)


def _read_archive(
    members: list[Member], options: ReadOptions, allowance: Allowance, check: Check
) -> Table:
    """The table that `options` name, or else the first of the `members` that is one."""
    names = tuple(sorted({member.name for member in members}))
    if not names:
        raise TableError("This archive is empty.")
    if options.member not in (None, *names):
        raise TableError(f"There is no “{options.member}” in the archive. It has {listed(names)}.")
    wanted = [member for member in members if options.member in (None, member.name)]
    notes, n_bytes = [], 0
    for member in wanted[:MEMBERS_TO_TRY]:
        n_bytes += member.size
        try:
            allowance.check_bytes(n_bytes)
            table = _read_file(member.read(allowance), options, allowance, check)
        except TableError as error:
            notes.append(f"“{member.name}” in the archive cannot be read. {error}")
            continue
        if len(wanted) > 1:
            others = listed(f"“{name}”" for name in names if name != member.name)
            notes.append(f"“{member.name}” was read. You can choose another file: {others}.")
        assumed = replace(table.assumed, member=member.name)
        return replace(table, notes=(*notes, *table.notes), assumed=assumed, members=names)
    raise TableError(notes[0])


def _read_file(content: Content, options: ReadOptions, allowance: Allowance, check: Check) -> Table:
    notes: list[str] = []
    grid = read_grid(content, options, notes, allowance)
    columns, footer_rows = tidy(grid, options.footer_rows, notes, options.asides is False)
    # A few words on one line are no header.
    if (
        not columns
        and any(grid.names)
        and grid.assumed.separator != SPACES
        and not _lacks_values(notes)
    ):
        raise TableError(
            f"There is only a header in {_where(grid.assumed)}, and no rows below it "
            f"(“{', '.join(filter(None, grid.names))[:LONGEST_QUOTE]}”). Save it with its rows."
        )
    joined = distinct_names(grid.joined_names or [])
    aliases = dict(zip(joined, (column.name for column in columns), strict=False))
    given_types = {aliases.get(name, name): kind for name, kind in options.column_types.items()}
    types = {**grid.declared_types, **given_types}
    typed = replace(options, column_types=types)
    doubts: dict[str, Doubt] = {}
    converted = convert(columns, typed, grid.decimal_hint, notes, doubts)
    numeric = [column for column in columns if converted.types[column.name] != TEXT]
    shown_so = (column for column, is_so in zip(columns, grid.in_percent, strict=False) if is_so)
    percent_columns = tuple(column.name for column in shown_so if column in numeric)
    notes += (percent_note(name) for name in percent_columns if percent_note(name) not in notes)
    written = {column.name: column.as_written() for column in numeric}
    assumed = replace(
        grid.assumed,
        footer_rows=footer_rows,
        decimal=converted.decimal,
        column_types=converted.types,
        survey=True if aliases else options.survey,
        asides=grid.assumed.asides or options.asides,
        totals=options.totals,
        date_order=options.date_order,
        reader=options.reader,
    )
    table = Table(
        converted.frame,
        tuple(notes),
        assumed,
        grid.sheets,
        converted.unread,
        aliases,
        encodings=grid.encodings,
        written={name: cells for name, cells in written.items() if cells is not None},
        doubtful=doubts,
        percent_columns=percent_columns,
        footer=grid.footer,
        titles=grid.titles,
        codes=grid.codes,
    )
    check(table)
    shorter = without_totals(table, may_drop=options.footer_rows is None)
    if options.is_as_in_version_1:
        return shorter
    if _count_unread(shorter) < _count_unread(table):
        # The summary's words stood among numbers, and have left their mark on the notes and types.
        known = replace(options, footer_rows=shorter.assumed.footer_rows)
        return _read_file(content, known, allowance, check)
    return shorter if options.totals is False else with_subtotals_marked(shorter)


def _count_unread(table: Table) -> int:
    return sum(map(len, table.unread.values()))


def _where(assumed: ReadOptions) -> str:
    return f"the sheet “{assumed.sheet}”" if assumed.sheet else "this file"


def _lacks_values(notes: Sequence[str]) -> str | None:
    """The note on formulas that were saved without their values, if there is one."""
    return next((note for note in notes if note.startswith(UNCALCULATED)), None)


def check_has_values(table: Table) -> None:
    """Raise `TableError` unless the table has numbers, measurements in words, or answers."""
    if table.numeric_columns or _holds_answers(table) or _holds_measures(table):
        return
    advice = "k-means needs a table, such as a CSV file, with a row of numbers for each point."
    cause = _lacks_values(table.notes) or advice
    raise TableError(f"There is no numeric column in {_where(table.assumed)}. {cause}")


def _holds_measures(table: Table) -> bool:
    for _, column in table.frame.head(ANSWER_SAMPLE).items():
        cells = column.dropna().astype(str).tolist()
        if column.dtype.kind == "m" or sum(map(is_measure, cells)) > max(len(cells) / 2, 1):
            return True
    return False


def _holds_answers(table: Table) -> bool:
    """Whether a table of words alone has columns of recurring values, which prose has not."""
    sample = table.frame.head(ANSWER_SAMPLE)
    counts = [(column.count(), column.nunique()) for _, column in sample.items()]
    recurring = [filled >= LEAST_RECURRENCE * distinct > 0 for filled, distinct in counts]
    return sum(recurring) >= 2
