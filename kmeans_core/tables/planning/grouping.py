"""A log becomes a table with one row for each ID, as a `Grouping` says."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.plurals import count_of
from kmeans_core.tables.planning.cells import GAP, categories_in, numbers_of
from kmeans_core.tables.planning.plan import ColumnPlan, Grouping, Periods, Summary, Treatment
from kmeans_core.tables.reading.table import Table, TableError, listed, name_rows
from kmeans_core.tables.spelling.texts import as_text, as_written

COUNT, SUM, MEAN, RECENCY = "count", "sum", "mean", "recency"
DIFFERENT, COMMONEST, OWN = "different", "commonest", "own"
MEASURES = (COUNT, SUM, MEAN, RECENCY, DIFFERENT, COMMONEST, OWN)
STRAY_DATE = 0.25
"""A last date is in doubt if it lies this share of the others' span beyond them."""
SUM_DIGITS = 12
"""Of a sum, so that 0.1 and 0.2 give 0.3 in the labelled rows."""


class Grouped(NamedTuple):
    """The table that a log gave, and the first and last day of each of the log's dates."""

    table: Table
    periods: Periods


def check_grouping(grouping: Grouping) -> None:
    """Raise `TableError` unless the parts of the `grouping` fit each other."""
    names = [grouping.column, *(summary.name for summary in grouping.summaries)]
    if len(set(names)) < len(names):
        raise TableError("Each summary needs a name of its own.")
    sources = {source.name for source in grouping.sources}
    for summary in grouping.summaries:
        if summary.measure not in MEASURES:
            raise TableError(f"A summary's measure must be one of {listed(MEASURES)}.")
        if summary.measure not in (COUNT, OWN) and summary.source not in sources:
            raise TableError(f"The summary “{summary.name}” lacks a plan for its source.")


def id_codes(log: Table, name: str) -> Ints:
    """For each row its ID's number, in the order in which they first come, or `GAP`."""
    if name not in log.frame:
        known = listed(f"“{other}”" for other in log.frame.columns)
        raise TableError(f"The column “{name}” is not in the table. It has {known}.")
    codes, cells = pd.factorize(as_written(log, name).mask(log.is_total))
    # Unlike categories, IDs that differ in case are not the same.
    texts = pd.Series([as_text(cell) or None for cell in cells.tolist()], dtype=object)
    return np.append(pd.factorize(texts)[0], GAP)[codes]


def group(log: Table, grouping: Grouping) -> Grouped:
    """One row for each ID of the `log`. Raises `TableError` if it has none, or lacks a column."""
    check_grouping(grouping)
    codes = id_codes(log, grouping.column)
    if (codes == GAP).all():
        raise TableError(f"“{grouping.column}” is empty, so there is no ID to make a row for.")
    if missing := {s.source for s in grouping.summaries if s.source} - set(log.frame.columns):
        raise TableError(f"The log lacks {listed(f'“{name}”' for name in sorted(missing))}.")
    without_id = np.flatnonzero((codes == GAP) & ~log.is_total)
    rows, codes = log.take(np.flatnonzero(codes != GAP)), codes[codes != GAP]
    sources = {source.name: source for source in grouping.sources}
    columns: dict[str, Any] = {}
    unread, written, periods = {}, {}, {}
    notes = _notes_on_gaps(rows, grouping)
    for summary in (Summary(grouping.column, OWN, grouping.column), *grouping.summaries):
        checkpoint()
        if summary.measure == OWN:
            first = rows.take(_with_the_least(rows, summary.source, codes), [summary.source])
            if summary.name != grouping.column and (
                n := count_varying(rows, summary.source, codes)
            ):
                notes.append(
                    f"“{summary.source}” should be the same in all rows of an ID, but differs "
                    f"within {n:,} of them. There the least is taken."
                )
            columns[summary.name] = first.frame[summary.source]
            if summary.source in first.unread:
                unread[summary.name] = first.unread[summary.source]
            if summary.source in first.written:
                written[summary.name] = first.written[summary.source]
        elif summary.measure == RECENCY:
            days = pd.Series(numbers_of(rows, sources[summary.source]))
            notes += _notes_on_a_stray_date(summary.source, np.asarray(days.dropna(), np.float64))
            last = today = float(days.max())
            if not np.isnan(last):
                periods[summary.source] = float(days.min()), last
                today = day_counted_from(last, grouping.periods.get(summary.source))
            columns[summary.name] = today - days.groupby(codes).max().to_numpy()
        else:
            columns[summary.name] = _summarise(rows, summary, sources.get(summary.source), codes)
    frame = pd.DataFrame(columns)
    table = replace(rows, frame=frame, unread=unread, written=written, notes=(*log.notes, *notes))
    if len(without_id):
        table = table.with_note(
            f"{count_of(len(without_id), 'row')} of the log left out for having no "
            f"“{grouping.column}”: {name_rows(without_id)}."
        )
    return Grouped(table, periods)


def day_counted_from(last: float, known: tuple[float, float] | None) -> float:
    """The day from which recency counts, for a log whose `last` date this is.

    A few IDs out of the `known` period would otherwise all seem to have come back lately.
    """
    return known[1] if known and known[0] <= last <= known[1] else last


def counted_up_to(periods: Periods, known: Periods) -> Periods:
    """Each of a log's `periods`, up to the day from which its recency was counted."""
    return {
        name: (first, day_counted_from(last, known.get(name)))
        for name, (first, last) in periods.items()
    }


def count_varying(rows: Table, name: str, codes: Ints) -> int:
    """How many IDs have more than one value in the column called `name`."""
    cells = pd.Series(pd.factorize(as_written(rows, name))[0])
    known = (cells != GAP) & (codes != GAP)
    return int((cells[known].groupby(codes[known]).nunique() > 1).sum())


def _with_the_least(rows: Table, name: str, codes: Ints) -> Ints:
    """For each ID, the row with its least cell in a column. A database knows no first row."""
    cells = rows.frame[name]
    ranks = pd.factorize(cells.astype("string") if cells.dtype.kind == "O" else cells, sort=True)[0]
    is_empty = as_written(rows, name).isna().to_numpy()
    in_order = np.lexsort([ranks, ranks == GAP, is_empty])
    least: Ints = in_order[np.unique(codes[in_order], return_index=True)[1]]
    return least


def _notes_on_gaps(rows: Table, grouping: Grouping) -> list[str]:
    counts = {
        source.name: int(np.isnan(numbers_of(rows, source)).sum())
        for source in grouping.sources
        if source.treatment not in (Treatment.TEXT, Treatment.CATEGORY)
    }
    gaps = listed(f"“{name}” in {count_of(n, 'row')}" for name, n in counts.items() if n)
    return (
        [f"The summaries pass over what is empty or unreadable in the log: {gaps}."] if gaps else []
    )


def _notes_on_a_stray_date(name: str, days: Floats) -> list[str]:
    """One mistyped year would make everyone's last visit long ago."""
    if len(days) == 0:
        return []
    first, last = np.quantile(days, [0.01, 0.99])
    if (beyond := days.max() - last) <= max(STRAY_DATE * (last - first), 1):
        return []
    return [
        f"The last “{name}” lies {beyond:,.0f} days after nearly all others. If it is a mistake, "
        "mend it in the file, since recency is counted from it."
    ]


def _summarise(rows: Table, summary: Summary, source: ColumnPlan | None, codes: Ints) -> Any:
    if summary.measure == COUNT or source is None:
        return np.bincount(codes)
    if summary.measure == DIFFERENT:
        others = id_codes(rows, source.name)
        return pd.Series(others).mask(others == GAP).groupby(codes).nunique().to_numpy()
    if summary.measure == COMMONEST:
        return _commonest(rows, source, codes)
    by_id = pd.Series(numbers_of(rows, source)).groupby(codes)
    values = by_id.sum(min_count=1) if summary.measure == SUM else by_id.mean()
    return _without_float_dust(np.asarray(values, np.float64))


def _without_float_dust(values: Floats) -> Floats:
    sizes = np.abs(values)
    is_ordinary = (sizes > 1e-9) & (sizes < 1e9)
    places = 10 ** (SUM_DIGITS - np.ceil(np.log10(np.where(is_ordinary, sizes, 1))))
    return np.where(is_ordinary, (values * places).round() / places, values)


def _commonest(rows: Table, source: ColumnPlan, codes: Ints) -> "pd.Series[Any]":
    """Of categories that tie, the first in the ABC, so that the order of the rows is no matter."""
    found = categories_in(rows, source)
    known = found.codes != GAP
    texts = np.array(found.texts, dtype=object)[found.codes[known]]
    counts = pd.DataFrame({"id": codes[known], "text": texts}).groupby(["id", "text"]).size()
    best = counts.sort_values(ascending=False, kind="stable").reset_index().drop_duplicates("id")
    return best.set_index("id")["text"].reindex(range(codes.max() + 1)).rename_axis(None)
