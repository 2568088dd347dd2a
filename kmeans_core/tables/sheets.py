"""The tables that go with the labelled rows: the profile, the sizes and the plan."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.describing.plan_lines import ROLES, plan_lines
from kmeans_core.tables.describing.profile import SHARE_OF_YES, ColumnProfile
from kmeans_core.tables.describing.territories import Territory
from kmeans_core.tables.describing.totals import Rates, Totals
from kmeans_core.tables.export.workbooks import Share
from kmeans_core.tables.planning import Plan, Treatment, cycles
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.table import distinct_names


def profile_sheet(description: Description, plan: Plan) -> pd.DataFrame:
    """A row for each column, or for each of its categories, with a figure for each cluster."""
    clusters = [f"{number}. {one.name}" for number, one in enumerate(description.clusters, 1)]
    rows = [
        [column.title, ROLES[column.role], measure, *figures, Share(column.explained)]
        for column in description.columns
        for measure, figures in _lines_of(column, plan)
    ]
    titles = ["column", "role", "measure", *clusters, "all rows", "variance explained"]
    return pd.DataFrame(rows, columns=distinct_names(titles), dtype=object)


def _lines_of(column: ColumnProfile, plan: Plan) -> list[tuple[str, Sequence[Any]]]:
    own = plan[column.name]
    if column.figures is None and column.counts:
        lines = zip(column.counts.texts, column.counts.shares.T, strict=True)
        return [(f"share of {text}", _shares(shares)) for text, shares in lines]
    is_worded = own.treatment == Treatment.DATE or cycles.period_of(own) or own.is_a_clock
    if column.figures is None or is_worded:
        return [(column.measure, [*column.cells, column.overall])]
    is_a_share = column.measure == SHARE_OF_YES
    return [(column.measure, _shares(column.figures) if is_a_share else column.figures.tolist())]


def _shares(values: Iterable[float]) -> list[Share]:
    return [Share(value) for value in values]


def sizes_sheet(
    description: Description,
    totals: Sequence[Totals],
    rates: Sequence[Rates],
    territories: Sequence[Territory] = (),
) -> pd.DataFrame:
    """A row for each cluster: its size, its part of the `totals`, its `rates` and its rule."""
    clusters = description.clusters
    columns: list[tuple[str, Sequence[Any]]] = [
        ("cluster", range(1, len(clusters) + 1)),
        ("cluster_name", [one.name for one in clusters]),
        ("size", [one.size for one in clusters]),
        ("share", _shares(one.share for one in clusters)),
    ]
    if clusters[0].n_rows is not None:
        columns.append(("rows, without weights", [one.n_rows for one in clusters]))
    for amount in totals:
        is_said = amount.title.startswith(("total ", "the sum of "))
        columns.append(
            (amount.title if is_said else f"total {amount.title}", amount.totals.tolist())
        )
        columns.append((f"share of {amount.title}", _shares(amount.shares)))
    columns += [(f"rate of {outcome.title}", _shares(outcome.rates[:-1])) for outcome in rates]
    if territories:
        columns.append(("mean distance (km)", [one.mean_km for one in territories]))
        columns.append(("greatest distance (km)", [one.greatest_km for one in territories]))
    if description.n_resamples:
        columns.append(("stability", [one.stability for one in clusters]))
    columns.append(("rule", [one.rule.text for one in clusters]))
    titles, values = zip(*columns, strict=True)
    return pd.DataFrame(zip(*values, strict=True), columns=distinct_names(titles), dtype=object)


def plan_sheet(prepared: Prepared) -> pd.DataFrame:
    """A row for each column, with what became of it and why."""
    titles = ["column", "role", "treated as", "written as", "why"]
    return pd.DataFrame(plan_lines(prepared), columns=titles)
