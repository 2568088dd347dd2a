"""Dates as people write them. One order of day and month holds for a whole column."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.reading.table import DATE_ORDERS, DAY_FIRST, MONTH_FIRST, YEAR_FIRST, listed
from kmeans_core.tables.spelling import languages
from kmeans_core.tables.spelling.clocks import SECONDS_A_DAY, on_a_full_clock
from kmeans_core.tables.spelling.spelling import DATE, Spelling
from kmeans_core.tables.spelling.texts import (
    MOSTLY,
    Texts,
    different,
    digits_of,
    looked_up,
    parts_of,
)

FIRST_YEAR_OF_TWO_DIGITS = 1940
SAMPLE = 3000
"""If so many dates from all over a column leave no doubt, the rest are not asked."""
PIECE = 25_000
SPREADSHEET_1970 = 25_569
SPREADSHEET_DAYS = (10_000, 80_000)
"""From 1927 to 2119. A smaller number is more likely a year."""
EXAMPLES = {
    DAY_FIRST: ("01/02/25", "1 February"),
    MONTH_FIRST: ("01/02/25", "January 2"),
    YEAR_FIRST: ("25/02/01", "1 February 2025"),
}

_WEEKDAY = r"^(?:\pL+\.?,? +)??"
_TIME = (
    r"(?:[ t,]+(?:\pL+ )?(?P<hour>\d\d?)[:.h](?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?"
    r" ?(?P<half>[ap]?)\.?m?\.? ?(?:z|utc|gmt)?(?:(?P<zone>[-+]\d\d):?(?P<zone_minutes>\d\d)?)?)?"
    r"(?:[ /].*|\.)?$"
)
_MONTH = r"(?P<name>[\pL\pM]{3,})\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_BETWEEN = r"(?:[-/ .,']+|\.? de )"
OPEN_ORDER = r"(?P<first>\d\d?)[-/.] ?(?P<middle>\d\d?)[-/.] ?(?P<last>\d{4}|\d\d)"
"""The one pattern that does not show by itself which number is the day."""
PATTERNS = [
    _WEEKDAY + pattern + _TIME
    for pattern in [
        r"(?P<year>\d{4})[-/.年년] ?(?P<month>\d\d?)[-/.月월] ?(?P<day>\d\d?)[日일]?",
        OPEN_ORDER,
        rf"(?P<day>\d\d?)(?:st|nd|rd|th|er)?{_BETWEEN}?{_MONTH}{_BETWEEN}?{_YEAR}",
        rf"{_MONTH}[- ](?P<day>\d\d?)(?:st|nd|rd|th)?[-, ]+{_YEAR}",
        rf"(?P<year>\d{{4}})[-. ]+{_MONTH}[- ]+(?P<day>\d\d?)",
    ]
] + [
    r"^(?P<year>[12]\d{3})[-/年](?P<month>\d\d)月?$",
    r"^(?P<month>\d\d?)/(?P<year>[12]\d{3})$",
    r"^(?P<year>[12]\d{3})[- ]?q(?P<quarter>[1-4])$",
    rf"^{_MONTH}(?:[-/ ]| de )(?P<year>[12]\d{{3}})$",
]
ROUGH_SHAPE = r"\d\D+\d\d|(^|\D)[12]\d{3}(\D|$)"
"""A number and then a year or a day, or else a year in full."""


def are_dates(glance: Texts) -> bool:
    """Whether most of these cells are dates, and nearly all of those that have a digit."""
    n_with_digits = count(matches(glance, r"\d"))
    lower = pc.utf8_lower(glance)
    # The shape alone rules out most columns, and spares the search for a month's name.
    n_shaped = count(matches(lower, ROUGH_SHAPE))
    if n_shaped < MOSTLY * n_with_digits or n_shaped <= len(glance) / 2:
        return False
    n_read = max(np.count_nonzero(~np.isnan(days)) for days in readings_of(glance).values())
    return bool(n_read >= MOSTLY * n_with_digits)


def read_dates(texts: Texts, spelling: Spelling) -> Floats:
    """Days since 1970, and NaN for what is no date."""
    order, coded = spelling.date_order or MONTH_FIRST, pc.dictionary_encode(texts)

    def read(span: tuple[int, int]) -> Floats:
        return readings_of(coded.dictionary[slice(*span)], [order], months)[order]

    # Each different date is read once. Its month's name is judged beside all the others.
    months = spelling.months or months_in(coded.dictionary)
    days = np.concatenate([*parallel_map(read, spans(len(coded.dictionary), PIECE)), [np.nan]])
    by_cell: Floats = days[np.asarray(coded.indices.fill_null(-1))]
    return by_cell


def months_in(texts: Texts) -> dict[str, float]:
    """The number of each month that the dates name."""
    lower = pc.utf8_lower(texts.filter(matches(texts, r"[^-\d/.:, +]{3}")))
    if len(lower) == 0:
        return {}
    named = (parts_of(lower, pattern)["name"] for pattern in PATTERNS if "<name>" in pattern)
    return languages.months_for(sorted({word for words in named for word in different(words)}))


def readings_of(
    texts: Texts, orders: Sequence[str] = DATE_ORDERS, months: Mapping[str, float] | None = None
) -> dict[str, Floats]:
    """What `read_dates` gives for each of the `orders`. The names of `months` are known."""
    texts = pc.utf8_lower(texts)
    readings = {order: np.full(len(texts), np.nan) for order in orders}
    left = np.flatnonzero(texts.is_valid())
    for pattern in PATTERNS:
        if len(left) == 0:
            break
        parts = parts_of(texts.take(left), pattern)
        is_found = np.asarray(next(iter(parts.values())).is_valid())
        if is_found.any():
            parts = {name: part.filter(is_found) for name, part in parts.items()}
            time = _time_of_day(parts)
            for order, days in readings.items():
                days[left[is_found]] = _days(*_year_month_day(parts, order, months or {})) + time
            left = left[~is_found]
    return readings


def leave_the_order_open(texts: Texts) -> bool:
    """Whether any of the dates is written as 01/02/25 is."""
    return count(matches(texts, rf"^\D*{OPEN_ORDER}")) > 0


def spelling_of_dates(texts: Texts, usual: str) -> Spelling:
    """The order that reads the most dates. `usual` is that of the file's other conventions."""
    if not leave_the_order_open(texts):
        return Spelling(DATE)
    if len(texts) > SAMPLE:
        spelling = spelling_of_dates(_sample_of(texts), usual)
        if spelling.date_order and not spelling.guessed:
            return spelling
    readings = {order: days[~np.isnan(days)] for order, days in readings_of(texts).items()}
    most = max(len(readings[DAY_FIRST]), len(readings[MONTH_FIRST]))
    others = [order for order in (DAY_FIRST, MONTH_FIRST) if len(readings[order]) == most]
    # Nearly any dd/mm/yy can be read with the year first, so one more date proves nothing for that.
    if most < MOSTLY * len(readings[YEAR_FIRST]):
        return Spelling(DATE, date_order=YEAR_FIRST)
    is_close = False
    if len(readings[YEAR_FIRST]) >= MOSTLY * most > 0:
        # Days that are taken for years spread over three decades.
        span, usual_span = np.ptp(readings[YEAR_FIRST]), min(np.ptp(readings[o]) for o in others)
        if span < usual_span / 2:
            return Spelling(DATE, date_order=YEAR_FIRST, guessed=("date_order",))
        is_close = bool(span <= 2 * usual_span and len(readings[YEAR_FIRST]) >= most)
    if len(others) == 1:
        return Spelling(DATE, date_order=others[0], guessed=("date_order",) * is_close)
    if np.array_equal(readings[DAY_FIRST], readings[MONTH_FIRST]):
        return Spelling(DATE, date_order=usual, guessed=("date_order",))
    # Bills and reports fall on one day of each month, far more often than on twelve days of one.
    monthly = [order for order in others if _fall_on_one_day(readings[order])]
    has_dots = count(matches(texts, r"^\d+\. ?\d+\.")) > 0
    order = monthly[0] if monthly else DAY_FIRST if has_dots else usual
    return Spelling(DATE, date_order=order, guessed=("date_order",))


def order_shown_by(texts: Texts, former: str) -> str:
    """The `former` order of a column's dates, unless another plainly reads more of these."""
    if len(texts) > SAMPLE and spelling_of_dates(_sample_of(texts), "") == Spelling(
        DATE, date_order=former
    ):
        return former
    counts = {
        order: np.count_nonzero(~np.isnan(days)) for order, days in readings_of(texts).items()
    }
    best = max([former, DAY_FIRST, MONTH_FIRST], key=counts.__getitem__)
    if YEAR_FIRST in (former, best) or counts[YEAR_FIRST] > 2 * counts[best] > 0:
        best = max([former, *counts], key=counts.__getitem__)
        return best if counts[best] > 2 * counts[former] else former
    return best


def days_of_moments(moments: "pd.Series[Any] | pd.DatetimeIndex") -> Floats:
    """Dates that have a type as days since 1970."""
    since = pd.DatetimeIndex(pd.to_datetime(moments, utc=True)).tz_localize(None).to_numpy()
    seconds: Floats = (since - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return seconds / SECONDS_A_DAY


def days_of_numbers(numbers: Floats) -> Floats:
    """20240305, and a spreadsheet's count of days, to which a date turns if it loses its format."""
    numbers = np.where(np.abs(numbers) < 1e8, numbers, np.nan)
    is_counted = (numbers >= SPREADSHEET_DAYS[0]) & (numbers <= SPREADSHEET_DAYS[1])
    years = np.where(numbers >= 1e7, numbers // 10_000, np.nan)
    written_out = _days(years, numbers // 100 % 100, numbers % 100)
    return np.where(is_counted, numbers - SPREADSHEET_1970, written_out)


def _sample_of(texts: Texts) -> Texts:
    return texts.take(np.linspace(0, len(texts) - 1, SAMPLE, dtype=np.int64))


def _fall_on_one_day(days: Floats) -> bool:
    dates = np.floor(days).astype("datetime64[D]")
    return len(np.unique(dates - dates.astype("datetime64[M]"))) == 1


def _year_month_day(
    parts: dict[str, Texts], order: str, known: Mapping[str, float]
) -> tuple[Floats, Floats, Floats]:
    if "first" in parts:
        first, middle, last = parts["first"], parts["middle"], parts["last"]
        day, month, year = {
            DAY_FIRST: (first, middle, last),
            MONTH_FIRST: (middle, first, last),
            YEAR_FIRST: (last, middle, first),
        }[order]
        return _years(year), digits_of(month), digits_of(day)
    if "name" in parts:
        months = looked_up(
            parts["name"], {**languages.months_for([*known, *different(parts["name"])]), **known}
        )
    elif "quarter" in parts:
        months = 3 * digits_of(parts["quarter"]) - 2
    else:
        months = digits_of(parts["month"])
    days = digits_of(parts["day"]) if "day" in parts else np.ones(len(months))
    return _years(parts["year"]), months, days


def _years(part: Texts) -> Floats:
    years, n_digits = digits_of(part), np.asarray(pc.utf8_length(part))
    in_full = (years - FIRST_YEAR_OF_TWO_DIGITS) % 100 + FIRST_YEAR_OF_TWO_DIGITS
    return np.select([n_digits == 2, n_digits == 4], [in_full, years], np.nan)


def _days(years: Floats, months: Floats, days: Floats) -> Floats:
    is_sound = (months >= 1) & (months <= 12) & (days >= 1) & (years >= 1)
    month = np.where(is_sound, (years - 1970) * 12 + months - 1, 0).astype("datetime64[M]")
    start, end = (each.astype("datetime64[D]").astype(float) for each in (month, month + 1))
    return np.where(is_sound & (days <= end - start), start + days - 1, np.nan)


def _time_of_day(parts: dict[str, Texts]) -> Floats | float:
    """As a share of a day, in universal time."""
    if "hour" not in parts:
        return 0.0
    hours, minutes, seconds, zone, zone_minutes = (
        digits_of(parts[name], 0) for name in ("hour", "minute", "second", "zone", "zone_minutes")
    )
    hours = on_a_full_clock(hours, parts["half"])
    ahead = 60 * zone + np.copysign(zone_minutes, zone)
    return (3600 * hours + 60 * (minutes - ahead) + seconds) / SECONDS_A_DAY


def describe_doubt(names: Sequence[str], order: str) -> str:
    """The note on columns whose dates could be read in another order than this."""
    called = listed(f"“{name}”" for name in names)
    return (
        f"The dates in {called} are ambiguous: one like {EXAMPLES[order][0]} was read as "
        f"{EXAMPLES[order][1]}. If that is wrong, set the order to {other_order(order)}."
    )


def other_order(order: str) -> str:
    """The likeliest order if this one is wrong."""
    return MONTH_FIRST if order == DAY_FIRST else DAY_FIRST
