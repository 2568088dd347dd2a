"""Read a column by a spelling that was decided on other rows.

A few rows prove little, so the spelling holds unless they plainly follow another convention.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from kmeans_core.common.arrays import Mask
from kmeans_core.tables.reading.cells.numbers import percent_note
from kmeans_core.tables.reading.layout import Layout
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import dates, deciding, units
from kmeans_core.tables.spelling.decimal_marks import settle_marks
from kmeans_core.tables.spelling.spelling import (
    AS_WRITTEN,
    DATE,
    FRACTIONS_UP,
    NUMBER,
    PERCENT_DOWN,
    Spelling,
)
from kmeans_core.tables.spelling.texts import texts_of

ENOUGH_FRACTIONS = 5
"""So many numbers that are all below 1 are no percentages, if those used to pass 10."""


def adapt(
    table: Table, spellings: Mapping[str, Spelling], layout: Layout
) -> tuple[Table, dict[str, Spelling]]:
    """The table, with a note on any change, and by name the spellings that hold in its rows.

    The `spellings` are from a file that had this `layout`.
    """
    settled, numbers = dict(spellings), {}
    for name, spelling in spellings.items():
        if spelling.form == DATE:
            table, settled[name] = _with_date_order(table, name, spelling)
        elif spelling.form == NUMBER and table.frame[name].dtype.kind not in "bmM":
            table, numbers[name] = _with_unit(table, name, spelling)
    table, numbers = settle_marks(table, numbers, layout)
    for name, spelling in numbers.items():
        table, settled[name] = _with_percent(table, name, spelling)
    return table, settled


def _with_unit(table: Table, name: str, spelling: Spelling) -> tuple[Table, Spelling]:
    if table.frame[name].dtype.kind != "O" and name not in table.written:
        return table, spelling
    is_text = name not in table.written
    unit = (deciding.of_amounts if is_text else deciding.decide_spelling)(table, name).unit
    if unit in ("", "%", spelling.unit):
        return table, spelling
    if not spelling.unit and name not in table.unread:
        note = f"“{name}” had no unit before, and is taken to have been in {unit}."
        return table.with_note(note), replace(spelling, unit=unit)
    if not is_text and spelling.unit and np.isnan(units.factor(unit, spelling.unit)):
        note = f"“{name}” is in {unit}, not in {spelling.unit}, and was not converted."
        return table.with_note(note), spelling
    return table, spelling


def _with_date_order(table: Table, name: str, spelling: Spelling) -> tuple[Table, Spelling]:
    if given := table.assumed.date_order:
        return table, replace(spelling, date_order=given)
    if table.frame[name].dtype.kind != "O":
        return table, spelling
    if not (former := spelling.date_order):
        own = deciding.of_dates(table, name)
        table = (
            table.with_note(dates.describe_doubt([name], own.date_order)) if own.guessed else table
        )
        return table, replace(spelling, date_order=own.date_order)
    order = dates.order_shown_by(texts_of(table.frame[name]), former)
    if order != former:
        table = table.with_note(f"The dates in “{name}” are {order}, and no longer {former}.")
    return table, replace(spelling, date_order=order)


def _with_percent(table: Table, name: str, spelling: Spelling) -> tuple[Table, Spelling]:
    """A share is 50% in one file, 50 in the next, and 0.5 in a third."""
    if not spelling.powers:
        return table, spelling
    is_signed, had_tens = deciding.in_percent(table, name), spelling.powers[1] > 1
    if spelling.unit != "%":
        # Without the sign, the column held fractions unless it ran to more than 10.
        if not is_signed.any() or had_tens or spelling.powers[0] >= 0:
            return table, spelling
        others = tuple(note for note in table.notes if note != percent_note(name))
        note = f"“{name}” held fractions before, so 50% was read as 0.5."
        return replace(table, notes=(*others, note)), replace(spelling, percent=PERCENT_DOWN)
    if is_signed.all() or spelling.percent == PERCENT_DOWN:
        return table, spelling
    return _with_bare_percent(table, name, spelling, ~is_signed)


def _with_bare_percent(
    table: Table, name: str, spelling: Spelling, is_bare: Mask
) -> tuple[Table, Spelling]:
    bare = np.abs(
        deciding.read_numbers(table, name, replace(spelling, percent=AS_WRITTEN))[is_bare]
    )
    bare = bare[bare > 0]
    fits = {
        AS_WRITTEN: spelling.count_of_usual_size(bare),
        FRACTIONS_UP: spelling.count_of_usual_size(100 * bare),
    }
    best = max([spelling.percent, *fits], key=fits.__getitem__)
    are_fractions = len(bare) > 0 and bare.max() <= 1 and spelling.powers[1] > 1
    if best == AS_WRITTEN and are_fractions and "percent" not in spelling.chosen:
        if len(bare) < ENOUGH_FRACTIONS or is_bare.sum() < len(is_bare):
            doubt = f"“{name}” has no percent sign, and {bare[0]:g} was read as {bare[0]:g}%."
            return table.with_note(f"{doubt} If it is a fraction, add the sign."), spelling
        best = FRACTIONS_UP
    if best != spelling.percent:
        words = "50 is 50%" if best == AS_WRITTEN else best
        table = table.with_note(
            f"“{name}” was read so that {words}, which gives it its former size."
        )
    return table, replace(spelling, percent=best)
