"""Split text into rows and columns of cells."""

import csv
import io
from collections import Counter
from typing import NamedTuple

import pandas as pd

from kmeans_core.table.model import TableError

# In order of preference where several fit. A comma or a space is often part of a value.
SEPARATORS = "\t;|, "
SAMPLE_LINES = 200


class Layout(NamedTuple):
    separator: str
    share: float
    """The share of sampled lines that have the usual number of cells."""
    first_line: int


def split_cells(text: str, notes: list[str]) -> pd.DataFrame:
    """Return the cells as trimmed text, the header row included, without blank rows."""
    lines = text.split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
    layouts = [layout for mark in SEPARATORS if (layout := _try_separator(lines, mark))]
    # Without any separator the file is one column, and a comma in it is part of a value.
    layout = max(layouts, key=lambda tried: tried.share, default=Layout("\t", 1, 0))
    if any(line.strip() for line in lines[: layout.first_line]):
        notes.append(f"The table was taken to begin on line {layout.first_line + 1}.")
    try:
        cells = pd.read_csv(
            io.StringIO("\n" * layout.first_line + text.split("\n", layout.first_line)[-1]),
            sep=r"\s+" if layout.separator == " " else layout.separator,
            header=None,
            dtype=str,
            na_filter=False,
            skipinitialspace=True,
        )
    except (pd.errors.ParserError, pd.errors.EmptyDataError) as error:
        cause = str(error).rpartition("C error: ")[2].strip().rstrip(".")
        raise TableError(
            f"This file's rows do not line up as a table ({cause}). Mend that line and try again."
        ) from error
    cells = pd.DataFrame({name: cells[name].str.strip() for name in cells.columns})
    return cells.loc[(cells != "").any(axis=1)].reset_index(drop=True)


def _try_separator(lines: list[str], separator: str) -> Layout | None:
    trimmed = [line.strip() if separator == " " else line for line in lines]
    reader = csv.reader(trimmed, delimiter=separator, skipinitialspace=True)
    widths: dict[int, int] = {}
    line_number = 0
    try:
        for row in reader:
            if any(cell.strip() for cell in row) and not row[0].startswith(("# ", "sep=")):
                widths[line_number] = len(row)
            line_number = reader.line_num
    except csv.Error:
        return None
    if not widths:
        return None
    usual, count = max(Counter(widths.values()).items(), key=lambda seen: (seen[1], seen[0]))
    if usual == 1:
        return None
    first_line = next(number for number, width in widths.items() if width >= usual)
    return Layout(separator, count / len(widths), first_line)
