"""The numbers that a clustered column gives: one for most, and one for each of its categories."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.common.matrices import Matrix, built, for_each_row, in_full
from kmeans_core.common.weighted import Weights
from kmeans_core.common.whole_numbers import all_whole
from kmeans_core.data.scaling import soft_log
from kmeans_core.tables.planning import cycles, globe
from kmeans_core.tables.planning.answers import MOST_STEPS
from kmeans_core.tables.planning.cells import (
    categories_in,
    for_each_column,
    numbers_of,
    unreadable_texts,
)
from kmeans_core.tables.planning.kinds.evidence import MOST_CATEGORIES
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment
from kmeans_core.tables.planning.shapes import shapes_of
from kmeans_core.tables.planning.skew import knee_of
from kmeans_core.tables.reading import limits
from kmeans_core.tables.reading.table import Table, TableError, listed
from kmeans_core.tables.spelling import ticks
from kmeans_core.tables.spelling.texts import key_of

MOST_UNPACKED_VALUES = 4_000_000
LEAST_PACKING = 6
"""A matrix is packed if each column of the table gives so many of its own, on average."""
MOST_NAMED = 3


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
        return self.reader(table)(slice(None))

    def reader(self, table: Table) -> Callable[[slice], Floats]:
        """What gives some rows of `read`. Categories are written out only for those."""
        if self.categories:
            found = categories_in(table, self.column)
            is_ticks = self.column.treatment == Treatment.TICKS
            flags = self._ticks_of(found.texts) if is_ticks else self._flags_of(found.keys)
            return lambda rows: flags[found.codes[rows]]
        values = numbers_of(table, self.column)
        if self.period:
            return cycles.to_circle(values, self.period).__getitem__
        return (soft_log(values, self.knee) if self.knee else values)[:, np.newaxis].__getitem__

    def _flags_of(self, keys: list[str]) -> Floats:
        known = {key_of(text): float(place) for place, text in enumerate(self.categories)}
        # A gap takes the last row.
        places = np.array([*(known.get(key, np.nan) for key in keys), np.nan])[:, np.newaxis]
        return np.where(np.isnan(places), np.nan, places == np.arange(len(known)))

    def _ticks_of(self, texts: list[str]) -> Floats:
        known = list(map(key_of, self.categories))
        ticked = [set(map(key_of, _ticks_in(text, self.column))) for text in texts]
        # An empty cell has nothing ticked, and takes the last row.
        flags = [[option in own for option in known] for own in [*ticked, set()]]
        return np.array(flags, dtype=np.float64)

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
    is_known = ~np.isnan(values)
    values, weights = values[is_known], weighted.among(weights, is_known)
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
    return Source(column, in_steps=all_whole(values) and bool(np.ptp(values) < MOST_STEPS))


def _powers_round(values: Floats) -> tuple[int, ...]:
    """Powers of ten and not the least and greatest, so that a model gives away no row's value."""
    # Most columns are above 0 throughout, which spares two copies.
    sizes = values if values.min() > 0 else np.abs(values[values != 0])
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


def features_of_each(sources: Sequence[Source]) -> list[list[int]]:
    """For each source, its columns of `read_features`. Not for places, which share theirs."""
    ends = accumulate((len(source.names) for source in sources), initial=0)
    return [list(range(first, end)) for first, end in pairwise(ends)]


def read_features(table: Table, sources: Sequence[Source]) -> Floats:
    """(n, d) the numbers of all `sources`, not yet scaled, with NaN for a gap."""
    return in_full(read_matrix(table, sources))


def read_matrix(table: Table, sources: Sequence[Source]) -> Matrix:
    """As `read_features`, but packed if it is large and consists mostly of categories."""
    if are_places(sources):
        by_treatment = {source.column.treatment: source.read(table)[:, 0] for source in sources}
        return globe.to_space(by_treatment[Treatment.LATITUDE], by_treatment[Treatment.LONGITUDE])
    n, in_shape = len(table.frame), [source.in_shape for source in feature_sources(sources)]
    d = len(in_shape)
    if n * d > limits.MOST_CELLS:
        raise TableError(_past_the_limit(n, sources))
    readers = for_each_column(lambda source: source.reader(table), sources, table)
    if n * d > MOST_UNPACKED_VALUES and d >= LEAST_PACKING * len(sources):
        return built(partial(_joined, readers, in_shape), n, d, usual=np.zeros(d))
    values = np.empty((n, d), order="F")

    def put(at: tuple[list[int], Callable[[slice], Floats]]) -> None:
        features, read = at
        values[:, features[0] : features[-1] + 1] = read(slice(None))

    for_each_column(put, list(zip(features_of_each(sources), readers, strict=True)), table)
    return _with_shapes(values, in_shape)


def _joined(readers: list[Callable[[slice], Floats]], in_shape: list[bool], rows: slice) -> Floats:
    return _with_shapes(np.concatenate([read(rows) for read in readers], axis=1), in_shape)


def _with_shapes(values: Floats, in_shape: list[bool]) -> Floats:
    if any(in_shape):
        values[:, in_shape] = for_each_row(lambda rows: shapes_of(rows[:, in_shape]), values)
    return values


def _past_the_limit(n_rows: int, sources: Sequence[Source]) -> str:
    worded = sorted((s for s in sources if s.categories), key=lambda s: -len(s.categories))
    most_rows = limits.MOST_CELLS // len(feature_names(sources))
    if not worded:
        return f"These columns can be clustered in at most {most_rows:,} rows. Use fewer of either."
    n_categories = sum(len(source.categories) for source in worded)
    room = limits.MOST_CELLS // n_rows - (len(feature_names(sources)) - n_categories)
    largest = listed(f"“{s.column.name}” ({len(s.categories)})" for s in worded[:MOST_NAMED])
    return (
        f"The clustered columns hold {n_categories:,} categories in all, and {n_rows:,} rows "
        f"leave room for {max(room, 0):,}. Leave out columns with many, such as {largest}, "
        f"or use at most {most_rows:,} rows."
    )
