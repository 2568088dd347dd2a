"""Read a column by a spelling that was decided on other rows.

A few rows prove little, so the spelling holds unless they plainly follow another convention.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.reading.cells.converting import MARK_NAMES, with_mark, written_column
from kmeans_core.tables.reading.cells.numbers import OTHER_MARK
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import amounts, dates, deciding, units
from kmeans_core.tables.spelling.spelling import (
    AS_WRITTEN,
    DATE,
    FRACTIONS_UP,
    NUMBER,
    PERCENT_DOWN,
    Spelling,
)
from kmeans_core.tables.spelling.texts import as_written, texts_of

ENOUGH_FRACTIONS = 5
"""So many numbers that are all below 1 are no percentages, if those used to pass 10."""


class Adapted(NamedTuple):
    """The table and the spelling by which to read the column, with a word on any change."""

    table: Table
    spelling: Spelling
    notes: list[str]


def adapt(table: Table, name: str, spelling: Spelling, usual_mark: str = "") -> Adapted:
    """Settle how to read the column. `usual_mark` is that of the file that the spelling is from."""
    adapted = Adapted(table, spelling, [])
    if spelling.form == DATE:
        return _with_date_order(adapted, name)
    if spelling.form != NUMBER or table.frame[name].dtype.kind in "bmM":
        return adapted
    adapted = _with_unit(adapted, name)
    return _with_percent(_with_decimal_mark(adapted, name, usual_mark), name)


def _with_unit(adapted: Adapted, name: str) -> Adapted:
    table, spelling, _ = adapted
    if table.frame[name].dtype.kind != "O" and name not in table.written:
        return adapted
    own = deciding.decide_spelling(table, name)
    if own.form != NUMBER and not spelling.unit:
        own = deciding.of_amounts(table, name)
    if own.unit in ("", "%") or own.unit == spelling.unit:
        return adapted
    if not spelling.unit and name not in table.unread:
        note = f"“{name}” had no unit before. Its numbers in {own.unit} were taken as they are."
        return Adapted(table, replace(spelling, unit=own.unit), [note])
    if name in table.written and spelling.unit and np.isnan(units.factor(own.unit, spelling.unit)):
        note = f"“{name}” is in {own.unit}, not in {spelling.unit}, and was not converted."
        return adapted._replace(notes=[note])
    return adapted


def _with_date_order(adapted: Adapted, name: str) -> Adapted:
    table, spelling, _ = adapted
    if given := table.assumed.date_order:
        return adapted._replace(spelling=replace(spelling, date_order=given))
    if table.frame[name].dtype.kind != "O":
        return adapted
    if not spelling.date_order:
        own = deciding.of_dates(table, name)
        adapted = adapted._replace(spelling=replace(spelling, date_order=own.date_order))
        if own.guessed:
            adapted.notes.append(dates.describe_doubt([name], own.date_order))
        return adapted
    readings = dates.readings_of(texts_of(as_written(table, name)))
    counts = {order: np.count_nonzero(~np.isnan(days)) for order, days in readings.items()}
    best = max([spelling.date_order, *counts], key=counts.__getitem__)
    if best == spelling.date_order:
        return adapted
    note = f"The dates in “{name}” are {best}, and not {spelling.date_order} as they were before."
    return Adapted(table, replace(spelling, date_order=best), [note])


def _with_decimal_mark(adapted: Adapted, name: str, usual_mark: str) -> Adapted:
    table, spelling, notes = adapted
    is_text = table.frame[name].dtype.kind == "O"
    if not is_text and name not in table.written:
        return adapted
    if given := deciding.given_mark(table, name):
        return adapted._replace(spelling=replace(spelling, decimal=given))
    if is_text:
        texts = texts_of(table.frame[name])
        readings = {
            m: amounts.read_amounts(texts, replace(spelling, decimal=m)) for m in OTHER_MARK
        }
        expected = spelling.decimal or usual_mark or deciding.of_amounts(table, name).decimal or "."
    else:
        readings = {mark: written_column(table, name).read_with(mark) for mark in OTHER_MARK}
        expected = spelling.decimal or usual_mark or table.assumed.column_types[name]
    if np.array_equal(readings["."], readings[","], equal_nan=True):
        return adapted

    lead = _score(readings[OTHER_MARK[expected]], spelling) - _score(readings[expected], spelling)
    # A stray cell does not overrule a person.
    needed = len(table.frame) / 10 if "decimal" in spelling.chosen else 0
    mark = OTHER_MARK[expected] if lead > needed else expected
    doubt = table.doubtful.get(name)
    if lead == 0 and doubt and doubt.is_backed and usual_mark not in ("", doubt.suggested):
        mark = doubt.suggested
    if spelling.decimal and mark != spelling.decimal and (doubt or is_text):
        notes = [*notes, f"“{name}” was read with a decimal {MARK_NAMES[mark]}, unlike before."]
    if not is_text and (lead != 0 or spelling.decimal or usual_mark):
        table = with_mark(table, name, mark)
    return Adapted(table, replace(spelling, decimal=mark), notes)


def _with_percent(adapted: Adapted, name: str) -> Adapted:
    """A share is 50% in one file, 50 in the next, and 0.5 in a third."""
    table, spelling, notes = adapted
    if not spelling.powers:
        return adapted
    is_signed = deciding.in_percent(table, name)
    if spelling.unit != "%" and not is_signed.any():
        return adapted
    ways = [AS_WRITTEN, FRACTIONS_UP if spelling.unit == "%" else PERCENT_DOWN]
    readings = {
        way: deciding.read_numbers(table, name, replace(spelling, percent=way))
        for way in [spelling.percent, *ways]
    }
    best = max(readings, key=lambda way: _score(readings[way], spelling))
    bare = np.abs(readings[AS_WRITTEN][~is_signed])
    bare = bare[bare > 0]
    are_fractions = len(bare) > 0 and bare.max() <= 1 and spelling.powers[1] > 1
    if best == spelling.percent == AS_WRITTEN and spelling.unit == "%" and are_fractions:
        if len(bare) < ENOUGH_FRACTIONS or "percent" in spelling.chosen:
            doubt = f"“{name}” has no percent sign, and {bare[0]:g} was read as {bare[0]:g}%."
            return adapted._replace(notes=[*notes, f"{doubt} If it is a fraction, add the sign."])
        best = FRACTIONS_UP
    if best != spelling.percent:
        words = "50 is 50%" if best == AS_WRITTEN else best
        notes = [*notes, f"“{name}” was read so that {words}, which gives it its former size."]
    return Adapted(table, replace(spelling, percent=best), notes)


def _score(values: Floats, spelling: Spelling) -> int:
    """A point for each number, and another if it is of a size that the column had."""
    values = values[~np.isnan(values)]
    least, most = spelling.powers or (1, 0)
    powers = np.log10(np.abs(values[values != 0]))
    return len(values) + int(np.count_nonzero((powers >= least) & (powers <= most)))
