"""Decide how a column is written, from all of its cells, and read it by that."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats, Mask
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.reading.cells.numbers import TEXT
from kmeans_core.tables.reading.table import DAY_FIRST, MONTH_FIRST, Table
from kmeans_core.tables.spelling import amounts, clocks, dates, ticks
from kmeans_core.tables.spelling.spelling import (
    AS_WRITTEN,
    CLOCK,
    DATE,
    FRACTIONS_UP,
    TICKS,
    WORDS,
    Spelling,
)
from kmeans_core.tables.spelling.texts import Texts, as_written, glance_at, texts_of

LEAST_WITH_UNIT = 0.1
"""Words after fewer of a column's numbers than this share are remarks, and no unit."""


def decide_spelling(table: Table, name: str) -> Spelling:
    """How the column called `name` is written. Its codes for no answer are left to the plan."""
    column = table.frame[name]
    if column.dtype.kind == "M":
        return Spelling(DATE)
    if column.dtype.kind == "m":
        return Spelling(CLOCK)
    if column.dtype.kind in "iuf":
        return _of_numbers(table, name)
    glance = glance_at(column)
    if column.dtype.kind == "b" or len(glance) == 0 or name in table.codes:
        return Spelling(WORDS)
    if count(matches(glance, r"\d")) > len(glance) / 2:
        if dates.are_dates(glance):
            return of_dates(table, name)
        if clocks.are_clocks(glance):
            return clocks.spelling_of_clocks(texts_of(column))
        is_said_to_be_text = table.corrections.get("column_types", {}).get(name) == TEXT
        if not is_said_to_be_text and amounts.are_amounts(glance):
            return of_amounts(table, name)
    if mark := ticks.tick_mark_of(glance.to_pylist()):
        return Spelling(TICKS, tick_mark=mark)
    return Spelling(WORDS)


def of_dates(table: Table, name: str) -> Spelling:
    """The spelling of a column that is taken to hold dates."""
    different = texts_of(pd.Series(table.frame[name].unique()))
    if given := table.assumed.date_order:
        spelling = Spelling(DATE).corrected(date_order=given)
    elif dates.leave_the_order_open(different):
        usual = DAY_FIRST if table.assumed.decimal == "," else MONTH_FIRST
        spelling = dates.spelling_of_dates(texts_of(table.frame[name]), usual)
    else:
        spelling = Spelling(DATE)
    return replace(spelling, months=dates.months_in(different))


def of_amounts(table: Table, name: str) -> Spelling:
    """The spelling of a column of text that is taken to hold numbers."""
    usual = "," if table.assumed.decimal == "," else ""
    spelling = amounts.spelling_of_amounts(texts_of(table.frame[name]), usual)
    given = table.corrections.get("decimal")
    return spelling.corrected(decimal=given) if given else spelling


def given_mark(table: Table, name: str) -> str | None:
    """The decimal mark that a person has set for a column, if they have."""
    given = table.corrections.get("column_types", {}).get(name, table.corrections.get("decimal"))
    return given if given in (".", ",") else None


def _of_numbers(table: Table, name: str) -> Spelling:
    """The reader has decided the decimal mark. A unit shows in the cells that it read or not."""
    spelling = Spelling()
    written = table.written.get(name, table.unread.get(name))
    if written is not None and _have_signs(texts := texts_of(written)):
        found = amounts.spelling_of_amounts(texts, "")
        n_with_unit = count(pc.match_substring(texts, found.unit.partition(" ")[0]))
        is_shared = n_with_unit >= LEAST_WITH_UNIT * len(table.frame)
        spelling = Spelling(unit=found.unit if is_shared else "", scales=found.scales)
    if name in table.percent_columns:
        spelling = replace(spelling, unit="%")
    if spelling.unit == "%" and _mixes_fractions_in(table, name):
        spelling = replace(spelling, percent=FRACTIONS_UP, guessed=("percent",))
    if given := given_mark(table, name):
        return spelling.corrected(decimal=given)
    is_in_doubt = name in table.doubtful and table.doubtful[name].note
    guessed = (*spelling.guessed, "decimal") if is_in_doubt else spelling.guessed
    return replace(spelling, decimal=_mark_worth_keeping(table, name), guessed=guessed)


def _mark_worth_keeping(table: Table, name: str) -> str:
    """The reader's decimal mark, or "" for numbers as a program writes them."""
    mark = table.assumed.column_types.get(name, "")
    if name not in table.written:
        is_unlike_its_file = table.assumed.separator is not None and mark != table.assumed.decimal
        return mark if is_unlike_its_file else ""
    unusual = r"\d[, ']\d" if mark == "." else r"\d[.,]"
    is_plain = name not in table.doubtful and mark == table.assumed.decimal
    return "" if is_plain and not count(matches(texts_of(table.written[name]), unusual)) else mark


def _have_signs(texts: Texts) -> bool:
    return count(matches(texts, r"[^-+0-9.,eE' ]")) > 0


def _mixes_fractions_in(table: Table, name: str) -> bool:
    """Whether 0.4 stands among cells such as 50%."""
    values, is_signed = np.abs(_own_numbers(table, name)), in_percent(table, name)
    bare = values[~is_signed & (values > 0)]
    return len(bare) > 0 and bare.max() <= 1 and np.nanmedian(values[is_signed]) > 1


def in_percent(table: Table, name: str) -> Mask:
    """Which of the column's cells are shown with a percent sign."""
    written = table.written.get(name, table.frame[name])
    if name in table.percent_columns or written.dtype.kind != "O":
        return np.full(len(written), name in table.percent_columns)
    return np.asarray(matches(texts_of(written), "%").fill_null(False))


def read_numbers(table: Table, name: str, spelling: Spelling, in_hours: bool = False) -> Floats:
    """(n,) the column as numbers, with NaN for any cell that is not a usable one.

    A time is in seconds, unless it is asked for `in_hours`.
    """
    column, time_unit = table.frame[name], 3600 if in_hours else 1
    values: Floats
    if column.dtype.kind == "m":
        values = column.dt.total_seconds().to_numpy(np.float64, na_value=np.nan) / time_unit
    elif column.dtype.kind in "biuf":
        values = _own_numbers(table, name)
        if (unread := table.unread.get(name)) is not None:
            values = values.copy()
            values[unread.index] = _from_text(texts_of(unread), spelling, time_unit)
    else:
        values = _from_text(texts_of(column), spelling, time_unit)
    if spelling.percent == FRACTIONS_UP:
        values = np.where(in_percent(table, name), values, values * 100)
    elif spelling.percent != AS_WRITTEN:
        values = np.where(in_percent(table, name), values / 100, values)
    # Nearly always the column itself will do, which spares a copy.
    ends = np.fmin.reduce(values, initial=0), np.fmax.reduce(values, initial=0)
    if max(map(abs, ends)) <= LARGEST_VALUE:
        return values
    return np.where(np.abs(values) <= LARGEST_VALUE, values, np.nan)


def _own_numbers(table: Table, name: str) -> Floats:
    return table.frame[name].to_numpy(np.float64, na_value=np.nan)


def _from_text(texts: Texts, spelling: Spelling, time_unit: int) -> Floats:
    if spelling.form == CLOCK or time_unit > 1:
        times = clocks.read_clocks(texts, spelling.clock) / time_unit
        if np.isnan(times).sum() == texts.null_count:
            return times
        return np.where(np.isnan(times), amounts.read_amounts(texts, spelling), times)
    return amounts.read_amounts(texts, spelling)


def read_days(table: Table, name: str, spelling: Spelling) -> Floats:
    """(n,) the column as days since 1970, with NaN for any cell that is no date."""
    column = table.frame[name]
    if column.dtype.kind == "M":
        return dates.days_of_moments(column)
    if column.dtype.kind in "iuf" and name not in table.unread:
        return dates.days_of_numbers(_own_numbers(table, name))
    return dates.read_dates(texts_of(as_written(table, name)), spelling)
