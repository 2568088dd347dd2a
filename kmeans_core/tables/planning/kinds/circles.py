"""The kinds of column that go round, so that 23:50 lies beside 0:10, and 359° beside 1°."""

from dataclasses import replace

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.planning.column_names import (
    coordinate_of,
    unaccented_words,
    without_unit,
    word_set,
    words_of,
)
from kmeans_core.tables.planning.kinds.evidence import Evidence
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.spelling import clocks, languages
from kmeans_core.tables.spelling.spelling import CLOCK, HOURS_FIRST
from kmeans_core.tables.spelling.texts import glance_at

MOMENT_WORDS = word_set(
    "start begin end arrival arrive departure depart pickup dropoff clock bedtime wake wakeup "
    "onset uhrzeit tod"
)
LENGTH_WORDS = word_set(
    "duration length elapsed pace lap split finish spent total avg average mean per hours hrs "
    "wait delay dauer duree duracion durata"
)
BEARING_WORDS = word_set(
    "bearing heading azimuth direction dir wd wdir aspect orientation richtung"
)
DEGREES = word_set("° deg degrees angle")
COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
LEAST_POINTS = 5
EDGE = 1 / 24
"""Values this near both ends of their range, as a share of it, run on from one to the other."""


def hour_of_the_day(column: Evidence) -> ColumnPlan | None:
    """14:30, or 14.5 under a name such as start_hour."""
    spelling = column.coded_spelling
    words = set(unaccented_words(without_unit(column.name)))
    if spelling.form == CLOCK:
        hours = column.values / (3600 if spelling.clock == HOURS_FIRST else 60)
    else:
        hours = column.values
    if hours.min() < 0 or hours.max() > 24 or words & LENGTH_WORDS:
        return None
    if not (_is_a_clock_time if spelling.form == CLOCK else _is_an_hour)(column, hours, words):
        return None
    if spelling.form == CLOCK and spelling.clock == HOURS_FIRST and _says_when(words):
        spelling = replace(spelling, guessed=())
    reason = "An hour of the day, which goes round at midnight"
    return column.plan(Role.CLUSTER, Treatment.HOUR, reason, spelling)


def _says_when(words: set[str]) -> bool:
    return bool(words & MOMENT_WORDS) or "hour" in words or {"time", "day"} <= words


def _is_a_clock_time(column: Evidence, hours: Floats, words: set[str]) -> bool:
    if column.cells.dtype.kind == "m" or column.spelling.clock != HOURS_FIRST:
        return False
    has_half = count(matches(glance_at(column.cells), clocks.HALF_OF_DAY)) > 0
    # Lengths of time seldom run from the morning to the evening of one day, and no further.
    fills_a_day = hours.min() < 12 < np.quantile(hours, 0.9)
    return has_half or _says_when(words) or bool(fills_a_day)


def _is_an_hour(column: Evidence, hours: Floats, words: set[str]) -> bool:
    if hours.max() <= 12 or column.spelling.unit not in ("", "h"):
        return False
    if words == {"hour"} or {"hour", "day"} <= words or ("hour" in words and words & MOMENT_WORDS):
        return True
    if not _reach_both_ends(hours, 24):
        return False
    # Screen time and study hours run from 0 to 24 too, but do not come round again.
    is_a_clock = _meet_at_the_ends(hours, 24) or (hours.max() == 23 and column.is_bare_and_whole)
    if words & MOMENT_WORDS or (is_a_clock and words & {"hour", "hr"}):
        return True
    if "time" in words:
        return len(words) == 1 or _meet_at_the_ends(hours, 24)
    return bool(is_a_clock) and any(languages.time_unit_of(word) == "hour" for word in words)


def bearing(column: Evidence) -> ColumnPlan | None:
    """Degrees under a name such as wind_dir, or under any name if a heap lies across 360."""
    low, high = column.ends
    if column.spelling.form == CLOCK or low < -180 or high > 360 or not 180 < high - low <= 360:
        return None
    words = [word for word in unaccented_words(without_unit(column.name)) if word not in DEGREES]
    last = words[-1] if words else ""
    is_named = last in BEARING_WORDS or last.endswith("richtung") or words == ["course"]
    from_zero = column.values + (180 if low < 0 else 0)
    in_degrees = column.spelling.unit in DEGREES or not DEGREES.isdisjoint(words_of(column.name))
    is_round = _meet_at_the_ends(from_zero, 360) or (
        in_degrees and _reach_both_ends(from_zero, 360)
    )
    if coordinate_of(column.name) or not (is_named or is_round):
        return None
    reason = "A bearing, which goes round at 360°"
    return column.plan(Role.CLUSTER, Treatment.BEARING, reason, column.coded_spelling)


def points_of_the_compass(column: Evidence) -> ColumnPlan | None:
    """N, NE and E. Like other words they only describe, but with their degrees at hand."""
    if len(column.answers or ()) < LEAST_POINTS or not set(COMPASS) >= (column.answers or set()):
        return None
    degrees = {point: 360 * place / len(COMPASS) for place, point in enumerate(COMPASS)}
    return column.plan(Role.DESCRIBE, Treatment.BEARING, "Points of the compass", answers=degrees)


def _reach_both_ends(values: Floats, period: int) -> bool:
    near = [np.mean(values <= EDGE * period), np.mean(values >= (1 - EDGE) * period)]
    return bool(min(near) >= EDGE / 4)


def _meet_at_the_ends(values: Floats, period: int) -> bool:
    """Whether the values crowd both ends of the range, as one heap would that is cut in two."""
    counts = np.histogram(values, bins=12, range=(0, period))[0]
    is_crowded = min(counts[0], counts[-1]) > max(3 * counts.min(), len(values) / 20)
    return _reach_both_ends(values, period) and bool(is_crowded)
