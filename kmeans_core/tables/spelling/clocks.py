"""Lengths of time and times of day, such as 0:20:15, 1h 20m and 2:30 pm, as seconds."""

import numpy as np
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.spelling import languages
from kmeans_core.tables.spelling.spelling import CLOCK, HOURS_FIRST, MINUTES_FIRST, Spelling
from kmeans_core.tables.spelling.texts import (
    MOSTLY,
    Texts,
    different,
    digits_of,
    is_mostly_read,
    looked_up,
    parts_of,
)

WITH_COLONS = (
    r"^(?P<minus>-?)(?:(?P<days>\d{1,5}) ?d(?:ays?)?,? \+?)?(?P<first>\d{1,5}):(?P<second>[0-5]\d)"
    r"(?::(?P<third>[0-5]\d))?(?P<fraction>[.,]\d+)? ?(?:(?P<half>[ap])\.?m\.?|h|min|uhr)?$"
)
_PART = r"(?P<number{0}>\d{{1,7}}(?:[.,]\d+)?) ?(?P<word{0}>[\pL\pM]{{{1},12}})\.?[ ,]*"
WITH_WORDS = rf"^(?:pt?)?{_PART.format(1, 1)}(?:{_PART.format(2, 0)})?(?:{_PART.format(3, 1)})?$"
"""1h 20m, 1 Std. 20 Min., 14h30, and ISO's PT1H20M."""
SECONDS_A_DAY = 86_400
TWO_PARTS = r"^-?\d+:\d\d$"
HALF_OF_DAY = r"(?i)\d ?[ap]\.?m\.?$"


def are_clocks(glance: Texts) -> bool:
    """Whether nearly all of these cells are such times. 20 min alone is a number with a unit."""
    lower = pc.utf8_lower(glance)
    # Asked first, since Arrow takes 25 ms to compile WITH_WORDS, and does so at each use.
    if not count(matches(lower, r":|\d ?\pL+\.?,? ?\d")):
        return False
    n_shaped = count(pc.or_(matches(lower, WITH_COLONS), matches(lower, WITH_WORDS)))
    if n_shaped < MOSTLY * len(glance):
        return False
    return is_mostly_read(read_clocks(glance, HOURS_FIRST))


def spelling_of_clocks(texts: Texts) -> Spelling:
    """Whether 20:15 is hours or minutes, if any cell has just two parts."""
    short = texts.filter(matches(texts, TWO_PARTS))
    n_long = count(matches(texts, r"\d:\d\d:\d\d"))
    if len(short) == 0:
        has_hundredths = count(matches(texts, r"^\d+:\d\d[.,]")) > 0
        return Spelling(CLOCK, clock=MINUTES_FIRST if has_hundredths else HOURS_FIRST)
    firsts = digits_of(parts_of(short, r"(?P<first>\d{1,5}):")["first"])
    # A stopwatch shows 59:58, and then 1:00:02.
    if n_long and 24 < firsts.max() < 60 and not count(matches(texts, r"^0?0:\d\d:")):
        return Spelling(CLOCK, clock=MINUTES_FIRST)
    clock = MINUTES_FIRST if firsts.max() > 24 else HOURS_FIRST
    return Spelling(CLOCK, clock=clock, guessed=("clock",))


def read_clocks(texts: Texts, clock: str) -> Floats:
    """Seconds, and NaN for what is no time."""
    lower = pc.utf8_lower(texts)
    parts = parts_of(lower, WITH_COLONS)
    first = on_a_full_clock(digits_of(parts["first"]), parts["half"])
    second, third = digits_of(parts["second"]), digits_of(parts["third"])
    fraction = digits_of(parts["fraction"], 0)
    has_half = ~np.isnan(looked_up(parts["half"], {"a": 0, "p": 0}))
    in_minutes = np.isnan(third) & ~has_half & ((clock == MINUTES_FIRST) | (fraction > 0))
    seconds = np.where(in_minutes, 60 * first + second, 3600 * first + 60 * second)
    seconds += np.nan_to_num(third) + fraction + SECONDS_A_DAY * digits_of(parts["days"], 0)
    seconds *= looked_up(parts["minus"], {"": 1, "-": -1})
    if np.isnan(seconds).sum() == texts.null_count:
        return seconds
    return np.where(np.isnan(seconds), _read_worded(lower), seconds)


def _read_worded(lower: Texts) -> Floats:
    parts = parts_of(pc.replace_substring(lower, "dt", "d"), WITH_WORDS)
    words = [parts[f"word{place}"] for place in (1, 2, 3)]
    sizes = languages.seconds_for({word for own in words for word in different(own)} - {""})
    first, second, third = (looked_up(own, sizes | {"": 0}) for own in words)
    # In 14h30 the second number is minutes. In 70 m2 and 1m52 it is no time.
    has_two_digits = np.asarray(matches(parts["number2"], r"^\d\d$").fill_null(False))
    is_minutes = (has_two_digits & (first == 3600)) | (digits_of(parts["number2"], -1) == -1)
    second = np.where(second == 0, np.where(is_minutes, 60, np.nan), second)
    numbers = (digits_of(parts[f"number{place}"], 0) for place in (1, 2, 3))
    seconds: Floats = sum(map(np.multiply, numbers, (first, second, third)), np.zeros(len(lower)))
    return seconds


def on_a_full_clock(hours: Floats, half: Texts) -> Floats:
    """The `hours` from 0 to 23, where `half` holds "a" or "p" for those that count to 12."""
    added = looked_up(half, {"a": 0, "p": 12})
    return np.where(np.isnan(added), hours, hours % 12 + added)
