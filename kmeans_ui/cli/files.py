"""What the commands read."""

import sys
from argparse import Namespace
from dataclasses import fields
from typing import Any

from kmeans_core.tables.export.workbooks import check_fits_excel
from kmeans_core.tables.reading.limits import MOST_BYTES
from kmeans_core.tables.reading.reader import read_table
from kmeans_core.tables.reading.table import ReadOptions, Table
from kmeans_ui.cli.outputs import is_workbook


def read_input(options: Namespace) -> Table:
    """The table that the `options` name."""
    table = read_table(source_of(options), **corrections_in(options))
    if is_workbook(options.output):
        # Before the clustering, which for so large a table takes a while.
        check_fits_excel(table.frame)
    return table


def corrections_in(options: Namespace) -> dict[str, Any]:
    """The flags that say how to read the file, as `read_table` takes them."""
    given = {field.name: getattr(options, field.name, None) for field in fields(ReadOptions)}
    return {name: value for name, value in given.items() if value is not None}


def source_of(options: Namespace) -> str | bytes:
    """The file's path, or the bytes on standard input."""
    return sys.stdin.buffer.read(MOST_BYTES + 1) if options.file == "-" else str(options.file)


def named_columns(text: str, known: list[str]) -> list[str]:
    """Split at commas, except at those inside a name of the table's."""
    parts, names = text.split(","), []
    while parts:
        joined = [",".join(parts[:count]).strip() for count in range(len(parts), 0, -1)]
        names.append(next((name for name in joined if name in known), joined[-1]))
        del parts[: names[-1].count(",") + 1]
    return names
