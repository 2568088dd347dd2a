"""The plan that a table gets before anyone changes it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.tables.planning import column_names, identifiers, sampling, surveys
from kmeans_core.tables.planning.draft import Draft
from kmeans_core.tables.planning.grouping import OWN, counted_up_to, group
from kmeans_core.tables.planning.kinds.evidence import MOST_CATEGORIES
from kmeans_core.tables.planning.logs import plans_for, propose_grouping
from kmeans_core.tables.planning.plan import (
    CHOSEN,
    ColumnPlan,
    Grouping,
    Kind,
    Plan,
    Role,
    Treatment,
)
from kmeans_core.tables.planning.row_names import naming_column
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.planning.row_weights import read_weights
from kmeans_core.tables.planning.scales import share_a_scale
from kmeans_core.tables.planning.sequences import without_logs_in_shape
from kmeans_core.tables.planning.settling import settle
from kmeans_core.tables.planning.skew import is_heavily_skewed
from kmeans_core.tables.reading.table import Table

LEAST_FILLED = 2 / 3
"""With more gaps than this leaves, they are not scattered, and filling them would invent groups."""
SAME_COLUMN = 0.99999
"""Two columns with this correlation hold one thing, perhaps in two units."""
COORDINATES = (Treatment.LATITUDE, Treatment.LONGITUDE)
UNRELATED = 0.3


def propose_plan(
    table: Table, *, per: str | None = None, weights: str | None = None, by_shape: bool = False
) -> Plan:
    """A `Plan` for the `table`, from its values and its column names but not from their order.

    `per`, `weights` and `by_shape` are as in `cluster_table`.
    """
    if per is None:
        return _propose(table, {}, weights, by_shape)
    return propose_for_each(table, propose_plan(table), per, weights, by_shape)


def propose_for_each(
    log: Table, plan: Plan, per: str, weights: str | None = None, by_shape: bool = False
) -> Plan:
    """A plan with one row for each ID in the column `per`. `plan` says how the `log` is read."""
    log, plan = settle(log, plan)
    grouping = propose_grouping(log, plan, per)
    kept = [plan[summary.name] for summary in grouping.summaries if summary.measure == OWN]
    chosen = [c for c in kept if c.reason == CHOSEN or (c.spelling and c.spelling.chosen)]
    return _propose_grouped(log, grouping, chosen, weights, by_shape)


def propose_like(table: Table, plan: Plan) -> Plan:
    """The proposal for the question that the `plan` asks: its grouping, weights and shape."""
    if plan.per is None:
        return _propose(table, {}, plan.weights, plan.by_shape)
    log, _ = settle(table, Plan(plan.per.sources))
    return _propose_grouped(log, plan.per, [], plan.weights, plan.by_shape)


def _propose_grouped(
    log: Table, grouping: Grouping, chosen: list[ColumnPlan], weights: str | None, by_shape: bool
) -> Plan:
    table, periods = group(log, grouping)
    given = plans_for(grouping)
    for name, column in given.items():
        if column.role != Role.IGNORE and table.frame[name].nunique() <= 1:
            given[name] = replace(column, role=Role.IGNORE, reason="The same in every row")
    given |= {column.name: column for column in chosen}
    proposed = _propose(table, given, weights, by_shape)
    # The steps may add to the reason, but it must go on saying what the column is.
    columns = (_with_origin(column, given.get(column.name)) for column in proposed.columns)
    grouping = replace(grouping, periods=counted_up_to(periods, grouping.periods))
    return replace(proposed, columns=tuple(columns), row_names=grouping.column, per=grouping)


def _with_origin(column: ColumnPlan, given: ColumnPlan | None) -> ColumnPlan:
    if given is None or column.reason == given.reason:
        return column
    return replace(column, reason=f"{given.reason}. {column.reason}")


def _propose(
    table: Table, given: Mapping[str, ColumnPlan], weights: str | None, by_shape: bool
) -> Plan:
    table = table.without_totals()
    draft = Draft(table, given)
    if weights is not None:
        _set_weights_apart(draft, weights)
    for step in STEPS:
        checkpoint()
        step(draft)
    columns = tuple(draft.columns.values())
    plan = Plan(columns, row_names=naming_column(table, columns), by_shape=by_shape)
    return without_logs_in_shape(table, plan if weights is None else plan.with_weights(weights))


def _set_weights_apart(draft: Draft, name: str) -> None:
    column = Plan(tuple(draft.columns.values())).with_weights(name)[name]
    if column.spelling and "gap_codes" in column.spelling.guessed:
        # A weight of 99 is no code, and one of -9 is named as negative.
        guessed = tuple(part for part in column.spelling.guessed if part != "gap_codes")
        column = column.spelt(replace(column.spelling, gap_codes=(), guessed=guessed))
    draft.put(replace(column, treatment=Treatment.NUMBER, answers={}, kind=Kind.SAMPLING_WEIGHT))
    weights = read_weights(draft.table, draft.columns[name]).values
    counted = np.flatnonzero(weights)
    drawn = sample_rows(len(counted), weights=weights[counted])
    draft.weighted_rows = draft.table.take(counted[drawn])


def ignore_bookkeeping(draft: Draft) -> None:
    """What a survey tool or this program added is no data."""
    for name in column_names.survey_metadata(draft.columns):
        draft.set_role(name, Role.IGNORE, "Added by the survey tool")
    for name in column_names.earlier_output(draft.columns):
        draft.set_role(name, Role.IGNORE, "The result of an earlier clustering")


def pass_over_sparse_columns(draft: Draft) -> None:
    """Filling most of a column would invent groups."""
    shares = {
        column.name: float(np.mean(~np.isnan(draft.sample(column)))) for column in draft.clustered()
    }
    # Where all columns are sparse, the fullest have to do.
    second_fullest = min(sorted(shares.values())[-2:], default=0.0)
    for name, share in shares.items():
        if share < LEAST_FILLED * second_fullest:
            draft.set_role(name, Role.DESCRIBE, f"Too many gaps: {1 - share:.0%} of the rows")


def settle_coordinates(draft: Draft) -> None:
    """A latitude and its longitude are clustered alone, or not at all."""
    latitudes, longitudes = (draft.clustered(treatment) for treatment in COORDINATES)
    # "Avg lat (ms)" and "Long calls" are no place: the two halves of one are named alike.
    paired = set(map(_place_of, latitudes)) & set(map(_place_of, longitudes))
    for column in latitudes + longitudes:
        if _place_of(column) not in paired:
            draft.columns[column.name] = replace(column, treatment=Treatment.NUMBER)
    if not paired:
        return
    latitudes, longitudes = (draft.clustered(treatment) for treatment in COORDINATES)
    measurements = draft.clustered(Treatment.NUMBER, Treatment.ORDERED)
    if len(measurements) >= 2:
        for column in latitudes + longitudes:
            draft.set_role(column.name, Role.DESCRIBE, "A place. Cluster the two alone for a map")
        return
    for column in draft.clustered():
        if column.treatment in COORDINATES and _place_of(column) == min(paired):
            draft.set_role(column.name, Role.CLUSTER, "A place on the globe")
        else:
            draft.set_role(column.name, Role.DESCRIBE, "The places are clustered alone")


def place_columns(plan: Plan) -> tuple[str, str] | None:
    """The names of a latitude and its longitude that are in use, if the `plan` has such."""
    in_use = [column for column in plan.columns if column.role != Role.IGNORE]
    latitudes, longitudes = (
        {_place_of(column): column.name for column in in_use if column.treatment == half}
        for half in COORDINATES
    )
    paired = min(latitudes.keys() & longitudes.keys(), default=None)
    return None if paired is None else (latitudes[paired], longitudes[paired])


def pass_over_codes(draft: Draft) -> None:
    """A few odd numbers can be engine sizes too, but those go together with other columns."""
    numbers = draft.clustered(Treatment.NUMBER)
    suspects = [column for column in numbers if identifiers.could_be_codes(draft.filled(column))]
    if not suspects or len(numbers) - len(suspects) < 2:
        return
    others = pd.DataFrame({c.name: draft.sample(c) for c in numbers if c not in suspects}).rank()
    for column in suspects:
        with np.errstate(invalid="ignore", divide="ignore"):
            ties = others.corrwith(pd.Series(draft.sample(column)).rank()).abs()
        if ties.max() < UNRELATED and not column_names.says_amount(column.name):
            draft.set_role(column.name, Role.DESCRIBE, "Looks like a code: a few unrelated numbers")
            if len(np.unique(draft.filled(column))) <= MOST_CATEGORIES:
                draft.change(column.name, treatment=Treatment.CATEGORY)


def settle_hours(draft: Draft) -> None:
    """Beside a date, the hour is one more part of it, unless there is little else to cluster."""
    n_parts = sum(column.kind == Kind.DATE_PART for column in draft.columns.values())
    is_dated = n_parts >= 2 or draft.having(Role.DESCRIBE, Treatment.DATE)
    hours = draft.clustered(Treatment.HOUR)
    if not is_dated or len(draft.clustered()) - len(hours) < 2:
        return
    for column in hours:
        # The date also shows that 20:15 is no length of time.
        spelling = column.spelling and replace(column.spelling, guessed=())
        draft.change(column.name, role=Role.DESCRIBE, reason="Part of a date", spelling=spelling)


def pass_over_copies(draft: Draft) -> None:
    """A thing that stands in two columns would count twice."""
    columns = [c for c in draft.clustered(Treatment.NUMBER) if len(np.unique(draft.filled(c))) > 10]
    if len(columns) <= 2:
        return
    values = np.array([draft.sample(column) for column in columns])
    values -= np.nanmean(values, axis=1, keepdims=True)
    values = np.nan_to_num(values / np.nanmax(np.abs(values), axis=1, keepdims=True))
    alike = np.tril(np.corrcoef(values) >= SAME_COLUMN, k=-1)
    # One wild row can make two columns correlate, but it cannot make their ranks agree.
    if len(suspects := np.flatnonzero(alike.any(axis=0) | alike.any(axis=1))):
        ranks = values[suspects].argsort(axis=1).argsort(axis=1)
        alike[np.ix_(suspects, suspects)] &= np.corrcoef(ranks) >= 0.99
    for later, column in enumerate(columns):
        if alike[later, first := int(alike[later].argmax())]:
            draft.set_role(column.name, Role.DESCRIBE, f"Repeats “{columns[first].name}”")


def take_logs(draft: Draft) -> None:
    """A few huge amounts would otherwise decide all distances."""
    columns = draft.clustered(Treatment.NUMBER)
    amounts = [column for column in columns if not column_names.says_axis(column.name)]
    skewed = [column for column in amounts if is_heavily_skewed(draft.as_weighted(column))]
    if share_a_scale({column.name: draft.as_weighted(column) for column in columns}):
        # Columns in one unit stay in one unit.
        skewed = amounts if len(skewed) > len(columns) / 2 else []
    for column in skewed:
        draft.change(column.name, treatment=Treatment.LOG, reason="A heavily skewed amount")


def fall_back_on_categories(draft: Draft) -> None:
    """Categories are clustered where there is little else."""
    categories = [
        column
        for column in draft.columns.values()
        if (column.role, column.treatment) == (Role.DESCRIBE, Treatment.CATEGORY)
    ]
    unlike_labels = [c for c in categories if not column_names.says_label(c.name)]
    if len(unlike_labels) >= 2 or draft.clustered():
        categories = unlike_labels
    only_yes_no = draft.clustered() == draft.clustered(Treatment.YES_NO)
    if only_yes_no and len(categories) > max(len(draft.clustered()), 1):
        for column in categories:
            reason = f"{column.reason}, in a table with no measurements"
            draft.set_role(column.name, Role.CLUSTER, reason)


def fall_back_on_counting(draft: Draft) -> None:
    """In a small exercise, 1, 2, 3 can be one of two coordinates."""
    if len(draft.clustered()) >= 2 or len(draft.table.frame) >= identifiers.LEAST_ROWS_TO_JUDGE:
        return
    for name, column in draft.columns.items():
        if column.kind == Kind.ROW_NUMBER and not identifiers.says_row_number(name):
            draft.set_role(name, Role.CLUSTER, "Counts up, but little else can be clustered")


def _place_of(column: ColumnPlan) -> str:
    return (column_names.coordinate_of(column.name) or ("", ""))[1]


STEPS = (
    ignore_bookkeeping,
    surveys.find_tick_boxes,
    surveys.find_blocks,
    surveys.number_answers_alike,
    surveys.share_gap_codes,
    sampling.ignore_the_design,
    pass_over_sparse_columns,
    pass_over_codes,
    settle_hours,
    settle_coordinates,
    surveys.keep_to_the_answers,
    surveys.keep_to_the_scale,
    pass_over_copies,
    take_logs,
    fall_back_on_categories,
    fall_back_on_counting,
)
"""Once each column has been judged alone, these weigh them against each other, in this order."""
