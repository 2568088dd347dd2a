"""Rows among the rows that are the sums of their neighbours, as a region is of its districts.

Their names can be in any language, so the numbers decide. Small numbers add up by chance, and so
the sums must be too many or too exact for that.
"""

import re
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.tables.reading.cells.numbers import EXACT_INTEGERS, LONGEST_QUOTE
from kmeans_core.tables.reading.cells.totals import LEAST_SUMMED_ROWS, TOTAL_WORDS
from kmeans_core.tables.reading.table import Table, listed, name_rows

MOST_ROWS = 100_000
"""A longer table is a program's export, and no report."""
GLANCE = 1000
MOST_COLUMNS = 12
STEPS = np.outer(10.0 ** np.arange(-3, 7), [1, 2.5, 5]).ravel()
N_GUIDES = 2
LEAST_ADDING_UP = 0.3
"""The share of the columns in which a total must be the sum."""
LEAST_COVERED = 0.8
"""Subtotals that do not say what they are must sum up this share of the rows between them."""
LEAST_ODDS, SURE = 1.0, 6.0
"""Against chance, as powers of ten: for one sum to count at all, and for all of them together."""
SAYS_TOTAL = re.compile(rf"\b(sub-? ?|zwischen|sous-)?(?:{TOTAL_WORDS})\b|小计|小計", re.IGNORECASE)

Words: TypeAlias = list["pd.Series[Any]"]
"""A table's columns of text."""


class _Sum(NamedTuple):
    """A `row` that is the sum of those after it and before `end`, with the odds against chance."""

    row: int
    end: int
    odds: float
    total: float
    """In the column that it was found by."""


def with_subtotals_marked(table: Table) -> Table:
    """The table with its `total_rows`, and a note on them."""
    frame = table.frame
    words = [name for name, kind in frame.dtypes.items() if kind.kind == "O"]
    if not words or not table.numeric_columns or len(frame) > MOST_ROWS:
        return table
    cells = [frame[name] for name in words]
    # Few tables have any, and the first rows show that. Their last total may lack its rows.
    if len(frame) > GLANCE:
        glance = _innermost_totals(*_numbers_in(table, GLANCE), cells, np.arange(GLANCE), 0.5)
        if len(glance) == 0:
            return table
    values, steps = _numbers_in(table, len(frame))
    rows = np.arange(len(frame))
    # With the districts' totals gone, those of the regions are the sums of their neighbours.
    while len(found := _innermost_totals(values[rows], steps, cells, rows, LEAST_COVERED)):
        rows = np.delete(rows, found)
    if len(rows) == len(frame):
        return table
    totals = np.delete(np.arange(len(frame)), rows)
    names = listed(dict.fromkeys(f"“{name}”" for name in _names_of(cells, totals)))
    note = f"Totals of other rows get no cluster: {name_rows(totals)} ({names})."
    return replace(
        table,
        total_rows=tuple(totals.tolist()),
        notes=(*table.notes, note),
        assumed=replace(table.assumed, totals=True),
    )


def _numbers_in(table: Table, n_rows: int) -> tuple[Floats, Floats]:
    """The first rows' numbers with 0 for a gap, and what each column is rounded to."""
    columns = (table.frame[name].array[:n_rows] for name in table.numeric_columns[-MOST_COLUMNS:])
    values = np.column_stack([column.to_numpy(np.float64, na_value=np.nan) for column in columns])
    values[~(np.abs(values) <= EXACT_INTEGERS)] = 0
    return values, np.array([_step_of(column) for column in values.T])


def _names_of(cells: Words, rows: Ints) -> list[str]:
    by_row = zip(*(column.array.take(rows) for column in cells), strict=True)
    return [" ".join(c for c in row if isinstance(c, str))[:LONGEST_QUOTE] for row in by_row]


def _say_total(cells: Words, rows: Ints) -> Mask:
    return np.array([SAYS_TOTAL.search(name) is not None for name in _names_of(cells, rows)], bool)


def _step_of(column: Floats) -> float:
    """What most of the column is rounded to. Doses of 100, 200 and 300 add up as 1, 2 and 3 do."""
    sample = column[column != 0][:200, np.newaxis] / STEPS
    shares = (np.abs(sample - sample.round()) < 1e-6).sum(axis=0) / max(len(sample), 1)
    return float(STEPS[shares >= LEAST_COVERED].max(initial=STEPS[0]))


def _innermost_totals(
    values: Floats, steps: Floats, cells: Words, places: Ints, least_covered: float
) -> Ints:
    """The rows that are totals of the rows just below them, or else of those just above.

    `places` says where each row of `values` stands among the `cells`.
    """
    last = len(values) - 1
    for is_reversed in (False, True):
        sums = _sums_of_following(values[::-1] if is_reversed else values, steps)
        if not sums:
            continue
        rows = np.array([last - each.row if is_reversed else each.row for each in sums], np.int64)
        # The same sum again is no further evidence.
        is_new = ~pd.Index([each.total for each in sums]).duplicated()
        odds = np.array([each.odds for each in sums]) * is_new
        covered = sum(each.end - each.row for each in sums)
        if covered >= least_covered * len(values) and odds.sum() >= SURE:
            return rows
        if odds.sum() < SURE / 2:
            continue
        is_named = _say_total(cells, places[rows])
        # If other rows of such a name add up to nothing, Total is a firm.
        if (
            odds[is_named].sum() >= SURE / 2
            and is_named.sum() >= LEAST_COVERED * _say_total(cells, places).sum()
        ):
            return rows[is_named]
    return np.array([], np.int64)


def _sums_of_following(values: Floats, steps: Floats) -> list[_Sum]:
    """Rows that are the sum of a run of rows after them. The runs do not overlap."""
    running = np.vstack([np.zeros(values.shape[1]), values.cumsum(axis=0)])
    amounts = np.flatnonzero((values >= 0).all(axis=0))
    # The columns with the most digits lead, since they are the least likely to fit by chance.
    guides = amounts[np.argsort(-running[-1, amounts] / steps[amounts])][:N_GUIDES]
    found = [each for guide in guides for each in _sums_by(guide, values, running, steps)]
    apart, is_taken = [], np.zeros(len(values), dtype=bool)
    for each in sorted(found, key=lambda each: (-each.odds, each.row - each.end)):
        if not is_taken[each.row : each.end].any():
            is_taken[each.row : each.end] = True
            apart.append(each)
    return sorted(apart)


def _sums_by(guide: int, values: Floats, running: Floats, steps: Floats) -> list[_Sum]:
    """The sums whose runs end where the column `guide` has added up to the row's own value."""
    n_rows, own = len(values), running[:, guide]
    wanted = own[1:] + values[:, guide]
    after = np.searchsorted(own, wanted).clip(1, n_rows)
    ends = np.where(own[after] - wanted <= wanted - own[after - 1], after, after - 1)
    counts = ends - np.arange(n_rows) - 1
    # Published totals are rounded apart from their parts.
    slack = np.sqrt(counts.clip(1))
    is_close = np.abs(own[ends] - wanted) <= slack * steps[guide]
    # A row of zeros and a copy are no parts.
    has_parts = values[ends - 1, guide] < values[:, guide]
    rows = np.flatnonzero(is_close & has_parts & (counts >= LEAST_SUMMED_ROWS))
    ends, counts = ends[rows], counts[rows, np.newaxis]
    misses = np.abs(running[ends] - running[rows + 1] - values[rows]) / steps
    adds_up = misses <= slack[rows, np.newaxis]
    # A run of any length could have ended within about one part of the total.
    chances = (2 * misses + 1) / (np.abs(values[rows]) / steps / counts + 1)
    odds = np.where(adds_up, -np.log10(chances.clip(max=1)), 0).sum(axis=1)
    # Rates and years add up to nothing, so not all columns need to.
    enough = adds_up.sum(axis=1) >= LEAST_ADDING_UP * values.shape[1]
    likely = enough & (odds >= LEAST_ODDS)
    found = (each[likely].tolist() for each in (rows, ends, odds, values[rows, guide]))
    return list(map(_Sum, *found))
