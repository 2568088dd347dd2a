"""A rule of thumb for each cluster: up to three thresholds that a person can apply by eye."""

import math
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.weighted import Weights
from kmeans_core.tables.describing.profile import is_a_length_of_time
from kmeans_core.tables.describing.rounding import (
    spoken_clock,
    spoken_date,
    spoken_share,
    spoken_turn,
    written,
)
from kmeans_core.tables.planning import cycles
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows

MOST_CONDITIONS = 3
LEAST_GAIN = 0.015
"""A further threshold must raise the fit (the F1 score) by this much."""
ROUNDING_COST = 0.005
"""A rounder threshold may lower the fit by this much."""
SEARCH_ROWS = 2000
MOST_TRIED = 200
MOST_SEARCHED = 12
MOST_DIGITS = 12


class Measure(NamedTuple):
    """What a threshold can be set on: a column in its own units, or having one category."""

    column: ColumnPlan
    values: Floats
    category: str | None = None
    middle: float | None = None
    """In a column that goes round, what the `values` are the distances from."""


class Condition(NamedTuple):
    """A value of at least `threshold`, or else one below it. A gap meets neither."""

    measure: int
    at_least: bool
    threshold: float
    exponent: int
    """The threshold is a multiple of 10 to this power."""

    def met_by(self, values: Floats) -> Mask:
        """Which of the measure's `values` meet it."""
        return values >= self.threshold if self.at_least else values < self.threshold


class Rule(NamedTuple):
    """A cluster's rule.

    Attributes
    ----------
    text : such as "age ≥ 40 and spend < 500", or "" if no threshold helps.
    recall : the share of the cluster's rows that meet it.
    precision : the share of the rows that meet it which are in the cluster.
    """

    text: str
    recall: float
    precision: float

    @property
    def fit(self) -> str:
        """How well it fits, in words."""
        return (
            f"finds {spoken_share(self.recall)} of the cluster, "
            f"and {spoken_share(self.precision)} of the rows that it finds belong there"
        )


def find_rules(
    prepared: Prepared, points: Ints, labels: Ints, k: int, weights: Weights = None
) -> list[Rule]:
    """A rule for each cluster, judged on these `points` of the dataset with their `labels`."""
    columns = _measures(prepared, points)
    searched = sample_rows(len(points), SEARCH_ROWS, weights)
    counts = np.ones(len(points)) if weights is None else weights
    rules = []
    for cluster in range(k):
        checkpoint()
        members = labels == cluster
        measures = [_seen_from(members, measure) for measure in columns]
        sample = np.array([measure.values[searched] for measure in measures])
        conditions = _search(sample, members[searched])
        found = _meeting(conditions, [measure.values for measure in measures])
        hits, n_members, n_found = (
            counts[each].sum() for each in (found & members, members, found)
        )
        in_order = sorted(conditions, key=lambda each: (each.measure, not each.at_least))
        text = " and ".join(_in_words(each, measures[each.measure]) for each in in_order)
        rules.append(Rule(text, float(hits / (n_members or 1)), float(hits / (n_found or 1))))
    return rules


def _measures(prepared: Prepared, points: Ints) -> list[Measure]:
    measures = []
    for source in prepared.encoder.sources:
        checkpoint()
        if not source.categories:
            measures.append(Measure(source.column, prepared.numbers(source.column, points)))
            continue
        flags = source.read(prepared.cells(source.column.name, points))
        for category, values in zip(source.categories, flags.T, strict=True):
            measures.append(Measure(source.column, values, category))
    return measures


def _seen_from(members: Mask, measure: Measure) -> Measure:
    """What goes round has no high and low, so its rule is about the distance from the `members`."""
    period = cycles.period_of(measure.column)
    if not period or len(own := measure.values[members & ~np.isnan(measure.values)]) == 0:
        return measure
    middle = float(round(cycles.middle_of(own, period)))
    return measure._replace(
        values=cycles.distances_from(middle, measure.values, period), middle=middle
    )


def _meeting(conditions: list[Condition], values: Floats | list[Floats]) -> Mask:
    met = np.ones(len(values[0]), dtype=bool)
    for condition in conditions:
        met &= condition.met_by(values[condition.measure])
    return met


def _fit_of(found: Mask, members: Mask) -> float:
    return float(2 * (found & members).sum() / (found.sum() + members.sum()))


def _search(sample: Floats, members: Mask) -> list[Condition]:
    """Add the best threshold while that helps. `sample` has a row for each measure."""
    if members.all() or not members.any():
        return []
    everyone = np.ones(len(members), dtype=bool)
    tried = _worth_trying(sample, members)
    alone = [_best_cut(sample[measure], everyone, members)[0] for measure in tried]
    candidates = tried[np.argsort(-np.array(alone), kind="stable")[:MOST_SEARCHED]].tolist()

    def best_beside(others: list[Condition]) -> list[Condition]:
        among = _meeting(others, sample)
        cuts = {measure: _best_cut(sample[measure], among, members) for measure in candidates}
        measure = max(cuts, key=lambda measure: cuts[measure][0])
        fit, at_least, cut = cuts[measure]
        if fit == 0:
            return others
        for condition in _roundings(measure, at_least, cut, sample[measure]):
            if fit_of([*others, condition]) >= fit - ROUNDING_COST:
                return [*others, condition]
        return others

    def fit_of(conditions: list[Condition]) -> float:
        return _fit_of(_meeting(conditions, sample), members)

    conditions: list[Condition] = []
    while len(conditions) < MOST_CONDITIONS:
        longer = best_beside(conditions)
        # The earlier thresholds were set to work alone, and can now be looser.
        for _ in conditions:
            longer = max(longer, best_beside(longer[1:]), key=fit_of)
        if len(longer) <= len(conditions) or fit_of(longer) < fit_of(conditions) + LEAST_GAIN:
            break
        conditions = longer
    for condition in list(conditions):
        # A later threshold can leave an earlier one with nothing to do.
        others = [other for other in conditions if other is not condition]
        if fit_of(others) >= fit_of(conditions):
            conditions = others
    return conditions


def _worth_trying(sample: Floats, members: Mask) -> Ints:
    """All measures, or of very many those whose values go most closely with being a member."""
    if len(sample) <= MOST_TRIED:
        return np.arange(len(sample))
    known = ~np.isnan(sample)
    means = np.nansum(sample, axis=1) / np.maximum(known.sum(axis=1), 1)
    offsets = np.where(known, sample - means[:, np.newaxis], 0)
    closeness = np.abs(offsets @ members) / np.maximum(np.linalg.norm(offsets, axis=1), 1e-300)
    return np.sort(np.argsort(-closeness, kind="stable")[:MOST_TRIED])


def _best_cut(values: Floats, among: Mask, members: Mask) -> tuple[float, bool, float]:
    """The fit of the best cut of the rows `among`, whether it keeps the top, and where it lies."""
    rows = np.flatnonzero(among & ~np.isnan(values))
    rows = rows[values[rows].argsort()]
    places = np.flatnonzero(np.diff(values[rows]))
    if len(places) == 0:
        return 0.0, True, 0.0
    hits = np.cumsum(members[rows])
    below = 2 * hits[places] / (places + 1 + members.sum())
    above = 2 * (hits[-1] - hits[places]) / (len(rows) - places - 1 + members.sum())
    at_least = bool(above.max() > below.max())
    fits = above if at_least else below
    place = places[fits.argmax()]
    return float(fits.max()), at_least, float(values[rows[place : place + 2]].mean())


def _roundings(measure: int, at_least: bool, cut: float, values: Floats) -> list[Condition]:
    """Thresholds near `cut`, the roundest first."""
    coarsest = math.floor(math.log10(np.nanmax(values) - np.nanmin(values)))
    conditions = []
    for exponent in range(coarsest, coarsest - MOST_DIGITS, -1):
        step = 10.0**exponent
        either_side = [math.ceil(cut / step) * step, math.floor(cut / step) * step]
        for threshold in sorted(either_side, key=lambda threshold: abs(threshold - cut)):
            conditions.append(Condition(measure, at_least, round(threshold, -exponent), exponent))
    return conditions


def _in_words(condition: Condition, measure: Measure) -> str:
    name, treatment = measure.column.name, measure.column.treatment
    if measure.middle is not None:
        period, reach = cycles.period_of(measure.column), condition.threshold
        reach = -reach if condition.at_least else reach
        start, end = (spoken_turn(measure.middle + way * reach, period) for way in (-1, 1))
        return f"{name} from {start} to {end}"
    if treatment == Treatment.TICKS:
        return f"{name} {'has' if condition.at_least else 'lacks'} {measure.category}"
    if measure.category is not None:
        return f"{name} is {'' if condition.at_least else 'not '}{measure.category}"
    if treatment == Treatment.YES_NO:
        return f"{name} is {'yes' if condition.at_least else 'no'}"
    if treatment == Treatment.DATE:
        day = spoken_date(condition.threshold)
        return f"{name} from {day} on" if condition.at_least else f"{name} before {day}"
    threshold = written(condition.threshold, condition.exponent)
    if is_a_length_of_time(measure.column, measure.values):
        threshold = spoken_clock(condition.threshold)
    return f"{name} {'≥' if condition.at_least else '<'} {threshold}"
