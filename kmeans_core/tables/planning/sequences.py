"""Columns that follow one another, as hours, months and wavelengths do."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.planning.answers import MOST_STEPS
from kmeans_core.tables.planning.cells import numbers_of
from kmeans_core.tables.planning.column_names import word_set, words_of
from kmeans_core.tables.planning.plan import Plan, Role, Treatment
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.planning.scales import share_a_scale
from kmeans_core.tables.planning.shapes import LEAST_COLUMNS
from kmeans_core.tables.reading.table import Table, TableError
from kmeans_core.tables.spelling import languages

LEAST_STEPS = 5
SAMPLE = 500
MEASURED = (Treatment.NUMBER, Treatment.LOG)
SMOOTH = 0.8
"""Along a curve, most neighbours correlate this well. The answers of a survey seldom do."""
NUMBER = re.compile(r"\d+(?:\.\d+)?")
MOMENT = re.compile(
    r"(?i)\d\d?:\d\d(:\d\d)?( ?[ap]m)?|\d\d? ?[ap]m\b|\d{4}[-/.]\d\d?[-/.]\d\d?"
    r"|\d\d?[-/.]\d\d?[-/.]\d{2,4}|(19|20)\d\d([-/_ ]?[QMW]|[-/_])\d\d?|Q[1-4][-/_ ]?(19|20)\d\d"
)
STEP_WORDS = word_set(
    "t time sec second min minute h hr hour day week wk month quarter year yr period lag "
    "nm wl wavelength band hz khz"
)
YEARS = (1800, 2200)
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
DAYS = {day[:size]: float(n) for n, day in enumerate(WEEKDAYS) for size in (3, 4, 5, len(day))}


class ColumnSequence(NamedTuple):
    """The columns' names in their order, and where each lies along an axis."""

    names: list[str]
    places: Floats


def find_sequence(table: Table, plan: Plan) -> ColumnSequence | None:
    """The longest sequence among the columns of numbers in use, if enough of it is clustered."""
    columns = {
        column.name: column
        for column in plan.columns
        if column.role != Role.IGNORE
        and column.treatment in MEASURED
        and column.name in table.frame
    }
    if len(columns) < LEAST_STEPS:
        return None
    # In the file's order, whatever the plan's is.
    names = [name for name in table.frame.columns if name in columns]
    rows = table.take(sample_rows(len(table.frame), SAMPLE), names)

    def values_of(names: list[str]) -> Floats:
        return np.column_stack([numbers_of(rows, columns[name]) for name in names])

    found = [*_of_moments(names), *_of_words(names, languages.english_months() | DAYS)]
    for sequence, is_said in _of_numbers(names):
        if is_said or (_is_smooth(values := values_of(sequence.names)) and _are_alike(values)):
            found.append(sequence)
    words = [name for name in names if name.isalpha()]
    has_all_months = any(len(sequence.names) >= 12 for sequence in found)
    if len(words) >= 12 and not has_all_months and _could_be_months(words, values_of(words)):
        found += _of_words(words, languages.months_for(word.lower() for word in words))

    def n_clustered(sequence: ColumnSequence) -> int:
        return sum(columns[name].role == Role.CLUSTER for name in sequence.names)

    best = max(found, key=n_clustered, default=None)
    return best if best and n_clustered(best) >= LEAST_STEPS else None


def columns_in_shape(table: Table, plan: Plan) -> set[str]:
    """By shape: the sequence's clustered columns or, where none is known, all that hold numbers."""
    if not plan.by_shape:
        return set()
    names = {column.name for column in plan.having(Role.CLUSTER) if column.treatment in MEASURED}
    if sequence := find_sequence(table, plan):
        names &= set(sequence.names)
    if len(names) < LEAST_COLUMNS:
        raise TableError(
            f"A shape takes at least {LEAST_COLUMNS} clustered columns of numbers. "
            "Cluster more of them, or go by level and not by shape."
        )
    return names


def without_logs_in_shape(table: Table, plan: Plan) -> Plan:
    """The plan with plain numbers in the columns of a shape, which a log of some would bend."""
    names = columns_in_shape(table, plan)
    plain = (
        replace(column, treatment=Treatment.NUMBER) if column.name in names else column
        for column in plan.columns
    )
    return replace(plan, columns=tuple(plain))


def _of_moments(names: list[str]) -> list[ColumnSequence]:
    """Times and dates, which keep the file's order: a day may begin at 4:00."""
    alike = defaultdict(list)
    for name in names:
        if MOMENT.search(name):
            alike[MOMENT.sub("#", name)].append(name)
    return [_evenly(own) for own in alike.values()]


def _of_words(names: list[str], steps: dict[str, float]) -> list[ColumnSequence]:
    """Names that differ in one of the `steps`, as sales_jan and sales_feb do, and in any year."""
    alike: dict[str, dict[str, float]] = defaultdict(dict)
    for name in names:
        words = [word for word in words_of(name) if not word.isdecimal()]
        if step := next((word for word in words if word in steps), None):
            alike[" ".join(word for word in words if word != step)][name] = steps[step]
    return [
        _in_order(own) if len(set(own.values())) == len(own) else _evenly(list(own))
        for own in alike.values()
    ]


def _of_numbers(names: list[str]) -> list[tuple[ColumnSequence, bool]]:
    """Names that differ in one number, each set with whether they say that it counts steps."""
    alike: dict[str, dict[str, float]] = defaultdict(dict)
    for name in names:
        if len(numbers := NUMBER.findall(name)) == 1:
            alike[NUMBER.sub(" ", name)][name] = float(numbers[0])
    found = []
    for stem, own in alike.items():
        words, (least, most) = words_of(stem), (min(own.values()), max(own.values()))
        are_years = YEARS[0] <= least and most <= YEARS[1]
        # Bare numbers from 0 or 1 are what a program calls columns that have no names.
        is_said = are_years or not STEP_WORDS.isdisjoint(words) or (not words and least > 1)
        if len(own) >= LEAST_STEPS and np.isfinite(most):
            found.append((_in_order(own), is_said))
    return found


def _evenly(names: list[str]) -> ColumnSequence:
    return ColumnSequence(names, np.arange(len(names), dtype=np.float64))


def _in_order(steps: dict[str, float]) -> ColumnSequence:
    """The file's order, also from April round to March. But h1, h10, h11, h2 is sorted."""
    places = np.array(list(steps.values()))
    n_falls = np.count_nonzero(np.diff(places) < 0)
    if n_falls == 1 and places[-1] < places[0]:
        return _evenly(list(steps))
    return ColumnSequence(sorted(steps, key=steps.__getitem__), np.sort(places))


def _is_smooth(values: Floats) -> bool:
    """Whether neighbouring columns go together, and more so than those that lie far apart."""
    values = values[~np.isnan(values).any(axis=1)]
    if len(values) < LEAST_STEPS or len(np.unique(values)) <= MOST_STEPS:
        return False
    offsets = values - values.mean(axis=0)
    offsets /= np.maximum(np.abs(offsets).max(axis=0), np.finfo(float).tiny)
    scores = offsets / np.maximum(np.linalg.norm(offsets, axis=0), 1)

    def correlation_at(distance: int) -> float:
        return float(np.median((scores[:, distance:] * scores[:, :-distance]).sum(axis=0)))

    near, far = correlation_at(1), correlation_at(values.shape[1] // 2)
    return near >= SMOOTH and 1 - near < (1 - far) / 2


def _are_alike(values: Floats) -> bool:
    """Whether the columns are of a like extent, as those of one curve are."""
    return share_a_scale({f"step {n}": own[~np.isnan(own)] for n, own in enumerate(values.T)})


def _could_be_months(names: list[str], values: Floats) -> bool:
    """Loading all languages is slow, so some must begin like English ones, or be smooth."""
    english = languages.english_months()
    return sum(name[:3].lower() in english for name in names) >= LEAST_STEPS or _is_smooth(values)
