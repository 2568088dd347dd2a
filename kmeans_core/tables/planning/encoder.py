"""The way from a table's rows to points. It is fitted once, and then serves new rows too."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Mask
from kmeans_core.common.matrices import (
    Matrix,
    built,
    changed,
    column_of,
    for_each_row,
    in_full,
    keeping,
)
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.common.weighted import Weights
from kmeans_core.data.dataset import Dataset
from kmeans_core.data.scaling import NO_SCALING, Scaling, fit_scaling
from kmeans_core.tables.planning import outliers
from kmeans_core.tables.planning.cells import for_each_column
from kmeans_core.tables.planning.features import (
    Source,
    are_places,
    feature_names,
    feature_sources,
    features_of_each,
    fit_source,
    read_matrix,
)
from kmeans_core.tables.planning.gaps import GapFiller, fit_gap_filler
from kmeans_core.tables.planning.plan import AUTOMATIC, CHOSEN, ColumnPlan, Plan, Role, Treatment
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.planning.scales import YES_NO_DISTANCE, natural_units, share_a_scale
from kmeans_core.tables.planning.sequences import columns_in_shape
from kmeans_core.tables.planning.weights import column_weights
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

    def encode(self, table: Table) -> Encoded:
        """The points for the rows of `table`. Each depends on its own row alone."""
        with _however_far():
            return self._encode(table, read_matrix(table, self.sources))

    def _encode(self, table: Table, values: Matrix) -> Encoded:
        is_usable = _are_usable(values, may_fill=self.filler is not None)
        rows = np.flatnonzero(is_usable & ~table.is_total)
        values = keeping(values, is_usable & ~table.is_total)
        filled, far = np.zeros((2, len(rows)), dtype=bool)
        in_steps = _in_steps(self.sources)

        def make_points(block: slice) -> Floats:
            points, filled[block], far[block] = self._points_of(values[block], in_steps)
            return points

        usual = None
        if isinstance(values, PackedMatrix):
            [usual], _, _ = self._points_of(values.usual[np.newaxis], in_steps)
        points = built(make_points, len(values), values.shape[1], usual)
        knees = np.array([source.knee for source in feature_sources(self.sources)])
        dataset = Dataset(
            points,
            rows,
            tuple(feature_names(self.sources)),
            set_aside=np.flatnonzero(~is_usable & ~table.is_total),
            scaling=None if self.scaling.name == NO_SCALING else self.scaling,
            log_knees=knees if knees.any() else None,
        )
        return Encoded(dataset, filled, far)

    def _points_of(self, values: Floats, in_steps: Mask) -> tuple[Floats, Mask, Mask]:
        """The points for some rows, which of them had a gap, and which lie beyond a fence."""
        filled, far = np.asarray(np.isnan(values).any(axis=1)), np.zeros(len(values), dtype=bool)
        if self.fences:
            far = _beyond(values, self.fences.lows, self.fences.highs)
        if self.fences and far.any():
            # A wild cell should not alone decide the row's cluster, nor what fills its gaps.
            values = values.clip(self.fences.lows, self.fences.highs)
        if self.filler:
            values = self.filler.fill(values, in_steps)
        points = self.scaling.apply(values)
        if not np.abs(points).max(initial=0) <= LARGEST_VALUE:
            points = np.nan_to_num(points).clip(-LARGEST_VALUE, LARGEST_VALUE)
        if self.fences:
            far |= np.linalg.norm(points - self.fences.middle, axis=1) > self.fences.radius
        return points, filled, far


def fit_encoder(table: Table, plan: Plan, row_weights: Weights = None) -> Encoder:
    """Learn to make points of `table` as `plan` says. Raises `TableError` if it gives none.

    Nothing is learnt from a row whose entry of `row_weights` is 0.
    """
    return fit_and_encode(table, plan, row_weights)[0]


def fit_and_encode(table: Table, plan: Plan, row_weights: Weights) -> tuple[Encoder, Encoded]:
    """What `fit_encoder` gives, and its points for the `table`, whose cells are read only once."""
    counts = ~table.is_total if row_weights is None else ~table.is_total & (row_weights > 0)
    counted = table if counts.all() else table.take(np.flatnonzero(counts))
    row_weights = weighted.among(row_weights, counts)
    sources = _fit_sources(counted, plan, columns_in_shape(table, plan), row_weights)
    with _however_far():
        values = read_matrix(table, sources)
    encoder = _fit(keeping(values, counts), sources, plan, row_weights)
    with _however_far():
        return encoder, encoder._encode(table, values)


def _however_far() -> np.errstate:
    """New rows can hold anything, and a point that overflows is only very far away."""
    return np.errstate(over="ignore", invalid="ignore", divide="ignore")


def _fit_sources(
    table: Table, plan: Plan, in_shape: Collection[str], row_weights: Weights
) -> tuple[Source, ...]:
    # In the order of their names, so that the order in the file changes nothing at all.
    columns = sorted(plan.having(Role.CLUSTER), key=lambda column: column.name)
    if not columns:
        raise TableError(_why_nothing(table, plan))

    def source_of(column: ColumnPlan) -> Source:
        if column.name in in_shape:
            return Source(fit_source(table, column).column, in_shape=True)
        return fit_source(table, column, row_weights)

    return tuple(for_each_column(source_of, columns, table))


def _fit(values: Matrix, sources: tuple[Source, ...], plan: Plan, row_weights: Weights) -> Encoder:
    may_fill = plan.fill_gaps and not are_places(sources)
    usable = _are_usable(values, may_fill)
    if not usable.any():
        raise TableError(
            "No row has a value in all of the clustered columns. "
            "Fill the gaps, or cluster fewer columns."
        )
    values, row_weights = keeping(values, usable), weighted.among(row_weights, usable)
    values, row_weights = weighted.repeated(values, row_weights)
    one_unit = _are_in_one_unit(_sample_of(values, row_weights), sources)

    if plan.flag_outliers:
        # No hour and no category is far out, however few rows have it.
        lows, highs = outliers.column_fences(values, one_unit, row_weights, _are_parts(sources))
        if (inside := ~for_each_row(lambda rows: _beyond(rows, lows, highs), values)).any():
            values, row_weights = keeping(values, inside), weighted.among(row_weights, inside)
    filler = fit_gap_filler(_sample_of(values, row_weights)) if may_fill else None
    if filler:
        values = changed(partial(filler.fill, in_steps=_in_steps(sources)), values)

    if plan.scaling != AUTOMATIC:
        encoder = Encoder(sources, fit_scaling(values, plan.scaling, row_weights), filler)
    elif one_unit:
        encoder = Encoder(sources, fit_scaling(values, NO_SCALING), filler)
    else:
        scaling, weights = _weighted_scaling(values, sources, row_weights)
        encoder = Encoder(sources, scaling, filler, weights=weights)
    if not plan.flag_outliers:
        return encoder
    scaled = encoder.scaling.apply
    middle = weighted.mean_of(scaled, values, row_weights)
    radii = for_each_row(lambda rows: np.linalg.norm(scaled(rows) - middle, axis=1), values)
    radius = outliers.round_fence(radii, row_weights)
    return replace(encoder, fences=Fences(lows, highs, middle, radius))


def _sample_of(values: Matrix, row_weights: Weights) -> Matrix:
    return keeping(values, sample_rows(len(values), weights=row_weights))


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


def _are_usable(values: Matrix, may_fill: bool) -> Mask:
    spoils = np.all if may_fill else np.any
    return ~for_each_row(lambda rows: np.asarray(spoils(np.isnan(rows), axis=1)), values)


def _beyond(values: Floats, lows: Floats, highs: Floats) -> Mask:
    beyond: Mask = np.any((values < lows) | (values > highs), axis=1)
    return beyond


def _in_steps(sources: tuple[Source, ...]) -> Mask:
    return np.array([source.in_steps for source in feature_sources(sources)])


def _are_parts(sources: tuple[Source, ...]) -> Mask:
    """Which numbers are one of several that a column gives."""
    return np.array([bool(s.categories or s.period) for s in feature_sources(sources)])


def _are_in_one_unit(values: Matrix, sources: tuple[Source, ...]) -> bool:
    if are_places(sources) or all(source.in_shape for source in sources):
        return True
    if any(source.categories or source.knee or source.period for source in sources):
        return False
    columns = zip(feature_names(sources), in_full(values).T, strict=True)
    return share_a_scale({name: column[~np.isnan(column)] for name, column in columns})


def _weighted_scaling(
    values: Matrix, sources: tuple[Source, ...], row_weights: Weights
) -> tuple[Scaling, Floats]:
    means, units = weighted.mean(values, row_weights), natural_units(values, row_weights)
    for source, own in zip(sources, features_of_each(sources), strict=True):
        if source.period:
            # One unit both ways keeps the circle round.
            variances = [weighted.variance(column_of(values, at), row_weights) for at in own]
            units[own] = np.sqrt(np.mean(variances)) or 1
        elif source.categories and source.column.treatment != Treatment.TICKS:
            units[own] = CATEGORY_UNIT
    # The numbers of one column go together by their nature, which is no evidence.
    alone, weights = ~_are_parts(sources), np.ones(len(units))
    sample = _sample_of(values, row_weights)
    weights[alone] = column_weights(
        for_each_row(lambda rows: (rows[:, alone] - means[alone]) / units[alone], sample)
    )
    return Scaling("standard", means, units / weights), weights
