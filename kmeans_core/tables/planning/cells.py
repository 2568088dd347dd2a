"""A column's cells as numbers, as categories or as dates."""

import warnings
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.threads import Item, Result, parallel_map
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.tables.planning.answers import NO, NO_ANSWER, YES, number_of_unseen
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment
from kmeans_core.tables.reading.cells.spelling import MISSING
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling.dates import days_of_moments
from kmeans_core.tables.spelling.deciding import read_days, read_numbers
from kmeans_core.tables.spelling.texts import as_text, as_written, key_of

ROWS_WORTH_SHARING = 20_000
GAP = -1
GAP_TEXTS = MISSING - {"none", "unknown"}
"""Among words, those two are answers."""
EMPTY = ""
"""The answer that an empty cell stands for, in a column of tick boxes."""


class Categories(NamedTuple):
    """A column's different values, and which of them each row has."""

    codes: Ints
    """(n,) a position in `texts`, or `GAP`."""
    texts: list[str]
    """As the table first spells them."""

    @property
    def keys(self) -> list[str]:
        """The texts in the form in which they are compared."""
        return [key_of(text) for text in self.texts]

    @property
    def counts(self) -> Ints:
        """The number of rows that have each text."""
        return np.bincount(self.codes[self.codes != GAP], minlength=len(self.texts))

    def by_row(self, numbers: list[float]) -> Floats:
        """(n,) the entry of `numbers` for each row's text, and NaN for a gap."""
        # GAP is -1, and so takes the last entry.
        return np.array([*numbers, np.nan])[self.codes]


def categories_of(table: Table, name: str, keeps_na: bool = False) -> Categories:
    """A column's cells as categories. Spellings that differ only in case count as one."""
    if (key := (Categories, name, keeps_na)) not in table.worked_out:
        codes, texts = _find_categories(table, name, keeps_na)
        table.worked_out[key] = codes.astype(np.min_scalar_type(-len(texts) - 1)), tuple(texts)
    codes, texts = table.worked_out[key]
    return Categories(codes.astype(np.int64), list(texts))


def _find_categories(table: Table, name: str, keeps_na: bool) -> Categories:
    codes, cells = pd.factorize(as_written(table, name))
    positions: dict[str, int] = {}
    texts: list[str] = []
    new_codes = []
    for text in map(as_text, cells.tolist()):
        key = key_of(text)
        if key not in positions and (key not in GAP_TEXTS or (keeps_na and key == "na")):
            positions[key] = len(texts)
            texts.append(text)
        new_codes.append(positions.get(key, GAP))
    return Categories(np.array([*new_codes, GAP])[codes], texts)


def categories_in(table: Table, column: ColumnPlan) -> Categories:
    """As `categories_of`, with the gaps that the column's spelling knows."""
    found = categories_of(table, column.name, bool(column.spelling and column.spelling.keeps_na))
    coded = [_number_in(text) in column.gap_codes for text in found.texts]
    if column.spelling is None or not any(coded):
        return found
    places = np.where(coded, GAP, np.cumsum(np.logical_not(coded)) - 1)
    texts = [text for text, is_code in zip(found.texts, coded, strict=True) if not is_code]
    return Categories(np.append(places, GAP)[found.codes], texts)


def for_each_column(
    work: Callable[[Item], Result], columns: Sequence[Item], table: Table
) -> list[Result]:
    """`work` on each of the `columns`. Threads share it if the `table` is long enough for that."""
    return parallel_map(work, columns, alone=len(table.frame) < ROWS_WORTH_SHARING)


def cells_at(table: Table, name: str, rows: Ints) -> Table:
    """A table of the one column called `name`, in just these `rows`."""
    return table.take(rows, [name])


def holds_numbers(table: Table, name: str) -> bool:
    """Whether the column was read as numbers, or holds lengths of time."""
    return table.frame[name].dtype.kind in "biufm"


def plain_numbers(table: Table, name: str) -> Floats:
    """(n,) the column's numbers, and NaN for any cell that is not a usable one."""
    if table.frame[name].dtype.kind == "m":
        values = table.frame[name].dt.total_seconds().to_numpy(np.float64, na_value=np.nan)
    elif holds_numbers(table, name):
        values = table.frame[name].to_numpy(np.float64, na_value=np.nan)
    else:
        found = categories_of(table, name)
        values = found.by_row([_number_in(text) for text in found.texts])
    return np.where(np.abs(values) <= LARGEST_VALUE, values, np.nan)


def _number_in(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan


def numbers_of(table: Table, column: ColumnPlan) -> Floats:
    """(n,) the column in its own units, with NaN for a gap.

    A date is in days since 1970, a length of time in seconds, and a time of day in hours.
    """
    name, spelling = column.name, column.spelling
    if column.treatment == Treatment.DATE:
        return read_days(table, name, spelling) if spelling else _days_in_version_1(table, name)
    if column.answers or column.treatment == Treatment.YES_NO or (column.unit and not spelling):
        found = categories_of(table, name)
        values = found.by_row([number_for(key, column) for key in found.keys])
        values[found.codes == GAP] = column.answers.get(EMPTY, np.nan)
    elif spelling is None:
        values = plain_numbers(table, name)
    else:
        values = read_numbers(table, name, spelling, in_hours=column.treatment == Treatment.HOUR)
    return (
        np.where(np.isin(values, column.gap_codes), np.nan, values) if column.gap_codes else values
    )


def number_for(key: str, column: ColumnPlan) -> float:
    """The number that an answer stands for in this column, or NaN."""
    if key in column.answers:
        return column.answers[key]
    if column.treatment == Treatment.YES_NO and key in YES | NO:
        return float(key in YES)
    if column.spelling and (rung := number_of_unseen(key, column.answers)) is not None:
        return rung
    number = _number_in(key.removesuffix(column.unit))
    return number if abs(number) <= LARGEST_VALUE else np.nan


def unreadable_texts(table: Table, column: ColumnPlan, values: Floats) -> list[str]:
    """The filled cells from which `numbers_of` made no number, each spelling once."""
    gaps = np.isnan(values)
    is_all_read = holds_numbers(table, column.name) and column.name not in table.unread
    if not gaps.any() or (is_all_read and column.treatment != Treatment.DATE):
        return []
    found = categories_of(table.take(np.flatnonzero(gaps), [column.name]), column.name)
    known = NO_ANSWER | MISSING
    return [
        text
        for text in found.texts
        if key_of(text) not in known and _number_in(text) not in column.gap_codes
    ]


def _days_in_version_1(table: Table, name: str) -> Floats:
    """pandas' guess, which the models of that version were made with."""
    if table.frame[name].dtype.kind == "M":
        return days_of_moments(table.frame[name])
    found = categories_of(table, name)
    with warnings.catch_warnings():
        # pandas warns of each guess at a format. Both orders are tried, and the better is kept.
        warnings.simplefilter("ignore")
        readings = [
            days_of_moments(pd.to_datetime(found.texts, errors="coerce", utc=True, dayfirst=first))
            for first in (False, True)
        ]
    return found.by_row(min(readings, key=lambda days: np.isnan(days).sum()).tolist())
