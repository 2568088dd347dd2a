"""Lengths of time and times of day, such as 0:20:15, 1h 20m and 2:30 pm, as seconds."""

import numpy as np
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.spelling.spelling import CLOCK, HOURS_FIRST, MINUTES_FIRST, Spelling
from kmeans_core.tables.spelling.texts import (
    MOSTLY,
    Texts,
    count,
    digits_of,
    looked_up,
    matches,
    parts_of,
)

WITH_COLONS = (
    r"^(?P<minus>-?)(?:(?P<days>\d{1,5}) ?d(?:ays?)?,? \+?)?(?P<first>\d{1,5}):(?P<second>[0-5]\d)"
    r"(?::(?P<third>[0-5]\d))?(?P<fraction>[.,]\d+)? ?(?:(?P<half>[ap])\.?m\.?|h|min|uhr)?$"
)
_AMOUNT = r"\d{1,7}(?:[.,]\d+)?"
WITH_LETTERS = (
    rf"^p?(?:(?P<days>{_AMOUNT}) ?d(?:ays?)?[ ,]*)?t?(?:(?P<hours>{_AMOUNT}) ?h(?:ou)?r?s?[ ,]*)?"
    rf"(?:(?P<minutes>{_AMOUNT}) ?m(?:in(?:ute)?s?)?[ ,]*)?"
    rf"(?:(?P<seconds>{_AMOUNT}) ?s(?:ec(?:ond)?s?)?)?$"
)
"""1h 20m, and ISO's PT1H20M."""
SECONDS = {"days": 86_400, "hours": 3600, "minutes": 60, "seconds": 1}
TWO_PARTS = r"^-?\d+:\d\d$"
HALF_OF_DAY = r"(?i)\d ?[ap]\.?m\.?$"


def are_clocks(glance: Texts) -> bool:
    """Whether nearly all of these cells are such times. 20 min alone is a number with a unit."""
    lower = pc.utf8_lower(glance)
    n_times = count(pc.or_(matches(lower, WITH_COLONS), matches(lower, WITH_LETTERS)))
    has_several_parts = count(matches(lower, r":|[a-z] ?\d")) > 0
    return has_several_parts and n_times >= MOSTLY * len(glance)


def spelling_of_clocks(texts: Texts) -> Spelling:
    """Whether 20:15 is hours or minutes, if any cell has just two parts."""
    short = texts.filter(matches(texts, TWO_PARTS))
    n_long = count(matches(texts, r"\d:\d\d:\d\d"))
    if len(short) == 0:
        has_hundredths = count(matches(texts, r"^\d+:\d\d[.,]")) > 0
        return Spelling(CLOCK, clock=MINUTES_FIRST if has_hundredths else HOURS_FIRST)
    firsts = digits_of(parts_of(short, r"(?P<first>\d{1,5}):")["first"])
    # A stopwatch shows 59:58, and then 1:00:02.
    if n_long and count(matches(texts, r"^0?0:\d\d:")) == 0 and firsts.max() < 60:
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
    seconds += np.nan_to_num(third) + fraction + SECONDS["days"] * digits_of(parts["days"], 0)
    seconds *= looked_up(parts["minus"], {"": 1, "-": -1})
    if np.isnan(seconds).sum() == texts.null_count:
        return seconds
    parts = parts_of(pc.if_else(matches(lower, r"\d"), lower, None), WITH_LETTERS)
    worded = sum(size * digits_of(parts[name], 0) for name, size in SECONDS.items())
    return np.where(np.isnan(seconds), worded, seconds)


def on_a_full_clock(hours: Floats, half: Texts) -> Floats:
    """The `hours` from 0 to 23, where `half` holds "a" or "p" for those that count to 12."""
    added = looked_up(half, {"a": 0, "p": 12})
    return np.where(np.isnan(added), hours, hours % 12 + added)
