"""What the commands read and write."""

import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path
from typing import Any

import pandas as pd

from kmeans_core.tables.export import spreadsheets
from kmeans_core.tables.export.workbooks import check_fits_excel
from kmeans_core.tables.reading.limits import MOST_BYTES
from kmeans_core.tables.reading.reader import read_table
from kmeans_core.tables.reading.table import ReadOptions, Table

OUTPUT_FLAGS = ("output", "save_model", "report")


def read_input(options: Namespace) -> Table:
    """The table that the `options` name."""
    table = read_table(source_of(options), **corrections_in(options))
    if _is_workbook(options.output):
        # Before the clustering, which for so large a table takes a while.
        check_fits_excel(table.frame)
    return table


def corrections_in(options: Namespace) -> dict[str, Any]:
    """The flags that say how to read the file, as `read_table` takes them."""
    given = {field.name: getattr(options, field.name, None) for field in fields(ReadOptions)}
    return {name: value for name, value in given.items() if value is not None}


def source_of(options: Namespace) -> str | bytes:
    """The file's path or its bytes, once it is clear that no output would destroy a file."""
    given = vars(options)
    inputs = [Path(given[flag]).resolve() for flag in ("file", "model") if flag in given]
    outputs = [given[flag].resolve() for flag in OUTPUT_FLAGS if given.get(flag)]
    if set(inputs) & set(outputs):
        raise ValueError("The output would overwrite the input. Choose another name.")
    if len(set(outputs)) < len(outputs):
        raise ValueError("Two outputs have the same name. Choose another for one of them.")
    return sys.stdin.buffer.read(MOST_BYTES + 1) if options.file == "-" else str(options.file)


def _is_workbook(output: Path | None) -> bool:
    return output is not None and output.suffix.lower() == ".xlsx"


def write_rows(
    rows: pd.DataFrame, output: Path | None, sheets: Callable[[], dict[str, pd.DataFrame]] = dict
) -> None:
    """Write the `rows` to `output`, or else to standard output. A workbook gets `sheets` too."""
    if output is None:
        sys.stdout.buffer.write(spreadsheets.to_csv(rows).encode())
        sys.stdout.flush()
    elif _is_workbook(output):
        output.write_bytes(spreadsheets.to_xlsx(rows, sheets()))
    else:
        output.write_bytes(spreadsheets.to_csv_file(rows))


def named_columns(text: str, known: list[str]) -> list[str]:
    """Split at commas, except at those inside a name of the table's."""
    parts, names = text.split(","), []
    while parts:
        joined = [",".join(parts[:count]).strip() for count in range(len(parts), 0, -1)]
        names.append(next((name for name in joined if name in known), joined[-1]))
        del parts[: names[-1].count(",") + 1]
    return names
