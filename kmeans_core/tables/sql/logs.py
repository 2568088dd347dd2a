"""A log as one row for each ID, as `planning/grouping.py` makes it."""

from kmeans_core.tables.planning import grouping as measures
from kmeans_core.tables.planning.features import Source
from kmeans_core.tables.planning.plan import ColumnPlan, Grouping, Summary
from kmeans_core.tables.spelling.spelling import NUMBER
from kmeans_core.tables.sql.cells import cannot_express, is_worded, looked_up_at_once, number_in
from kmeans_core.tables.sql.dialects import Dialect, literal


def grouped(table: str, grouping: Grouping, sources: tuple[Source, ...], dialect: Dialect) -> str:
    """A subquery on the log in `table`, with the ID and the columns of the `sources`."""
    key = f"log.{dialect.identifier(grouping.column)}"
    clustered = {source.column.name: source.column for source in sources}
    columns = [f"{dialect.least.format(key)} AS {dialect.identifier(grouping.column)}"]
    for summary in grouping.summaries:
        if summary.name in clustered:
            value = _summary(grouping, summary, clustered[summary.name], dialect)
            columns.append(f"{value} AS {dialect.identifier(summary.name)}")
    listed = ",\n    ".join(columns)
    trimmed = f"TRIM(CAST({key} AS TEXT))"
    rows = f"{table} AS log\n  WHERE {trimmed} <> ''"
    return f"(\n  SELECT\n    {listed}\n  FROM {rows}\n  GROUP BY {trimmed}\n)"


def _summary(grouping: Grouping, summary: Summary, column: ColumnPlan, dialect: Dialect) -> str:
    if summary.measure == measures.COUNT:
        return "COUNT(*)"
    cell = f"log.{dialect.identifier(summary.source)}"
    if summary.measure == measures.DIFFERENT:
        return f"COUNT(DISTINCT NULLIF(TRIM(CAST({cell} AS TEXT)), ''))"
    if summary.measure == measures.OWN:
        holds_words = is_worded(column) and not (column.spelling and column.spelling.form == NUMBER)
        return (dialect.least_text if holds_words else dialect.least).format(cell)
    source = next(own for own in grouping.sources if own.name == summary.source)
    if summary.measure == measures.COMMONEST:
        raise cannot_express(column, "it is the commonest of each ID's categories")
    if is_worded(source):
        value = looked_up_at_once(cell, source, dialect)
    else:
        value = number_in(cell, source, dialect)
    if summary.measure != measures.RECENCY:
        return f"{'SUM' if summary.measure == measures.SUM else 'AVG'}({value})"
    today = f"MAX(MAX({value})) OVER ()"
    if period := grouping.periods.get(source.name):
        first, last = map(literal, period)
        today = f"CASE WHEN {today} BETWEEN {first} AND {last} THEN {last} ELSE {today} END"
    return f"{today} - MAX({value})"
