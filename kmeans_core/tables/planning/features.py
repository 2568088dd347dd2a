"""The numbers that a clustered column gives: one for most, and one for each of its categories."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.weighted import Weights
from kmeans_core.data.scaling import soft_log
from kmeans_core.tables.planning import cycles, globe
from kmeans_core.tables.planning.answers import MOST_STEPS
from kmeans_core.tables.planning.cells import categories_in, numbers_of, unreadable_texts
from kmeans_core.tables.planning.kinds.evidence import MOST_CATEGORIES
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment
from kmeans_core.tables.planning.shapes import shapes_of
from kmeans_core.tables.planning.skew import knee_of
from kmeans_core.tables.reading import limits
from kmeans_core.tables.reading.table import Table, TableError, listed
from kmeans_core.tables.spelling import ticks
from kmeans_core.tables.spelling.texts import key_of


class Source(NamedTuple):
    """A clustered column, with what was learnt from the table that the plan was made for.

    Attributes
    ----------
    column : its plan.
    knee : that of its `soft_log`, or 0 if it has none.
    categories : if it holds categories or ticks, those that it had.
    in_steps : whether it holds a few whole numbers, so that a gap is filled with one of them.
    in_shape : whether it is one of the columns that are measured against their own row.
    """

    column: ColumnPlan
    knee: float = 0.0
    categories: tuple[str, ...] = ()
    in_steps: bool = False
    in_shape: bool = False

    @property
    def names(self) -> list[str]:
        """The name of each number that it gives."""
        name = self.column.name
        if self.period:
            return [f"{name} (across)", f"{name} (up)"]
        return [f"{name}: {category}" for category in self.categories] or [name]

    @property
    def period(self) -> int:
        """After how much it goes round, or 0 if it does not."""
        return cycles.period_of(self.column)

    def read(self, table: Table) -> Floats:
        """(n, len(names)) its numbers for the rows of `table`, with NaN for a gap."""
        if self.column.treatment == Treatment.TICKS:
            return self._read_ticks(table)
        if self.categories:
            found = categories_in(table, self.column)
            known = {key_of(text): float(place) for place, text in enumerate(self.categories)}
            places = found.by_row([known.get(key, np.nan) for key in found.keys])[:, np.newaxis]
            return np.where(np.isnan(places), np.nan, places == np.arange(len(known)))
        values = numbers_of(table, self.column)
        if self.period:
            return cycles.to_circle(values, self.period)
        return (soft_log(values, self.knee) if self.knee else values)[:, np.newaxis]

    def _read_ticks(self, table: Table) -> Floats:
        found, known = categories_in(table, self.column), list(map(key_of, self.categories))
        ticked = [set(map(key_of, _ticks_in(text, self.column))) for text in found.texts]
        # An empty cell has nothing ticked, and takes the last row.
        flags = [[option in own for option in known] for own in [*ticked, set()]]
        return np.array(flags, dtype=np.float64)[found.codes]

    def unknown_texts(self, table: Table) -> list[str]:
        """The filled cells in `table` that it cannot use, each spelling once."""
        if not self.categories:
            return unreadable_texts(table, self.column, numbers_of(table, self.column))
        known = set(map(key_of, self.categories))
        texts = categories_in(table, self.column).texts
        if self.column.treatment == Treatment.TICKS:
            texts = list(dict.fromkeys(t for text in texts for t in _ticks_in(text, self.column)))
        return [text for text in texts if key_of(text) not in known]


def _tick_mark(column: ColumnPlan) -> str:
    return (column.spelling and column.spelling.tick_mark) or ";"


def _ticks_in(cell: str, column: ColumnPlan) -> list[str]:
    return ticks.ticks_in(cell, _tick_mark(column))


def tick_options(table: Table, column: ColumnPlan) -> list[str]:
    """The answers that recur in a column with several ticks in a cell, in the order of the ABC."""
    found = categories_in(table, column)
    cells = zip(found.texts, found.counts.tolist(), strict=True)
    return sorted(ticks.options_among(cells, _tick_mark(column)), key=key_of)


def fit_source(table: Table, column: ColumnPlan, weights: Weights = None) -> Source:
    """Learn how to read a column. Raises `TableError` if it cannot be read as the plan says."""
    if column.name not in table.frame:
        known = listed(f"“{name}”" for name in table.frame.columns)
        raise TableError(f"The column “{column.name}” is not in the table. It has {known}.")
    if column.treatment == Treatment.TICKS:
        if not (options := tick_options(table, column)):
            raise TableError(f"No answer recurs in “{column.name}”, so it holds no ticks.")
        return Source(column, categories=tuple(options), in_steps=True)
    if column.treatment in (Treatment.CATEGORY, Treatment.TEXT):
        texts = categories_in(table, column).texts
        if not 0 < len(texts) <= MOST_CATEGORIES:
            raise TableError(
                f"“{column.name}” has {len(texts):,} different values. "
                f"A column of categories can be clustered with 1 to {MOST_CATEGORIES}."
            )
        return Source(column, categories=tuple(sorted(texts, key=key_of)), in_steps=True)
    values = numbers_of(table, column)
    values, weights = values[~np.isnan(values)], weighted.among(weights, ~np.isnan(values))
    if len(values) == 0 and column.treatment == Treatment.ORDERED:
        raise TableError(
            f"The order of the answers in “{column.name}” is not known. Put them in order "
            "in the plan, or treat them as categories."
        )
    if column.treatment == Treatment.YES_NO and not np.isin(values, [0, 1]).all():
        raise TableError(f"“{column.name}” holds more than yes and no. Treat it as a number.")
    if len(values) == 0:
        raise TableError(
            f"No cell of “{column.name}” can be read as “{column.treatment}”. "
            "Read or treat it another way, or do not cluster it."
        )
    if cycles.period_of(column):
        return Source(column)
    if column.spelling and column.treatment != Treatment.DATE:
        column = replace(column, spelling=replace(column.spelling, powers=_powers_round(values)))
    if column.treatment == Treatment.LOG:
        return Source(column, knee=knee_of(values, weights))
    is_whole = bool((values == values.round()).all())
    return Source(column, in_steps=is_whole and bool(np.ptp(values) < MOST_STEPS))


def _powers_round(values: Floats) -> tuple[int, ...]:
    """Powers of ten and not the least and greatest, so that a model gives away no row's value."""
    sizes = np.abs(values[values != 0])
    if len(sizes) == 0:
        return ()
    return math.floor(math.log10(sizes.min())), math.ceil(math.log10(sizes.max()))


def are_places(sources: Sequence[Source]) -> bool:
    """Whether the sources are a latitude and a longitude, and nothing else."""
    treatments = sorted(source.column.treatment for source in sources)
    return treatments == [Treatment.LATITUDE, Treatment.LONGITUDE]


def feature_names(sources: Sequence[Source]) -> list[str]:
    """The name of each column of `read_features`."""
    if are_places(sources):
        return list(globe.AXIS_NAMES)
    return [name for source in sources for name in source.names]


def feature_sources(sources: Sequence[Source]) -> list[Source]:
    """For each column of `read_features`, where it comes from. Places name their first source."""
    if are_places(sources):
        return [Source(sources[0].column)] * len(globe.AXIS_NAMES)
    return [source for source in sources for _ in source.names]


def read_features(table: Table, sources: Sequence[Source]) -> Floats:
    """(n, d) the numbers of all `sources`, not yet scaled, with NaN for a gap."""
    if are_places(sources):
        by_treatment = {source.column.treatment: source.read(table)[:, 0] for source in sources}
        return globe.to_space(by_treatment[Treatment.LATITUDE], by_treatment[Treatment.LONGITUDE])
    width = sum(len(source.names) for source in sources)
    if width * len(table.frame) > limits.MOST_CELLS:
        raise TableError(
            f"With a column for each category, these rows would have more than "
            f"{limits.MOST_CELLS:,} cells, which is the limit. Use fewer rows or columns."
        )
    values = np.concatenate([source.read(table) for source in sources], axis=1)
    if any(in_shape := [source.in_shape for source in feature_sources(sources)]):
        values[:, in_shape] = shapes_of(values[:, in_shape])
    return values
