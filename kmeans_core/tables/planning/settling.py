"""Bring a plan and a table together: the plan may be written by hand, or made for another table."""

from dataclasses import replace

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.tables.planning.plan import ColumnPlan, Plan, Treatment
from kmeans_core.tables.reading.cells.converting import with_mark
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.reading.layout import layout_of
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import Spelling, deciding
from kmeans_core.tables.spelling.adapting import adapt
from kmeans_core.tables.spelling.spelling import CLOCK, DATE, NUMBER, TICK_MARKS, TICKS
from kmeans_core.tables.spelling.texts import glance_at

AS_WORDS = (Treatment.CATEGORY, Treatment.TEXT, Treatment.YES_NO)


def settle(table: Table, plan: Plan) -> tuple[Table, Plan]:
    """The plan with a spelling for each column in use, and the table as read by those."""
    columns = []
    for column in plan.columns:
        checkpoint()
        if plan.reads(column) and column.name in table.frame:
            table, column = _settle_column(table, column)
        columns.append(column)
    return table, replace(plan, columns=tuple(columns))


def _settle_column(table: Table, column: ColumnPlan) -> tuple[Table, ColumnPlan]:
    name = column.name
    if column.spelling is None and table.assumed.is_as_in_version_1:
        return table, column
    if column.spelling is None:
        spelling = deciding.decide_spelling(table, name)
        spelling = replace(spelling, gap_codes=column.gap_codes, unit=spelling.unit or column.unit)
        column = column.spelt(spelling)
    elif "decimal" in column.spelling.chosen and name in table.written:
        if column.spelling.decimal and not deciding.given_mark(table, name):
            table = with_mark(table, name, column.spelling.decimal)
    elif not column.spelling.chosen and _may_be_misread(table, column):
        # Against the table's own layout, only the column's own cells can tell.
        _, spellings = adapt(table, {name: column.spelling}, layout_of(table, ()))
        column = replace(column, spelling=spellings[name])
    return table, replace(column, spelling=_for_the_treatment(table, column))


def _may_be_misread(table: Table, column: ColumnPlan) -> bool:
    """The reader has settled its own numbers, but text is read by the plan alone."""
    is_text = table.frame[column.name].dtype.kind == "O"
    return is_text and bool(
        column.spelling and (column.spelling.date_order or column.spelling.decimal)
    )


def _for_the_treatment(table: Table, column: ColumnPlan) -> Spelling:
    """A person may take for dates, numbers or ticks what was not recognised as such."""
    name, spelling = column.name, column.spelling or Spelling()
    if table.frame[name].dtype.kind != "O" or column.treatment in AS_WORDS or column.answers:
        return spelling
    if column.treatment == Treatment.DATE:
        return spelling if spelling.form == DATE else deciding.of_dates(table, name)
    if column.treatment == Treatment.TICKS:
        if spelling.form == TICKS:
            return spelling
        glance = glance_at(table.frame[name])
        mark = max(TICK_MARKS, key=lambda mark: count(matches(glance, f"[{mark}]")))
        return Spelling(TICKS, tick_mark=mark)
    if spelling.form in (NUMBER, CLOCK):
        return spelling
    return replace(deciding.of_amounts(table, name), gap_codes=spelling.gap_codes)
