"""Each column, cluster by cluster, in the table's own units."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.weighted import Weights
from kmeans_core.data.scaling import soft_log
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.cross_tables import (
    CrossTable,
    commonest_in_words,
    cross_table,
    explained_by_clusters,
    remark_on,
    ticks_of,
)
from kmeans_core.tables.describing.rounding import (
    NO_VALUE,
    spoken,
    spoken_clock,
    spoken_date,
    spoken_share,
    spoken_turn,
)
from kmeans_core.tables.describing.seasons import remarks_on_dates
from kmeans_core.tables.planning import cycles
from kmeans_core.tables.planning.answers import yes_no_numbers
from kmeans_core.tables.planning.cells import for_each_column
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.planning.skew import is_heavily_skewed, knee_of
from kmeans_core.tables.spelling.texts import key_of

WORDED = (Treatment.CATEGORY, Treatment.TEXT, Treatment.TICKS)
SHARE_OF_YES = "share of yes"


class Moments(NamedTuple):
    """(k + 1,) for each cluster and last for all rows. The deviations are those of a sample."""

    means: Floats
    standard_deviations: Floats


class ColumnProfile(NamedTuple):
    """One column, cluster by cluster. Far outliers are left out, and so are gaps among numbers.

    Attributes
    ----------
    name, role : the column's.
    measure : what the cells give: "mean", "median", "share of yes" or "commonest".
    cells : the figure for each cluster, as text.
    overall : the same for all rows.
    deviations : (k,) how far each cluster lies from the overall mean, in standard deviations.
        For categories it is 0.
    explained : the share of the column's variance that lies between the clusters.
    remarks : for each cluster, such as "mostly Gentoo" if a category sets it apart, or else "".
    unit : that of its figures, or "".
    figures : (k + 1,) the cells and then `overall` as numbers, or None for words.
    moments : its `Moments`, or None for words and for what goes round.
    counts : a `CrossTable` if it holds words, answers or ticks, or else None.
    """

    name: str
    role: Role
    measure: str
    cells: list[str]
    overall: str
    deviations: Floats
    explained: float
    remarks: list[str]
    unit: str = ""
    figures: Floats | None = None
    moments: Moments | None = None
    counts: CrossTable | None = None

    @property
    def title(self) -> str:
        """Its name, with any unit."""
        return f"{self.name} ({self.unit})" if self.unit else self.name


def profile_columns(
    prepared: Prepared, points: Ints, labels: Ints, k: int, weights: Weights = None
) -> list[ColumnProfile]:
    """The clustered columns and then the describing ones, each with the most telling first.

    `points` are the dataset's to use, and `labels` their clusters. A sequence keeps its order.
    """
    basis, profiles = Basis(points, labels, k, weights), []
    names = prepared.sequence.names if prepared.sequence else []
    steps = {name: step for step, name in enumerate(names)}
    profile = partial(_of_column, prepared, basis=basis)
    for role in (Role.CLUSTER, Role.DESCRIBE):
        found = for_each_column(profile, prepared.plan.having(role), prepared.table)
        profiles += sorted(found, key=lambda p: (steps.get(p.name, -1), -p.explained, p.name))
    return profiles


def _of_column(prepared: Prepared, column: ColumnPlan, basis: Basis) -> ColumnProfile:
    counts = None
    if column.treatment in (*WORDED, Treatment.ORDERED, Treatment.YES_NO):
        counts = cross_table(prepared, column, basis)
        # Zeros and ones under a name such as Response are a rate, whatever the plan calls them.
        numbers = yes_no_numbers(set(map(key_of, counts.texts)))
        if column.treatment == Treatment.CATEGORY and numbers and len(counts.texts) > 1:
            column = replace(column, treatment=Treatment.YES_NO, answers=numbers)
        elif column.treatment in WORDED:
            return _of_words(prepared, column, basis, counts)
    values = prepared.numbers(column, basis.points)
    known = ~np.isnan(values)
    profile = _of_cycle if cycles.period_of(column) else _of_numbers
    found = profile(column, values[known], basis.among(known))
    if column.treatment == Treatment.DATE:
        return found._replace(remarks=remarks_on_dates(values[known], basis.among(known)))
    return found._replace(counts=counts and counts.in_order(column))


def _of_words(
    prepared: Prepared, column: ColumnPlan, basis: Basis, counts: CrossTable
) -> ColumnProfile:
    are_ticks = column.treatment == Treatment.TICKS
    *cells, overall = (commonest_in_words(counts.texts, own, are_ticks) for own in counts.shares)
    if are_ticks:
        explained, remarks = basis.explained(ticks_of(prepared, column, basis)[1]), [""] * basis.k
    else:
        explained = explained_by_clusters(counts)
        remarks = [remark_on(column.name, counts, cluster) for cluster in range(basis.k)]
    return ColumnProfile(
        column.name,
        column.role,
        "commonest",
        cells,
        overall,
        np.zeros(basis.k),
        explained,
        remarks,
        counts=counts.in_order(column),
    )


def _of_cycle(column: ColumnPlan, values: Floats, basis: Basis) -> ColumnProfile:
    period = cycles.period_of(column)
    middles = np.array(
        [cycles.middle_of(v, period, w) if len(v) else np.nan for v, w in basis.split(values)]
    )
    *cells, overall = (spoken_turn(middle, period) for middle in middles.tolist())
    return ColumnProfile(
        column.name,
        column.role,
        "mean",
        cells,
        overall,
        np.zeros(basis.k),
        basis.explained(cycles.to_circle(values, period)),
        [""] * basis.k,
        figures=middles,
    )


def spread_of(column: ColumnPlan, values: Floats) -> float:
    """The spread that settles how many digits a column's figures need. 0 leaves it at three."""
    known = values[~np.isnan(values)]
    return 0.0 if column.treatment == Treatment.LOG or len(known) == 0 else float(known.std())


def is_a_length_of_time(column: ColumnPlan, values: Floats) -> bool:
    """Whether the column's `values` are seconds, and enough of them to be shown as on a clock."""
    return column.is_a_clock and bool(np.nanmax(np.abs(values), initial=0) >= 60)


def speaker_for(column: ColumnPlan, values: Floats) -> Callable[[float], str]:
    """What puts one of the column's `values` in words: as an hour, a length of time or a number."""
    if period := cycles.period_of(column):
        return partial(spoken_turn, period=period)
    if is_a_length_of_time(column, values):
        return spoken_clock
    if column.treatment == Treatment.DATE:
        return spoken_date
    return partial(spoken, spread=spread_of(column, values))


def is_skewed(column: ColumnPlan, values: Floats) -> bool:
    """Whether the column is best seen under a log. Its `values` have no gaps."""
    is_unjudged = column.role == Role.DESCRIBE and column.treatment == Treatment.NUMBER
    return column.treatment == Treatment.LOG or (is_unjudged and is_heavily_skewed(values))


def _of_numbers(column: ColumnPlan, values: Floats, basis: Basis) -> ColumnProfile:
    treatment, as_drawn = column.treatment, values
    if basis.weights is not None and len(values):
        as_drawn = values[sample_rows(len(values), weighted.MOST_REPEATED_ROWS, basis.weights)]
    has_a_tail = is_skewed(column, as_drawn)
    # The mean of a year, 2008.02, is no year, and that of a skewed amount is nobody's.
    by_median = has_a_tail or (column.role == Role.DESCRIBE and treatment == Treatment.NUMBER)
    by_median |= treatment == Treatment.DATE
    spread = 0.0 if has_a_tail else spread_of(column, as_drawn)
    is_a_length = is_a_length_of_time(column, values)

    def middle_of(own: Floats, weights: Weights) -> float:
        if len(own) == 0:
            return np.nan
        if treatment == Treatment.LONGITUDE:
            # Through the angle, so that 179° and −179° give 180° and not 0°.
            return (cycles.middle_of(own, 360, weights) + 180) % 360 - 180
        return float(
            weighted.quantiles(own, [0.5], weights)[0] if by_median else weighted.mean(own, weights)
        )

    def in_words(middle: float) -> str:
        if np.isnan(middle):
            return NO_VALUE
        if treatment == Treatment.YES_NO:
            return spoken_share(round(middle, 12))
        if treatment == Treatment.ORDERED and column.answers:
            nearest = min(column.answers, key=lambda text: abs(column.answers[text] - middle))
            words = "" if any(map(str.isdigit, nearest)) else f" ({nearest})"
            return spoken(middle, spread) + words
        if is_a_length:
            return spoken_clock(middle)
        return spoken_date(middle) if treatment == Treatment.DATE else spoken(middle, spread)

    parts = basis.split(values)
    figures = [middle_of(*part) for part in parts]
    *cells, overall = map(in_words, figures)
    measure = "median" if by_median else "mean"
    compared = soft_log(values, knee_of(values, basis.weights)) if has_a_tail else values
    return ColumnProfile(
        column.name,
        column.role,
        SHARE_OF_YES if treatment == Treatment.YES_NO else measure,
        cells,
        overall,
        *basis.between_clusters(compared),
        [""] * basis.k,
        unit=unit_of(column),
        figures=np.array(figures),
        moments=Moments(*np.array([_moments_of(*part) for part in parts]).T),
    )


def unit_of(column: ColumnPlan) -> str:
    """The unit of the column's numbers, unless its name says that already."""
    unit = column.spelling.unit if column.spelling else column.unit
    is_said = f"({unit})" in column.name or column.name.endswith((f" {unit}", f"_{unit}"))
    return "" if is_said else unit


def _moments_of(values: Floats, weights: Weights) -> tuple[float, float]:
    if len(values) == 0:
        return np.nan, np.nan
    n = weighted.count(len(values), weights)
    deviation = weighted.std(values, weights) * np.sqrt(n / (n - 1)) if n > 1 else np.nan
    return float(weighted.mean(values, weights)), float(deviation)
