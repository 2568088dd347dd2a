"""Numbers with as many digits as a person would say."""

import math

import numpy as np

NO_VALUE = "no value"
LARGE_NUMBERS = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")]


def spoken(value: float, spread: float = 0.0) -> str:
    """Three figures; or, given its column's standard deviation, as many as tell rows apart."""
    if math.isnan(value):
        return NO_VALUE
    exponent = math.floor(math.log10(abs(value))) - 2 if value else 0
    if spread > 0:
        coarsest = math.floor(math.log10(spread / 5))
        exponent = min(max(exponent, coarsest - 1), coarsest)
    return written(round(value, -exponent), exponent)


def spoken_total(total: float) -> str:
    """To the last whole unit, or if it is small, with the digits that tell near totals apart."""
    is_full = (total == round(total) or abs(total) >= 1000) and abs(total) < 1e15
    return f"{total:,.0f}".replace("-", "−") if is_full else spoken(total, abs(total) / 100)


def written(value: float, exponent: int) -> str:
    """A `value` whose last digit that counts is that of 10 to this `exponent`."""
    if value == 0:
        return "0"
    if not 1e-6 <= abs(value) < 1e15:
        digits = math.floor(math.log10(abs(value))) - exponent
        return f"{value:.{min(max(digits, 0), 15)}e}".replace("-", "−")
    for size, word in LARGE_NUMBERS:
        places = round(math.log10(size)) - exponent
        if abs(value) >= size and places <= 2:
            return f"{_plain(value / size, places)} {word}"
    return _plain(value, -exponent)


def _plain(value: float, decimals: int) -> str:
    # Four digits need no comma, and a year must have none.
    comma = "," if abs(value) >= 10_000 else ""
    text = f"{value:{comma}.{max(decimals, 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def spoken_share(share: float) -> str:
    """A whole percentage, which says 0% and 100% only if it is so."""
    if math.isnan(share):
        return NO_VALUE
    if 0 < share < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 else f"{share:.0%}"


def spoken_date(days: float) -> str:
    """A date that is given in days since 1970."""
    if math.isnan(days):
        return NO_VALUE
    return str(np.datetime64(math.floor(days), "D"))


def spoken_place(latitude: float, longitude: float, decimals: int = 1) -> str:
    """Such as "33.9°S 151.2°E"."""
    north, east = "N" if latitude >= 0 else "S", "E" if longitude >= 0 else "W"
    return f"{abs(latitude):.{decimals}f}°{north} {abs(longitude):.{decimals}f}°{east}"


def spoken_clock(seconds: float) -> str:
    """A length of time, as 0:20:15."""
    if math.isnan(seconds):
        return NO_VALUE
    minutes, rest = divmod(round(abs(seconds)), 60)
    return f"{'−' if seconds <= -0.5 else ''}{minutes // 60}:{minutes % 60:02}:{rest:02}"


def spoken_turn(value: float, period: int) -> str:
    """An hour of the day, as 23:40, or a bearing, as 350°."""
    if math.isnan(value):
        return NO_VALUE
    if period == 360:
        return f"{round(value) % period}°"
    minutes = round(60 * value) % (60 * period)
    return f"{minutes // 60}:{minutes % 60:02}"
