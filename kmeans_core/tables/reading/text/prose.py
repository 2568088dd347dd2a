"""Tell a letter or an article, which can have a few numbers in it, from a table."""

import re

from kmeans_core.tables.reading.cells.spelling import is_number
from kmeans_core.tables.reading.text.separators import NEARLY_ALL, SPACES, split_sample

PROSE = (
    "This file holds sentences, and no table. k-means needs a table, such as a CSV file, with a "
    "row of numbers for each point. If it is one, say what separates its cells."
)
WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}(?=[.,;:!?]?(\s|$))")
PUNCTUATION = re.compile(r"\w[.:!?](\s|$)|\w, ")
LEAST_WORDY_SHARE = 0.5
ROWS_OF_A_TABLE = 3
"""So many rows in a run, all with numbers in the same places, are a table wherever they stand."""


def is_prose(text: str, separator: str) -> bool:
    """Whether the lines are mostly sentences, and the `separator` finds no table among them."""
    if separator not in ("comma", SPACES) or not PUNCTUATION.search(text):
        return False
    lines = [line for line in text.split("\n") if line.strip()]
    n_wordy = sum(len(WORD.findall(line)) > len(line.split()) / 2 > 1 for line in lines)
    if n_wordy < LEAST_WORDY_SHARE * len(lines):
        return False
    rows = [row for row in split_sample(text, separator).rows if any(row)]
    is_even = sum(len(row) == len(rows[-1]) for row in rows) >= NEARLY_ALL * len(rows)
    if is_even and separator != SPACES:
        return False
    shapes = [list(map(is_number, row)) for row in rows]
    if sum(len(shape) > 1 and all(shape) for shape in shapes) > 1:
        return False
    runs = (shapes[start : start + ROWS_OF_A_TABLE] for start in range(len(shapes)))
    return not any(any(run[0]) and run.count(run[0]) == ROWS_OF_A_TABLE for run in runs)
