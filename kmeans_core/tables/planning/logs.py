"""Whether a table is a log, and what a row for each of its IDs should hold."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.tables.planning import column_names, identifiers
from kmeans_core.tables.planning.cells import GAP, numbers_of
from kmeans_core.tables.planning.features import fit_source
from kmeans_core.tables.planning.grouping import (
    COMMONEST,
    COUNT,
    DIFFERENT,
    MEAN,
    OWN,
    RECENCY,
    SUM,
    count_varying,
    id_codes,
)
from kmeans_core.tables.planning.plan import (
    ColumnPlan,
    Grouping,
    Kind,
    Plan,
    Role,
    Summary,
    Treatment,
)
from kmeans_core.tables.reading.table import Table, TableError, distinct_names
from kmeans_core.tables.spelling import Spelling
from kmeans_core.tables.spelling.texts import is_mostly_read

FEWEST_IDS = 10
ROWS_PER_ID = 1.5
ROWS_PER_DATED_ID = 1.1
"""Beside dates, fewer repeats show a log."""
WORDS = {
    SUM: ("total {}", "The sum of “{}”"),
    MEAN: ("mean {}", "The mean of “{}”"),
    RECENCY: ("days since last {}", "Recency, by “{}”"),
    DIFFERENT: ("number of {}", "How many different “{}” it has"),
    COMMONEST: ("commonest {}", "Its commonest “{}”"),
}
"""For each measure, the column's name and its reason."""
WHO = column_names.word_set("customer client user member patient account email")
EVENTS = column_names.word_set("purchase sale payment event visit session line row record trip")
AVERAGED = (Treatment.YES_NO, Treatment.ORDERED, Treatment.LATITUDE, Treatment.LONGITUDE)


def repeating_id(table: Table, plan: Plan) -> str | None:
    """The column of IDs that shows the table to be a log, with several rows for each."""
    n_rows = len(table.frame)
    counts = {
        column.name: _count_ids(table.frame[column.name])
        for column in plan.columns
        if column.name in table.frame and _is_an_id(column)
    }
    # A table with a row for each customer can name their store too.
    if plan.per or any(n == n_rows and not _is_of_events(name) for name, n in counts.items()):
        return None
    is_dated = any(column.treatment == Treatment.DATE for column in plan.columns)
    most = n_rows / (ROWS_PER_DATED_ID if is_dated else ROWS_PER_ID)
    repeating = [name for name, n in counts.items() if FEWEST_IDS <= n <= most]
    # An invoice's lines repeat its number, but it is the customer that one asks about.
    return max(repeating, key=lambda name: (not _is_of_events(name), counts[name]), default=None)


def _count_ids(ids: "pd.Series[Any]") -> int:
    # Most are numbered in order, which is far quicker to see than to count.
    if isinstance(ids.dtype, np.dtype) and ids.dtype.kind in "iu":
        numbers = ids.to_numpy()
        if (numbers[1:] > numbers[:-1]).all():
            return len(ids)
    return ids.nunique()


def _is_an_id(column: ColumnPlan) -> bool:
    is_worded = column.treatment in (Treatment.CATEGORY, Treatment.TEXT)
    names_one = identifiers.says_id(column.name) or column_names.joined(column.name) in WHO
    return column.kind == Kind.ID or (is_worded and names_one)


def _is_of_events(name: str) -> bool:
    return identifiers.says_event(name) or not EVENTS.isdisjoint(column_names.words_of(name))


def propose_grouping(log: Table, plan: Plan, name: str) -> Grouping:
    """What to keep for each ID in the column called `name`. `plan` is that of the `log`."""
    codes = id_codes(log, name)
    if codes.max() + 1 == np.count_nonzero(codes != GAP) > 0:
        raise TableError(f"No value of “{name}” repeats, so it has one row for each already.")
    summaries, sources = [Summary("number of entries", COUNT)], []
    for column in (column for column in plan.columns if column.name != name):
        if count_varying(log, column.name, codes) == 0:
            summaries.append(Summary(column.name, OWN, column.name))
        elif source := _as_a_source(log, column):
            sources.append(source)
            summaries += [
                Summary(WORDS[measure][0].format(source.name), measure, source.name)
                for measure in _measures_for(source)
            ]
    # What is kept as it is keeps its name, and ours give way.
    kept = [name, *(summary.name for summary in summaries if summary.measure == OWN)]
    ours = [summary.name for summary in summaries if summary.measure != OWN]
    names = iter(distinct_names([*kept, *ours])[len(kept) :])
    named = (own if own.measure == OWN else own._replace(name=next(names)) for own in summaries)
    return Grouping(name, tuple(named), tuple(sources))


def plans_for(grouping: Grouping) -> dict[str, ColumnPlan]:
    """By name, the plans for the IDs and for the columns that the `grouping` works out."""
    name, sources = grouping.column, {source.name: source for source in grouping.sources}
    plans = {name: ColumnPlan(name, Role.IGNORE, Treatment.TEXT, "One row for each", kind=Kind.ID)}
    for summary in grouping.summaries:
        if summary.measure != OWN:
            plans[summary.name] = _plan_for(summary, sources.get(summary.source))
    return plans


def _as_a_source(log: Table, column: ColumnPlan) -> ColumnPlan | None:
    """The column's plan as it is summarised, or None if it is not."""
    if column.kind == Kind.ID:
        # Where each row has its own, their number would only be the count again.
        is_own = log.frame[column.name].is_unique
        return None if is_own else replace(column, role=Role.DESCRIBE, treatment=Treatment.TEXT)
    if column.role == Role.IGNORE:
        # A plan ignores dates such as 20240305, but recency needs them.
        dated = replace(column, role=Role.DESCRIBE, treatment=Treatment.DATE)
        may_be = column.treatment == Treatment.NUMBER and column_names.says_time(column.name)
        return dated if may_be and is_mostly_read(numbers_of(log, dated)) else None
    if not _measures_for(column):
        return None
    # This adds the size of its numbers, which settles doubts about those of a later log.
    is_a_number = column.treatment in (Treatment.NUMBER, Treatment.LOG)
    return fit_source(log, column).column if is_a_number else column


def _measures_for(column: ColumnPlan) -> dict[str, bool]:
    """The measures that suit a column, each with whether it is clustered."""
    is_clustered = column.role == Role.CLUSTER
    if column.kind in (Kind.ID, Kind.DATE_PART):
        return {DIFFERENT: False} if column.kind == Kind.ID else {}
    if column.treatment == Treatment.DATE:
        return {RECENCY: True}
    if column.treatment in (Treatment.NUMBER, Treatment.LOG):
        adds_up = _adds_up(column)
        return {SUM: is_clustered and adds_up, MEAN: is_clustered and not adds_up}
    if column.treatment in AVERAGED:
        return {MEAN: is_clustered}
    return {COMMONEST: False} if column.treatment == Treatment.CATEGORY else {}


def _adds_up(column: ColumnPlan) -> bool:
    """Money and pieces add up. Ratings and temperatures do not."""
    if column_names.says_level(column.name) or column.unit == "%":
        return False
    is_said = column_names.says_quantity(column.name) or column.is_a_clock
    return is_said or column.treatment == Treatment.LOG


def _plan_for(summary: Summary, source: ColumnPlan | None) -> ColumnPlan:
    if source is None:
        reason = "The count of its rows in the log"
        return ColumnPlan(summary.name, Role.CLUSTER, Treatment.NUMBER, reason, spelling=Spelling())
    role = Role.CLUSTER if _measures_for(source).get(summary.measure) else Role.DESCRIBE
    reason = WORDS[summary.measure][1].format(source.name)
    if summary.measure == COMMONEST:
        return ColumnPlan(summary.name, role, Treatment.CATEGORY, reason, spelling=source.spelling)
    is_a_place = source.treatment in (Treatment.LATITUDE, Treatment.LONGITUDE)
    treatment = source.treatment if is_a_place else Treatment.NUMBER
    unit = source.spelling.unit if source.spelling and summary.measure in (SUM, MEAN) else ""
    return ColumnPlan(summary.name, role, treatment, reason).spelt(Spelling(unit=unit))
