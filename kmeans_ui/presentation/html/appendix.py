"""The tables that a paper needs: means with deviations, cross-tables, and the criteria for k."""

from typing import NamedTuple

import numpy as np

from kmeans_core.choosing import CRITERIA, KChoice
from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.describing.profile import SHARE_OF_YES, ColumnProfile
from kmeans_core.tables.describing.rounding import NO_VALUE, spoken_date
from kmeans_core.tables.planning import Plan, Treatment
from kmeans_ui.presentation.numbers import number


class Row(NamedTuple):
    """A table's row, with a cell for each cluster and then one for all rows."""

    title: str
    cells: list[str]


def means_with_deviations(description: Description, plan: Plan) -> list[Row]:
    """The number of rows, and then a row for each column of numbers, in the table's order."""
    counts = [one.size if one.n_rows is None else one.n_rows for one in description.clusters]
    rows = [Row("Rows, far ones too", [f"{n:,}" for n in [*counts, sum(counts)]])]
    for column in _in_order(description, plan):
        if column.moments is None or column.measure == SHARE_OF_YES:
            continue
        own = plan[column.name]
        is_a_date = own.treatment == Treatment.DATE
        unit = ", SD in days" if is_a_date else ", in seconds" if own.is_a_clock else ""
        spread = column.moments.standard_deviations[-1]
        cells = [
            f"{spoken_date(mean) if is_a_date else _beside(mean, spread)} ({_beside(sd, spread)})"
            if not np.isnan(mean)
            else NO_VALUE
            for mean, sd in zip(*column.moments, strict=True)
        ]
        rows.append(Row(column.title + unit, cells))
    return rows if len(rows) > 1 else []


def _beside(value: float, spread: float) -> str:
    """With as many decimals as give the column's `spread` three figures."""
    if np.isnan(value):
        return "–"
    if not 1e-4 <= spread < 1e10 or abs(value) >= 1e12:
        return number(value)
    decimals = max(2 - int(np.floor(np.log10(spread))), 0)
    # Four digits need no comma, and a year must have none.
    comma = "," if abs(value) >= 10_000 else ""
    return f"{round(value, decimals) + 0.0:{comma}.{decimals}f}".replace("-", "−")


def cross_tables(description: Description, plan: Plan) -> dict[str, list[Row]]:
    """By column, the count and share of each answer, and of the gaps."""
    tables = {}
    for column in _in_order(description, plan):
        if (table := column.counts) is None:
            continue
        answers = list(zip(table.texts, table.counts.T, strict=True))
        gaps = table.sizes - table.counts.sum(axis=1)
        if plan[column.name].treatment != Treatment.TICKS and gaps[-1] > 1e-9 * table.sizes[-1]:
            answers.append((NO_VALUE, gaps.clip(min=0)))
        tables[column.name] = [
            Row(text, list(map(_count_and_share, counts, table.sizes))) for text, counts in answers
        ]
    return tables


def _count_and_share(count: float, size: float) -> str:
    written = f"{count:,.0f}" if count == round(count) else number(round(count, 9), 3)
    return f"{written} ({count / size:.1%})" if size else written


def _in_order(description: Description, plan: Plan) -> list[ColumnProfile]:
    places = {column.name: place for place, column in enumerate(plan.columns)}
    return sorted(description.columns, key=lambda column: places[column.name])


def criteria_table(choice: KChoice) -> tuple[list[str], list[Row]]:
    """The criteria's titles, a row for each k, and last the k that each would choose."""
    titles = ["WCSS" if name == "elbow" else own.title for name, own in CRITERIA.items()]
    curves = [choice.curves[name] for name in CRITERIA]
    rows = []
    for at, k in enumerate(choice.sweep.ks.tolist()):
        cells = [number(c.values[at]) if np.isfinite(c.values[at]) else "–" for c in curves]
        for column, curve in enumerate(curves):
            if curve.errors is not None and np.isfinite(curve.errors[at]):
                cells[column] += f" ± {number(curve.errors[at], 2)}"
        rows.append(Row(str(k), cells))
    return titles, [*rows, Row("Its choice", [str(curve.best or "none") for curve in curves])]
