"""Each column, cluster by cluster, in the table's own units."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.data.scaling import soft_log
from kmeans_core.tables.describing.rounding import (
    NO_VALUE,
    spoken,
    spoken_clock,
    spoken_date,
    spoken_share,
    spoken_turn,
)
from kmeans_core.tables.export.labelled_rows import TRUE_LABEL
from kmeans_core.tables.planning import cycles
from kmeans_core.tables.planning.cells import GAP
from kmeans_core.tables.planning.features import Source, tick_options
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.skew import is_heavily_skewed, knee_of
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling.spelling import CLOCK

MOSTLY = 0.6
NOTABLY_MORE = 0.1
"""A category describes a cluster if its share there is this much above its share overall."""
VAGUE = ("none", "other", "unknown", "true", "false", "high", "medium")
MOST_NAMED_CATEGORIES = 2
MOST_NAMED_TICKS = 3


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
    """

    name: str
    role: Role
    measure: str
    cells: list[str]
    overall: str
    deviations: Floats
    explained: float
    remarks: list[str]


def profile_columns(prepared: Prepared, points: Ints, labels: Ints, k: int) -> list[ColumnProfile]:
    """The clustered columns and then the describing ones, each with the most telling first.

    `points` are the dataset's to use, and `labels` their clusters.
    """
    profiles = []
    for role in (Role.CLUSTER, Role.DESCRIBE):
        found = [
            _of_column(prepared, column, points, labels, k) for column in prepared.plan.having(role)
        ]
        profiles += sorted(found, key=lambda profile: (-profile.explained, profile.name))
    return profiles


def _of_column(
    prepared: Prepared, column: ColumnPlan, points: Ints, labels: Ints, k: int
) -> ColumnProfile:
    if column.treatment in (Treatment.CATEGORY, Treatment.TEXT):
        return _of_categories(prepared, column, points, labels, k)
    if column.treatment == Treatment.TICKS:
        return _of_ticks(column, prepared.cells(column.name, points), labels, k)
    values = prepared.numbers(column, points)
    known = ~np.isnan(values)
    profile = _of_cycle if cycles.period_of(column) else _of_numbers
    return profile(column, values[known], labels[known], k)


def _of_cycle(column: ColumnPlan, values: Floats, labels: Ints, k: int) -> ColumnProfile:
    period = cycles.period_of(column)

    def figure(own: Floats) -> str:
        return spoken_turn(cycles.middle_of(own, period), period) if len(own) else NO_VALUE

    cells = [figure(values[labels == cluster]) for cluster in range(k)]
    explained = _explained(cycles.to_circle(values, period), labels, k)
    return ColumnProfile(
        column.name, column.role, "mean", cells, figure(values), np.zeros(k), explained, [""] * k
    )


def _of_ticks(column: ColumnPlan, cells: Table, labels: Ints, k: int) -> ColumnProfile:
    options = tick_options(cells, column)
    flags = Source(column, categories=tuple(options)).read(cells)

    def figure(own: Floats) -> str:
        shares = own.sum(axis=0) / max(len(own), 1)
        commonest = np.argsort(-shares, kind="stable")[:MOST_NAMED_TICKS]
        texts = [f"{options[at]} {spoken_share(shares[at])}" for at in commonest if shares[at]]
        return ", ".join(texts) or NO_VALUE

    figures = [figure(flags[labels == cluster]) for cluster in range(k)]
    explained = _explained(flags, labels, k)
    return ColumnProfile(
        column.name,
        column.role,
        "commonest",
        figures,
        figure(flags),
        np.zeros(k),
        explained,
        [""] * k,
    )


def _explained(parts: Floats, labels: Ints, k: int) -> float:
    """The share of the variance between the clusters, for a column that gives several numbers."""
    variances = parts.var(axis=0) if parts.size else np.zeros(0)
    if not variances.any():
        return 0.0
    shares = [_between_clusters(part, labels, k)[1] for part in parts.T]
    return float(np.average(shares, weights=variances))


def spread_of(column: ColumnPlan, values: Floats) -> float:
    """The spread that settles how many digits a column's figures need. 0 leaves it at three."""
    known = values[~np.isnan(values)]
    return 0.0 if column.treatment == Treatment.LOG or len(known) == 0 else float(known.std())


def is_a_length_of_time(column: ColumnPlan, values: Floats) -> bool:
    """Whether the column's `values` are seconds, and enough of them to be shown as on a clock."""
    is_clock = column.spelling is not None and column.spelling.form == CLOCK
    return is_clock and bool(np.nanmax(np.abs(values), initial=0) >= 60)


def speaker_for(column: ColumnPlan, values: Floats) -> Callable[[float], str]:
    """What puts one of the column's `values` in words: as an hour, a length of time or a number."""
    if period := cycles.period_of(column):
        return partial(spoken_turn, period=period)
    if is_a_length_of_time(column, values):
        return spoken_clock
    return partial(spoken, spread=spread_of(column, values))


def _of_numbers(column: ColumnPlan, values: Floats, labels: Ints, k: int) -> ColumnProfile:
    treatment = column.treatment
    is_skewed = treatment == Treatment.LOG or (
        column.role == Role.DESCRIBE and treatment == Treatment.NUMBER and is_heavily_skewed(values)
    )
    # The mean of a year, 2008.02, is no year, and that of a skewed amount is nobody's.
    by_median = is_skewed or (column.role == Role.DESCRIBE and treatment == Treatment.NUMBER)
    by_median |= treatment == Treatment.DATE
    spread = 0.0 if is_skewed else spread_of(column, values)

    def figure(own: Floats) -> str:
        if len(own) == 0:
            return NO_VALUE
        if treatment == Treatment.LONGITUDE:
            # Through the angle, so that 179° and −179° give 180° and not 0°.
            return spoken(float(np.angle(np.exp(1j * np.radians(own)).mean(), deg=True)), spread)
        middle = float(np.median(own) if by_median else own.mean())
        if treatment == Treatment.YES_NO:
            return spoken_share(middle)
        if treatment == Treatment.ORDERED and column.answers:
            nearest = min(column.answers, key=lambda text: abs(column.answers[text] - middle))
            words = "" if any(map(str.isdigit, nearest)) else f" ({nearest})"
            return spoken(middle, spread) + words
        if is_a_length_of_time(column, values):
            return spoken_clock(middle)
        return spoken_date(middle) if treatment == Treatment.DATE else spoken(middle, spread)

    measure = "median" if by_median else "mean"
    compared = soft_log(values, knee_of(values)) if is_skewed else values
    return ColumnProfile(
        column.name,
        column.role,
        "share of yes" if treatment == Treatment.YES_NO else measure,
        [figure(values[labels == cluster]) for cluster in range(k)],
        figure(values),
        *_between_clusters(compared, labels, k),
        [""] * k,
    )


def _between_clusters(values: Floats, labels: Ints, k: int) -> tuple[Floats, float]:
    """Each cluster's mean in standard deviations, and the share of the variance they explain."""
    if len(values) == 0 or values.std() == 0:
        return np.zeros(k), 0.0
    sizes = np.bincount(labels, minlength=k)
    scores = (values - values.mean()) / values.std()
    deviations = np.bincount(labels, scores, k) / np.maximum(sizes, 1)
    return deviations, min(float((sizes * deviations**2).sum() / len(values)), 1.0)


def _of_categories(
    prepared: Prepared, column: ColumnPlan, points: Ints, labels: Ints, k: int
) -> ColumnProfile:
    found = prepared.categories(column.name, points)
    known, n_texts = found.codes != GAP, max(len(found.texts), 1)
    cells = labels[known] * n_texts + found.codes[known]
    counts = np.bincount(cells, minlength=k * n_texts).reshape(k, n_texts)
    sizes = counts.sum(axis=1)
    # Of all rows, so that three answers among a hundred gaps are not "all".
    shares = counts / np.maximum(np.bincount(labels, minlength=k), 1)[:, np.newaxis]
    overall = counts.sum(axis=0) / len(labels)

    def figure(own: Floats) -> str:
        commonest = [code for code in np.argsort(-own, kind="stable") if own[code] > 0]
        named = commonest[: 1 if own.max() >= MOSTLY else MOST_NAMED_CATEGORIES]
        texts = [f"{found.texts[code]} {spoken_share(own[code])}" for code in named]
        return ", ".join(texts) or NO_VALUE

    def remark(own: Floats) -> str:
        code = own.argmax()
        if own[code] < max(MOSTLY, overall[code] + NOTABLY_MORE):
            return ""
        text = found.texts[code]
        # A bare number, letter or "yes" means nothing without its column.
        is_bare = len(text) <= 3 or text.lower() in VAGUE or not any(map(str.isalpha, text))
        how_many = "all" if own[code] == 1 else "mostly"
        # "Cluster 1: all group 2" would read as a mistake.
        if re.fullmatch(r"(group|cluster)\W*\d+", text, re.IGNORECASE):
            if column.name == TRUE_LABEL:
                return f"{how_many} from one true group"
            return f"{how_many} with “{text}” as {column.name}"
        if text.isdecimal():
            return f"{how_many} with {column.name} = {text}"
        return f"{how_many} {f'{column.name} ' * is_bare}{text}"

    # The variance of categories is the chance that two rows differ.
    n_filled = max(sizes.sum(), 1)
    total = 1 - ((counts.sum(axis=0) / n_filled) ** 2).sum()
    within = (sizes - (counts**2).sum(axis=1) / np.maximum(sizes, 1)).sum() / n_filled
    return ColumnProfile(
        column.name,
        column.role,
        "commonest",
        list(map(figure, shares)),
        figure(overall),
        np.zeros(k),
        max(float(1 - within / total), 0.0) if total > 0 and sizes.any() else 0.0,
        list(map(remark, shares)),
    )
