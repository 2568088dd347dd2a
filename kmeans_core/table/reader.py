"""`read_table`: tell the kind of file by its content, find the cells, and read the numbers."""

from dataclasses import replace
from os import PathLike
from typing import Any

from kmeans_core.table.arff import is_arff, read_arff
from kmeans_core.table.content import Content, content_of
from kmeans_core.table.converting import convert
from kmeans_core.table.decoding import decode
from kmeans_core.table.delimited import read_delimited
from kmeans_core.table.grid import Grid, tidy
from kmeans_core.table.model import ReadOptions, Table, TableError, distinct_names
from kmeans_core.table.totals import without_totals

ZIP_SIGNATURE = b"PK\x03\x04"
"""An xlsx workbook is a zip archive."""
ANSWER_SAMPLE = 1000
LEAST_RECURRENCE = 3
"""In a column of answers, each is given at least this often on average."""


def read_table(path_or_bytes: str | PathLike[str] | bytes, **overrides: Any) -> Table:
    """Read delimited or padded text, ARFF or xlsx. The kind is told from the content.

    Parameters
    ----------
    path_or_bytes : a file's path, or its content. For pasted text, pass `text.encode()`.
    **overrides : what should not be guessed: any of `encoding`, `separator`, `sheet`,
        `skip_lines`, `header_rows`, `footer_rows`, `decimal`, `column_types` and `survey`, as
        `kmeans_core.table.ReadOptions` describes them.

    Returns
    -------
    A `Table`, whose `frame` is a pandas DataFrame.

    Raises
    ------
    TableError : naming the cause, if the input is no table, has neither numbers nor
        recurring answers, or is too large.
    """
    options = ReadOptions(**overrides)
    counts = options.skip_lines, options.header_rows, options.footer_rows
    if any(count is not None and count < 0 for count in counts):
        raise TableError("Counts of lines and rows cannot be negative.")
    notes: list[str] = []
    grid = _read_grid(content_of(path_or_bytes), options, notes)
    columns, footer_rows = tidy(grid, options.footer_rows, notes)
    joined = distinct_names(grid.joined_names or [])
    aliases = dict(zip(joined, (column.name for column in columns), strict=False))
    given_types = {aliases.get(name, name): kind for name, kind in options.column_types.items()}
    types = {**grid.declared_types, **given_types}
    converted = convert(columns, replace(options, column_types=types), grid.decimal_hint, notes)
    assumed = replace(
        grid.assumed,
        footer_rows=footer_rows,
        decimal=converted.decimal,
        column_types=converted.types,
        survey=True if aliases else options.survey,
    )
    table = Table(converted.frame, tuple(notes), assumed, grid.sheets, converted.unread, aliases)
    if not table.numeric_columns and not _holds_answers(table):
        where = f"the sheet “{assumed.sheet}”" if assumed.sheet else "this file"
        raise TableError(
            f"There is no numeric column in {where}. "
            "k-means needs a table, such as a CSV file, with a row of numbers for each point."
        )
    return without_totals(table, may_drop=options.footer_rows is None)


def _holds_answers(table: Table) -> bool:
    """Whether a table of words alone has columns of recurring values, which prose has not."""
    sample = table.frame.head(ANSWER_SAMPLE)
    counts = [(column.count(), column.nunique()) for _, column in sample.items()]
    recurring = [filled >= LEAST_RECURRENCE * distinct > 0 for filled, distinct in counts]
    return sum(recurring) >= 2


def _read_grid(content: Content, options: ReadOptions, notes: list[str]) -> Grid:
    if content[: len(ZIP_SIGNATURE)] == ZIP_SIGNATURE:
        from kmeans_core.table.workbook import read_workbook

        return read_workbook(content[:], options, notes)
    text, encoding = decode(content, options.encoding, notes)
    grid = read_arff(text[:]) if is_arff(text) else read_delimited(text, options, notes)
    grid.assumed = replace(grid.assumed, encoding=encoding)
    return grid
