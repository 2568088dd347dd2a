"""`cluster_table`: the one path that the Data page, `--auto` and exported scripts all take."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.choosing import KChoice
from kmeans_core.common import showing
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.caching import cached_property
from kmeans_core.common.plurals import count_of
from kmeans_core.common.progress import Progress, part_of
from kmeans_core.tables.clustered import Clustered, labels_by_row, with_findings
from kmeans_core.tables.describing import notes
from kmeans_core.tables.describing.description import Description, basis_of, describe_clusters
from kmeans_core.tables.describing.evenness import even_headline, explain_evenness
from kmeans_core.tables.describing.focus import NO_FOCUS, Focus
from kmeans_core.tables.describing.naming import name_clusters, tidy_name
from kmeans_core.tables.describing.rounding import spoken_date, spoken_total
from kmeans_core.tables.describing.territories import Territory, territories_of
from kmeans_core.tables.describing.totals import (
    Rates,
    Totals,
    amount_columns,
    findings,
    likely_amount,
    likely_outcome,
    outcome_columns,
    rates_of,
    totals_of,
)
from kmeans_core.tables.fitting import advise, fit_clusters
from kmeans_core.tables.geojson import write_geojson
from kmeans_core.tables.model import Assignment, Model, reaches_of
from kmeans_core.tables.planning import (
    EvenSizes,
    Plan,
    Role,
    Treatment,
    cycles,
    globe,
    propose_plan,
)
from kmeans_core.tables.planning.prepared import Prepared, prepare
from kmeans_core.tables.planning.proposal import place_columns, propose_for_each
from kmeans_core.tables.planning.row_names import row_noun
from kmeans_core.tables.reading.sources import TableSource, as_table, index_of
from kmeans_core.tables.reading.table import Table, TableError, distinct_names
from kmeans_core.tables.sheets import plan_sheet, profile_sheet, sizes_sheet

ADVICE_SHARE = 0.6
MOST_PARTS = 24
"""An amount that is the sum of no more columns than this is also given column by column."""


@dataclass(frozen=True, eq=False, repr=False)
class TableClustering:
    """What `cluster_table` found. Printing it gives the whole account.

    Attributes
    ----------
    prepared : the table, its plan and its points.
    choice : what `choose_k` says of those points, with `suggested_k` and `alternatives`.
    clustered : the centres and labels, in the space that was clustered.
    names : the name of each cluster.
    index : that of the DataFrame that the rows came from, or None.
    seed : that of the starts.
    is_k_given : whether a person chose k, and not the advice.
    focus : the amount and the outcome to tell of.
    """

    prepared: Prepared
    choice: KChoice
    clustered: Clustered
    names: tuple[str, ...]
    index: "pd.Index[Any] | None" = None
    seed: int = 0
    is_k_given: bool = False
    focus: Focus = NO_FOCUS

    @property
    def k(self) -> int:
        """The number of clusters."""
        return len(self.names)

    @property
    def plan(self) -> Plan:
        """What became of each column, and why."""
        return self.prepared.plan

    @property
    def labels(self) -> Ints:
        """For each of the table's rows its cluster from 0, or -1 if it has none."""
        return labels_by_row(self.prepared.table, self.clustered)

    @property
    def headline(self) -> str:
        """What the clusters are, in a few words, such as "3 separate groups"."""
        if evenness := self.clustered.evenness:
            return even_headline(self.prepared, evenness)
        return self.choice.headline(self.k)

    @property
    def explanation(self) -> str:
        """What can be said of them. For even sizes, how even they are and what that cost."""
        if self.clustered.evenness:
            return explain_evenness(self.prepared, self.clustered)
        return self.choice.explain(self.k)

    @property
    def notes(self) -> list[str]:
        """All that was assumed, changed or left out on the way. The warnings come first."""
        prepared = self.prepared
        return [
            *notes.warnings_on(prepared),
            *notes.open_questions(prepared),
            *notes.question_notes(prepared),
            *notes.column_notes(prepared),
            *notes.row_notes(prepared),
        ]

    @property
    def model(self) -> Model:
        """What labels new rows. It holds none of the table's."""
        prepared, centers = self.prepared, self.clustered.centers
        reaches = reaches_of(self.clustered, prepared.is_inlier)
        prices = self.clustered.evenness.prices if self.clustered.evenness else None
        return Model(
            prepared.encoder, centers, self.names, reaches, prepared.layout, self.plan.per, prices
        )

    def describe(self) -> Description:
        """Each cluster's profile, typical rows, rule and stability."""
        return self._description

    @cached_property
    def _description(self) -> Description:
        return describe_clusters(self.prepared, self.clustered, self.names)

    def renamed(self, names: Mapping[int, str]) -> "TableClustering":
        """The same clustering with other `names`, given by cluster number from 1."""
        if unknown := set(names) - set(range(1, self.k + 1)):
            raise ValueError(f"There is no cluster {unknown.pop()!r}: they run from 1 to {self.k}.")
        numbered = enumerate(self.names, start=1)
        new = tuple(tidy_name(str(names.get(number, ""))) or old for number, old in numbered)
        return replace(self, names=new)

    def focused(
        self, amount: Sequence[str] | None = None, outcome: str | None = None, title: str = ""
    ) -> "TableClustering":
        """The same clustering, told in terms of another amount or outcome.

        `amount` names the columns to add up, and `title` is what their sum is called. `outcome`
        names a yes-or-no column. What is None stays as it is, and what is empty is left out.
        """
        focus = self.focus
        if amount is not None:
            names = (amount,) if isinstance(amount, str) and amount else tuple(amount)
            totals_of(self.prepared, self.clustered, names)
            focus = replace(focus, amount=names, amount_title=title)
        if outcome is not None:
            if outcome:
                rates_of(self.prepared, self.clustered, outcome)
            focus = replace(focus, outcome=outcome)
        return replace(self, focus=focus)

    @cached_property
    def totals(self) -> Totals | None:
        """Each cluster's part of the amount that is in focus, if there is one."""
        names, title = self.focus.amount, self.focus.amount_title
        if names is None or not set(names) <= set(amount_columns(self.prepared)):
            names, title = likely_amount(self.prepared), title if names is None else ""
        return totals_of(self.prepared, self.clustered, names, title) if names else None

    @cached_property
    def rates(self) -> Rates | None:
        """Each cluster's rate of the outcome that is in focus, if there is one."""
        name = self.focus.outcome
        if name is None or (name and name not in outcome_columns(self.prepared)):
            name = likely_outcome(self.prepared)
        return rates_of(self.prepared, self.clustered, name) if name else None

    @cached_property
    def even_totals(self) -> Totals | None:
        """Each cluster's total of the column that was evened out, unless that is its size."""
        by = self.plan.even.by if self.plan.even else None
        if by is None or by == self.plan.weights:
            return None
        totals = np.bincount(self.clustered.labels, self.prepared.loads, self.k)
        return Totals(by, (by,), totals.astype(np.float64))

    @property
    def other_totals(self) -> Totals | None:
        """The `totals`, unless their column is told already: as evened out, or as the weights."""
        plan, totals = self.plan, self.totals
        told = [(plan.even.by,)] if plan.even else []
        if self.prepared.is_of_places:
            told.append((plan.weights,))
        return None if totals and totals.columns in told else totals

    @property
    def all_totals(self) -> list[Totals]:
        """The `even_totals` and the `other_totals`, as far as there are such."""
        return [totals for totals in (self.even_totals, self.other_totals) if totals]

    def _territory_totals(self) -> list[Totals]:
        """Beside a count of rows, the weights are a total too."""
        if (name := self.plan.weights) is None:
            return self.all_totals
        return [Totals(name, (name,), self.clustered.sizes.astype(np.float64)), *self.all_totals]

    @cached_property
    def territories(self) -> tuple[Territory, ...]:
        """If places were clustered, each cluster's centre, outline and distances. Else empty."""
        return territories_of(self.prepared, self.clustered)

    def to_geojson(self) -> bytes:
        """The `territories` as a GeoJSON file. Raises `TableError` unless places were clustered."""
        check_places(self.prepared)
        totals = self._territory_totals()
        facts = [
            {"cluster": at + 1, "cluster_name": name, "rows": int(self.clustered.n_points[at])}
            | {f"total_{own.title}": _plain_number(own.totals[at]) for own in totals}
            for at, name in enumerate(self.names)
        ]
        return write_geojson(self.territories, facts)

    @property
    def findings(self) -> list[str]:
        """Which cluster brings most of the amount, and which has most of the outcome."""
        return findings(
            self.clustered.sizes.astype(np.float64), self.totals, self.rates, row_noun(self.plan)
        )

    def sheets(self, description: Description | None = None) -> dict[str, pd.DataFrame]:
        """The frames "profile", "sizes" and "plan". A `description` at hand spares making one."""
        description = description or self.describe()
        totals, rates = self.all_totals, [self.rates] if self.rates else []
        if self.totals and 1 < len(self.totals.columns) <= MOST_PARTS:
            totals += [totals_of(self.prepared, self.clustered, [n]) for n in self.totals.columns]
        return {
            "profile": profile_sheet(description, self.plan),
            "sizes": sizes_sheet(description, totals, rates, self.territories),
            "plan": plan_sheet(self.prepared),
        }

    def labelled_rows(self, progress: Callable[[float], object] | None = None) -> pd.DataFrame:
        """The table's rows, with their own cells, and what was found about each.

        That is `cluster` (from 1), `cluster_name`, `distance` and `silhouette`; and, if any row
        has them, the flags `filled` and `far_outlier`. `progress` is as in `cluster_table`.
        """
        prepared = self.prepared
        flags = {"filled": prepared.filled, "far_outlier": prepared.far}
        more: dict[str, Floats | Mask] = {**self.clustered.silhouette_column(progress)}
        more |= {title: marked for title, marked in flags.items() if marked.any()}
        return with_findings(prepared.table, self.clustered, self.names, more, self.index)

    def center_table(self) -> pd.DataFrame:
        """Each cluster's number, name, size and centre, in the table's own units.

        Under a log the centre is close to the geometric mean. A category has its share of the rows.
        """
        own = self.clustered.dataset.in_own_units(self.clustered.centers)
        values: dict[str, Any] = dict(zip(self.clustered.dataset.axis_names, own.T, strict=True))
        columns = self.plan.having(Role.CLUSTER)
        if self.prepared.is_by_shape:
            values |= self._mean_curves()
        if self.prepared.is_of_places:
            places = dict(zip(("latitude", "longitude"), globe.to_degrees(own), strict=True))
            values = {column.name: places[column.treatment] for column in columns}
        for column in columns:
            if column.treatment == Treatment.DATE:
                values[column.name] = list(map(spoken_date, values[column.name]))
        sources = {source.column.name: source for source in self.prepared.encoder.sources}
        in_order = []
        for source in (sources[column.name] for column in columns):
            if source.period:
                on_dial = np.column_stack([values[name] for name in source.names])
                values[source.column.name] = cycles.from_circle(on_dial, source.period)
            in_order += [source.column.name] if source.period else source.names
        # Ours come last, so that they give way if the table has a column of the same name.
        *_, number, name, size = distinct_names([*in_order, "cluster", "cluster_name", "size"])
        ours = {number: np.arange(1, self.k + 1), name: self.names, size: self.clustered.sizes}
        return pd.DataFrame(ours | {name: values[name] for name in in_order})

    def _mean_curves(self) -> dict[str, Floats]:
        """A centre of shapes has no unit, so the mean of its rows stands in."""
        prepared = self.prepared
        basis = basis_of(prepared, self.clustered)
        columns = [source.column for source in prepared.encoder.sources if source.in_shape]
        return {c.name: basis.means(prepared.numbers(c, basis.points)) for c in columns}

    def save(self, path: str | PathLike[str]) -> None:
        """Write the model to `path` as JSON, which `load_model` reads."""
        self.model.save(path)

    def assign(self, source: TableSource, overrides: Mapping[str, Any] | None = None) -> Assignment:
        """Label the new rows of `source`, as `Model.assign` does with these `overrides`."""
        return self.model.assign(source, overrides)

    def __str__(self) -> str:
        choice = self.choice
        verdict = f"{self.headline}. {self.explanation}"
        others = [k for k in (choice.suggested_k, *choice.alternatives) if k != self.k]
        if others and not self.plan.even:
            verdict += f" Also worth a look: k = {' or '.join(map(str, sorted(others)))}."
        lines = [*self.notes, verdict, *self.findings, str(self.describe())]
        return "\n".join([*lines, *self._territory_lines()])

    def _territory_lines(self) -> list[str]:
        totals = self._territory_totals()
        return [
            f"Territory {at + 1}: {count_of(self.clustered.n_points[at], 'row')}. "
            + "".join(f"{spoken_total(own.totals[at])} in {own.title}. " for own in totals)
            + f"To the centre: {territory.distances_in_words}."
            for at, territory in enumerate(self.territories)
        ]

    def __repr__(self) -> str:
        rows = count_of(len(self.clustered.labels), "row")
        return f"<TableClustering of {rows} into {count_of(self.k, 'cluster')}>"

    def _repr_html_(self) -> str:
        return showing.summary("table", self)

    def profile_figure(self) -> Any:
        """The app's chart of the columns that tell the clusters apart, as a Plotly figure."""
        return showing.figure("profile", self)


def _plain_number(value: float) -> float:
    return int(value) if value == round(value) else float(value)


def check_places(prepared: Prepared) -> None:
    """Raise `TableError`, with what to do, unless places are clustered."""
    if not prepared.is_of_places:
        pair = place_columns(prepared.plan)
        which = f"“{pair[0]}” and “{pair[1]}”" if pair else "a latitude and its longitude"
        raise TableError(f"GeoJSON needs clusters of places. Cluster {which} alone.")


def cluster_table(
    source: TableSource,
    k: int | None = None,
    *,
    columns: Sequence[str] | None = None,
    plan: Plan | None = None,
    seed: int = 0,
    progress: Callable[[float], object] | None = None,
    per: str | None = None,
    weights: str | None = None,
    by_shape: bool = False,
    even: bool | str = False,
    within: float | None = None,
) -> TableClustering:
    """Cluster a table as the Data page does.

    Parameters
    ----------
    source : a file's path, a `Table` or a pandas DataFrame.
    k : the number of clusters. None takes the one that is suggested.
    columns : the names of the columns to cluster, in place of those that the plan has.
    plan : a `Plan`, such as a changed copy of an earlier result's. None proposes one.
    seed : decides the starts.
    progress : called now and then with the share of the work done.
    per : the name of a column in which IDs repeat. The rows of each are made into one, with their
        count, recency, sums and means, and those are clustered. `columns` and `weights` then name
        columns of that table.
    weights : the name of a column that says how much each row counts.
    by_shape : whether to cluster a sequence, such as hours, by each row's shape and not its level.
    even : True keeps the clusters' numbers of rows even, and a column's name their totals of it.
    within : how far a size may then lie from the mean, as a share of that. By default 0.05.

    Returns
    -------
    A `TableClustering`, with the clusters numbered by falling size.

    Raises
    ------
    TableError : saying what to do, if the table cannot be read or has nothing to cluster,
        or if one row alone is more than an even cluster may hold.
    """
    table = as_table(source)
    plan = with_even(_plan_for(table, plan, per, weights, by_shape), even, within)
    if columns is not None:
        plan = plan.clustering_only([columns] if isinstance(columns, str) else columns)
    result = cluster_prepared(prepare(table, plan), k, seed, progress)
    return replace(result, index=None if plan.per else index_of(source))


def _plan_for(
    table: Table, plan: Plan | None, per: str | None, weights: str | None, by_shape: bool
) -> Plan:
    for option, name in [("per", per), ("weights", weights)]:
        if not isinstance(name, str | None):
            raise TypeError(f"{option} must be the name of a column, not {type(name).__name__}.")
    if plan is None:
        return propose_plan(table, per=per, weights=weights, by_shape=by_shape)
    if per is not None and plan.per is None:
        return propose_for_each(table, plan, per, weights, by_shape)
    if per is not None and plan.per and plan.per.column != per:
        raise ValueError(
            f"The plan makes a row for each “{plan.per.column}”, not for each “{per}”."
        )
    plan = plan if weights is None else plan.with_weights(weights)
    return replace(plan, by_shape=True) if by_shape else plan


def with_even(plan: Plan, even: bool | str, within: float | None) -> Plan:
    """The `plan` with these arguments of `cluster_table`."""
    if not isinstance(even, bool | np.bool_ | str):
        raise TypeError(f"even must be True or the name of a column, not {type(even).__name__}.")
    wish = plan.even
    if even or isinstance(even, str):
        wish = replace(wish or EvenSizes(), by=even if isinstance(even, str) else None)
    if within is None:
        return replace(plan, even=wish)
    if wish is None:
        raise ValueError("within says how even the sizes must be, so it needs even.")
    return replace(plan, even=replace(wish, within=within))


def cluster_prepared(
    prepared: Prepared, k: int | None, seed: int, progress: Progress = None
) -> TableClustering:
    """The rest of `cluster_table`, once the plan has been carried out."""
    choice = advise(prepared, part_of(progress, 0, ADVICE_SHARE))
    clustered = fit_clusters(prepared, choice, choice.suggested_k if k is None else k, seed)
    if progress:
        progress(1.0)
    names = name_clusters(prepared, clustered.centers)
    return TableClustering(prepared, choice, clustered, names, None, seed, k is not None)
