"""Cells from an SPSS or Stata file, with the words that its numbers stand for."""

from typing import Any

from kmeans_core.tables.reading.cells.grid import Grid, grid_of_values
from kmeans_core.tables.reading.cells.numbers import EXACT_INTEGERS, TEXT
from kmeans_core.tables.reading.limits import Allowance
from kmeans_core.tables.reading.table import ReadOptions
from kmeans_core.tables.reading.unpacking.process import read_apart
from kmeans_core.tables.reading.unpacking.stats_columns import read_variables


def read_stats_file(content: bytes, program: str, allowance: Allowance) -> Grid:
    """The file's columns. One whose values all have a label holds those labels."""
    damaged = f"This {program} file is damaged or cut short. Download or save it again."
    columns, titles, labels = read_apart(
        read_variables, content, allowance, program, damaged=damaged
    )
    codes = {}
    for name, words in labels.items():
        used = set(columns.get(name, [])) - {None}
        # A scale from 0 to 10 often has words only at its ends, and then stays numbers.
        if used and used <= set(words) and len({words[value] for value in used}) == len(used):
            columns[name] = [words.get(cell) for cell in columns[name]]
            codes[name] = {text: float(code) for code, text in words.items() if _is_real(code)}
    cells = [["" if cell is None else cell for cell in column] for column in columns.values()]
    grid = grid_of_values(list(columns), cells, ReadOptions(), allowance)
    grid.is_all_data, grid.titles, grid.codes = True, titles, codes
    grid.declared_types = dict.fromkeys(codes, TEXT)
    return grid


def _is_real(code: Any) -> bool:
    """Stata's missing values have letters for codes."""
    return isinstance(code, int | float) and abs(code) < EXACT_INTEGERS
