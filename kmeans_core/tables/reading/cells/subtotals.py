"""Rows among the rows that are the sums of their neighbours, as a region is of its districts.

Their names can be in any language, so the numbers decide. Small numbers add up by chance, and so
the sums must be too many or too exact for that.
"""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.tables.reading.cells.numbers import LONGEST_QUOTE
from kmeans_core.tables.reading.cells.totals import LEAST_SUMMED_ROWS, TOTAL_WORDS
from kmeans_core.tables.reading.table import Table, listed, name_rows

MOST_ROWS = 100_000
"""A longer table is a program's export, and no report."""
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
    values = np.nan_to_num(
        frame[table.numeric_columns[-MOST_COLUMNS:]].to_numpy(np.float64, na_value=np.nan),
        posinf=0,
        neginf=0,
    ).clip(-(2.0**53), 2.0**53)
    steps = np.array([_step_of(column) for column in values.T])

    rows = np.arange(len(frame))
    # With the districts' totals gone, those of the regions are the sums of their neighbours.
    while len(found := _innermost_totals(values[rows], steps, frame[words].iloc[rows])):
        rows = np.delete(rows, found)
    totals = np.setdiff1d(np.arange(len(frame)), rows)
    if len(totals) == 0:
        return table
    names = listed(dict.fromkeys(f"“{name}”" for name in _names_of(frame[words].iloc[totals])))
    note = f"Totals of other rows get no cluster: {name_rows(totals)} ({names})."
    return replace(
        table,
        total_rows=tuple(totals.tolist()),
        notes=(*table.notes, note),
        assumed=replace(table.assumed, totals=True),
    )


def _names_of(words: pd.DataFrame) -> list[str]:
    rows = ([cell for cell in row if isinstance(cell, str)] for row in words.to_numpy())
    return [" ".join(cells)[:LONGEST_QUOTE] for cells in rows]


def _say_total(words: pd.DataFrame) -> Mask:
    return np.array([SAYS_TOTAL.search(name) is not None for name in _names_of(words)], dtype=bool)


def _step_of(column: Floats) -> float:
    """What most of the column is rounded to. Doses of 100, 200 and 300 add up as 1, 2 and 3 do."""
    sample = column[column != 0][:1000, np.newaxis] / STEPS
    shares = (np.abs(sample - sample.round()) < 1e-6).sum(axis=0) / max(len(sample), 1)
    return float(STEPS[shares >= LEAST_COVERED].max(initial=STEPS[0]))


def _innermost_totals(values: Floats, steps: Floats, words: pd.DataFrame) -> Ints:
    """The rows that are totals of the rows just below them, or else of those just above."""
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
        if covered >= LEAST_COVERED * len(values) and odds.sum() >= SURE:
            return rows
        is_named = _say_total(words.iloc[rows])
        # If other rows of such a name add up to nothing, Total is a firm.
        if (
            odds[is_named].sum() >= SURE / 2
            and is_named.sum() >= LEAST_COVERED * _say_total(words).sum()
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
