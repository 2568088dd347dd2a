"""The way from a table's rows to points. It is fitted once, and then serves new rows too."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Mask
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.common.weighted import Weights
from kmeans_core.data.dataset import Dataset
from kmeans_core.data.scaling import NO_SCALING, Scaling, fit_scaling
from kmeans_core.tables.planning import outliers
from kmeans_core.tables.planning.features import (
    Source,
    are_places,
    feature_names,
    feature_sources,
    fit_source,
    read_features,
)
from kmeans_core.tables.planning.gaps import GapFiller, fit_gap_filler
from kmeans_core.tables.planning.plan import AUTOMATIC, CHOSEN, Plan, Role, Treatment
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.planning.scales import YES_NO_DISTANCE, natural_units, share_a_scale
from kmeans_core.tables.planning.sequences import columns_in_shape
from kmeans_core.tables.planning.weights import column_weights
from kmeans_core.tables.reading.limits import check_shape
from kmeans_core.tables.reading.table import Table, TableError, listed

CATEGORY_UNIT = 2**0.5 / YES_NO_DISTANCE
"""Rows of two categories differ in two numbers. This puts them as far apart as a yes and a no."""


class Encoded(NamedTuple):
    """A table's rows as points. Rows with too little to go on are left out."""

    dataset: Dataset
    filled: Mask
    """For each point, whether a gap in it was filled."""
    far: Mask
    """For each point, whether it lies beyond a fence."""


class Fences(NamedTuple):
    """Where the far outliers begin. See outliers.py.

    Attributes
    ----------
    lows, highs : (d,) for each number, before it is scaled.
    middle, radius : (d,) and a distance from it, in the space that is clustered.
    """

    lows: Floats
    highs: Floats
    middle: Floats
    radius: float


@dataclass(frozen=True, eq=False)
class Encoder:
    """All that was learnt from a table in order to make points of it, and none of its rows.

    Attributes
    ----------
    sources : the clustered columns, in the order of their numbers in a point.
    scaling : from those numbers to the space that is clustered.
    filler : what fills gaps, or None if a row with a gap is set aside.
    fences : where far outliers begin, or None if there are none.
    weights : (d,) how much the automatic scaling lets each number count, or None.
    """

    sources: tuple[Source, ...]
    scaling: Scaling
    filler: GapFiller | None = None
    fences: Fences | None = None
    weights: Floats | None = None

    # New rows can hold anything, and a point that overflows is only very far away.
    @np.errstate(over="ignore", invalid="ignore", divide="ignore")
    def encode(self, table: Table) -> Encoded:
        """The points for the rows of `table`. Each depends on its own row alone."""
        values = read_features(table, self.sources)
        is_usable = _are_usable(values, may_fill=self.filler is not None)
        rows = np.flatnonzero(is_usable & ~table.is_total)
        values = values[rows]
        filled = np.asarray(np.isnan(values).any(axis=1))
        far = np.zeros(len(rows), dtype=bool)
        if self.fences:
            far = _beyond(values, self.fences.lows, self.fences.highs)
            # A wild cell should not alone decide the row's cluster, nor what fills its gaps.
            values = values.clip(self.fences.lows, self.fences.highs)
        if self.filler:
            values = _fill(values, self.filler, self.sources)
        points = np.nan_to_num(self.scaling.apply(values)).clip(-LARGEST_VALUE, LARGEST_VALUE)
        if self.fences:
            far |= np.linalg.norm(points - self.fences.middle, axis=1) > self.fences.radius
        knees = np.array([source.knee for source in feature_sources(self.sources)])
        dataset = Dataset(
            np.ascontiguousarray(points),
            rows,
            tuple(feature_names(self.sources)),
            set_aside=np.flatnonzero(~is_usable & ~table.is_total),
            scaling=None if self.scaling.name == NO_SCALING else self.scaling,
            log_knees=knees if knees.any() else None,
        )
        return Encoded(dataset, filled, far)


def fit_encoder(table: Table, plan: Plan, row_weights: Weights = None) -> Encoder:
    """Learn to make points of `table` as `plan` says. Raises `TableError` if it gives none.

    Nothing is learnt from a row whose entry of `row_weights` is 0.
    """
    # In the order of their names, so that the order in the file changes nothing at all.
    columns = sorted(plan.having(Role.CLUSTER), key=lambda column: column.name)
    if not columns:
        raise TableError(_why_nothing(table, plan))
    in_shape = columns_in_shape(table, plan)
    if row_weights is None:
        table = table.without_totals()
    else:
        counted = np.flatnonzero((row_weights > 0) & ~table.is_total)
        table, row_weights = table.take(counted), row_weights[counted]
    sources = tuple(
        Source(fit_source(table, column).column, in_shape=True)
        if column.name in in_shape
        else fit_source(table, column, row_weights)
        for column in columns
    )
    check_shape(0, 0, cells=len(table.frame) * len(feature_names(sources)))
    values = read_features(table, sources)
    may_fill = plan.fill_gaps and not are_places(sources)
    usable = _are_usable(values, may_fill)
    if not usable.any():
        raise TableError(
            "No row has a value in all of the clustered columns. "
            "Fill the gaps, or cluster fewer columns."
        )
    values, row_weights = weighted.repeated(values[usable], weighted.among(row_weights, usable))
    one_unit = _are_in_one_unit(_sample_of(values, row_weights), sources)

    if plan.flag_outliers:
        lows, highs = outliers.column_fences(values, one_unit, row_weights)
        # No hour is far out, however few rows have it.
        goes_round = [bool(source.period) for source in feature_sources(sources)]
        lows[goes_round], highs[goes_round] = -outliers.NO_FENCE, outliers.NO_FENCE
        if (inside := ~_beyond(values, lows, highs)).any():
            values, row_weights = values[inside], weighted.among(row_weights, inside)
    filler = fit_gap_filler(_sample_of(values, row_weights)) if may_fill else None
    if filler:
        values = _fill(values, filler, sources)

    if plan.scaling != AUTOMATIC:
        encoder = Encoder(sources, fit_scaling(values, plan.scaling, row_weights), filler)
    elif one_unit:
        encoder = Encoder(sources, fit_scaling(values, NO_SCALING), filler)
    else:
        scaling, weights = _weighted_scaling(values, sources, row_weights)
        encoder = Encoder(sources, scaling, filler, weights=weights)
    if not plan.flag_outliers:
        return encoder
    points = encoder.scaling.apply(values)
    middle = weighted.mean(points, row_weights)
    radius = outliers.round_fence(np.linalg.norm(points - middle, axis=1), row_weights)
    return replace(encoder, fences=Fences(lows, highs, middle, radius))


def _sample_of(values: Floats, row_weights: Weights) -> Floats:
    return values[sample_rows(len(values), weights=row_weights)]


def _why_nothing(table: Table, plan: Plan) -> str:
    if len(table.frame) == 1:
        return "This table has only one row, so there is nothing to cluster. Add more rows."
    if any(column.reason == CHOSEN for column in plan.columns):
        return "Choose at least one column to cluster."
    reasons = listed(f"“{column.name}” ({column.why})" for column in plan.columns)
    return (
        f"This table has nothing to cluster. Its columns are {reasons}. "
        "Add a column of measurements or answers, or rename one that was misjudged."
    )


def _are_usable(values: Floats, may_fill: bool) -> Mask:
    known = ~np.isnan(values)
    return np.asarray(known.any(axis=1) if may_fill else known.all(axis=1))


def _beyond(values: Floats, lows: Floats, highs: Floats) -> Mask:
    beyond: Mask = np.any((values < lows) | (values > highs), axis=1)
    return beyond


def _fill(values: Floats, filler: GapFiller, sources: tuple[Source, ...]) -> Floats:
    filled = filler.fill(values)
    in_steps = np.array([source.in_steps for source in feature_sources(sources)])
    return np.where(np.isnan(values) & in_steps, filled.round(), filled)


def _are_in_one_unit(values: Floats, sources: tuple[Source, ...]) -> bool:
    if are_places(sources) or all(source.in_shape for source in sources):
        return True
    if any(source.categories or source.knee or source.period for source in sources):
        return False
    columns = zip(feature_names(sources), values.T, strict=True)
    return share_a_scale({name: column[~np.isnan(column)] for name, column in columns})


def _weighted_scaling(
    values: Floats, sources: tuple[Source, ...], row_weights: Weights
) -> tuple[Scaling, Floats]:
    means, units = weighted.mean(values, row_weights), natural_units(values, row_weights)
    by_feature = feature_sources(sources)
    for source in sources:
        if not source.categories and not source.period:
            continue
        own = [other is source for other in by_feature]
        if source.period:
            # One unit both ways keeps the circle round.
            units[own] = np.sqrt(weighted.variance(values[:, own], row_weights).mean()) or 1
        elif source.column.treatment != Treatment.TICKS:
            units[own] = CATEGORY_UNIT
    # The numbers of one column go together by their nature, which is no evidence.
    is_part = np.array([bool(source.categories or source.period) for source in by_feature])
    weights = np.ones(len(units))
    sample = (_sample_of(values, row_weights) - means) / units
    weights[~is_part] = column_weights(sample[:, ~is_part])
    return Scaling("standard", means, units / weights), weights
