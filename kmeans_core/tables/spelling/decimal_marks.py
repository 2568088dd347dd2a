"""The decimal mark of a column in new rows, which are often too few to show it.

In this order: a person's word; the column's own cells; the other columns, if they show another
convention than before; the size of its numbers, if the file is of another kind; its old mark.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.reading.cells.converting import MARK_NAMES, with_mark, written_column
from kmeans_core.tables.reading.cells.numbers import OTHER_MARK
from kmeans_core.tables.reading.layout import Layout
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import amounts, deciding
from kmeans_core.tables.spelling.spelling import Spelling
from kmeans_core.tables.spelling.texts import GLANCE, texts_of

STRAYS = 0.1
"""Cells that make up less than this share of a column do not overrule a person."""


class _Marks(NamedTuple):
    """A column's `former` mark or "", the one that its cells show, and what each mark gives."""

    former: str
    shown: str | None
    readings: dict[str, Floats]


def settle_marks(
    table: Table, spellings: Mapping[str, Spelling], layout: Layout
) -> tuple[Table, dict[str, Spelling]]:
    """The table and the `spellings` of its numbers, each with the mark that holds in these rows."""
    marks = {name: _marks_of(table, name, own, layout) for name, own in spellings.items()}
    witnesses = [each for each in marks.values() if each.shown]
    changed = next((each.shown for each in witnesses if each.shown != each.former), None)
    settled = dict(spellings)
    for name, (_, shown, readings) in marks.items():
        if given := deciding.given_mark(table, name):
            settled[name] = replace(spellings[name], decimal=given)
        elif readings:
            if witnesses:
                mark = shown or changed or spellings[name].decimal or witnesses[0].shown or ""
                note = ""
            else:
                mark, note = _without_witnesses(table, name, spellings[name], marks[name], layout)
            if not shown and spellings[name].decimal not in ("", mark):
                note = f"“{name}” was read with a decimal {MARK_NAMES[mark]}, unlike before."
            if name in table.written:
                table = with_mark(table, name, mark)
            table = table.with_note(note) if note else table
            settled[name] = replace(spellings[name], decimal=mark)
    return table, settled


def _marks_of(table: Table, name: str, spelling: Spelling, layout: Layout) -> _Marks:
    former = spelling.decimal or layout.decimal
    if table.frame[name].dtype.kind == "O":
        texts = texts_of(table.frame[name])
        spelt = {mark: replace(spelling, decimal=mark) for mark in MARK_NAMES}
        readings = {mark: amounts.read_amounts(texts, own) for mark, own in spelt.items()}
    elif name in table.written:
        readings = {mark: written_column(table, name).read_with(mark) for mark in MARK_NAMES}
    else:
        return _Marks(former, _mark_shown_by(table, name), {})
    if np.array_equal(readings["."], readings[","], equal_nan=True):
        return _Marks(former, None, {})
    counts = {mark: np.count_nonzero(~np.isnan(values)) for mark, values in readings.items()}
    best = max(counts, key=counts.__getitem__)
    is_overruling = best != former and "decimal" in spelling.chosen
    needed = STRAYS * len(table.frame) if is_overruling else 0
    is_shown = counts[best] - counts[OTHER_MARK[best]] > needed
    return _Marks(former, best if is_shown else None, readings)


def _mark_shown_by(table: Table, name: str) -> str | None:
    """That of a column of a text file in which the reader found fractions, and had no doubt."""
    cells = table.frame[name]
    if table.assumed.separator is None or cells.dtype.kind != "f" or name in table.doubtful:
        return None
    values = cells.to_numpy(np.float64, na_value=np.nan)
    # The first rows nearly always settle it.
    has_fractions = any((part > np.floor(part)).any() for part in (values[:GLANCE], values))
    return table.assumed.column_types[name] if has_fractions else None


def _without_witnesses(
    table: Table, name: str, spelling: Spelling, marks: _Marks, layout: Layout
) -> tuple[str, str]:
    """The mark where none of the model's columns shows one, with a note if that is in doubt."""
    elsewhere = next(
        filter(None, (_mark_shown_by(table, other) for other in table.numeric_columns)), None
    )
    by_itself = table.assumed.column_types.get(name)
    if by_itself not in MARK_NAMES:
        by_itself = deciding.of_amounts(table, name).decimal or "."
    mark = marks.former or by_itself
    if elsewhere and elsewhere != layout.decimal and "decimal" not in spelling.chosen:
        mark = elsewhere
    fits = {mark: spelling.count_of_usual_size(values) for mark, values in marks.readings.items()}
    has_its_separator = table.assumed.separator in (None, layout.separator)
    is_like_before = has_its_separator and elsewhere in (None, layout.decimal)
    if fits[OTHER_MARK[mark]] > fits[mark] and not (marks.former and is_like_before):
        return OTHER_MARK[mark], ""
    if fits[mark] > fits[OTHER_MARK[mark]] or (marks.former and fits[mark]):
        return mark, ""
    note = f"“{name}” is ambiguous, and was read with a decimal {MARK_NAMES[mark]}."
    return mark, f"{note} If that is wrong, set the decimal mark."
