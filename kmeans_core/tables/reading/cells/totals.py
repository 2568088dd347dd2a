"""Rows that sum up the others, which k-means would take for far outliers."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from kmeans_core.tables.reading.table import Table

TOTAL_WORDS = r"(grand )?total\w{0,2}|totaal|sum(me|ma)?|(ins)?gesamt|итого|всего|合计|合計"
SUMMARY = re.compile(f"{TOTAL_WORDS}|all|average|mean", re.IGNORECASE)
ALSO_VALUES = ("average", "all")
MOST_SUMMARY_ROWS = 3
LEAST_SUMMED_ROWS = 2
"""Above a row that calls itself a total. One that does not must have more above it."""
CLOSE = 0.005
"""Published totals are often rounded apart from their parts."""
EXACT = 1e-6
"""A row that does not call itself a total must match the sums this closely to get a note."""
ROWS_FOR_ONE_COLUMN = 5
"""In a single column of no more rows than this, a value can equal the others' sum by chance."""


def without_totals(table: Table, may_drop: bool) -> Table:
    """Closing rows go if they both say that they are a summary and add up. Others get a note."""
    frame, words = table.frame, _with_closing_words(table)
    count = 0
    most = min(MOST_SUMMARY_ROWS, len(frame) - LEAST_SUMMED_ROWS)
    while may_drop and count < most and _label(words, -1 - count):
        count += 1
    body = frame.iloc[: len(frame) - count]
    is_summary = count and not _label_is_a_value(words, count)
    if is_summary and all(_sums_up(table, body, frame.iloc[-1 - i]) for i in range(count)):
        note = f"The closing summary (“{_label(words, -count)}”) was left out as a footer."
        return replace(
            table.take(np.arange(len(body))),
            notes=(*table.notes, note),
            assumed=replace(table.assumed, footer_rows=(table.assumed.footer_rows or 0) + count),
        )
    for position, others in [(len(frame) - 1, frame.iloc[:-1]), (0, frame.iloc[1:])]:
        if len(others) > LEAST_SUMMED_ROWS and _is_the_sum(table, others, frame.iloc[position]):
            note = f"Row {position + 1} is the sum of the others. If it is a total, leave it out."
            return replace(table, notes=(*table.notes, note))
    return table


def _with_closing_words(table: Table) -> pd.DataFrame:
    """The frame, with the words put back where one closes a column of numbers, such as IDs."""
    frame = table.frame
    if table.assumed.is_as_in_version_1:
        return frame
    last = len(frame) - 1
    closed = {name: cells for name, cells in table.unread.items() if last in cells.index}
    if not closed:
        return frame
    return pd.DataFrame({name: closed.get(str(name), frame[name]) for name in frame}, frame.index)


def _label(frame: pd.DataFrame, position: int) -> str | None:
    words = (cell.rstrip(":") for cell in frame.iloc[position] if isinstance(cell, str))
    return next((word for word in words if SUMMARY.fullmatch(word)), None)


def _label_is_a_value(frame: pd.DataFrame, count: int) -> bool:
    """Whether the last `count` rows only seem a summary, since "Average" is also a rating."""
    for position in range(-count, 0):
        row = frame.iloc[position]
        for name, cell in row.items():
            is_a_rating = isinstance(cell, str) and cell.lower() in ALSO_VALUES
            if is_a_rating and (frame[name] == cell).sum() > 1:
                return True
    return False


def _sums_up(table: Table, body: pd.DataFrame, row: "pd.Series[float]") -> bool:
    return any(
        np.isclose([body[name].sum(), body[name].mean()], row[name], rtol=CLOSE, atol=0).any()
        for name in table.numeric_columns
        if pd.notna(row[name])
    )


def _is_the_sum(table: Table, others: pd.DataFrame, row: "pd.Series[float]") -> bool:
    names = [name for name in table.numeric_columns if pd.notna(row[name]) and row[name]]
    enough = len(names) > 1 or (len(names) == 1 and len(others) > ROWS_FOR_ONE_COLUMN)
    return enough and all(
        np.isclose(_quick_sum(others[name]), row[name], rtol=EXACT, atol=0) for name in names
    )


def _quick_sum(column: "pd.Series[float]") -> float:
    """Every table pays for this check, and skipping gaps takes far longer than adding."""
    with np.errstate(all="ignore"):
        total = column.to_numpy().sum() if isinstance(column.dtype, np.dtype) else np.nan
        return float(column.sum() if np.isnan(total) else total)
