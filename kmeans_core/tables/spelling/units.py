"""Whether two units are one, and how the commonest turn into each other."""

import math

from kmeans_core.tables.spelling import languages

FAMILIES: list[dict[str, float]] = [
    {"mg": 1e-3, "g": 1, "kg": 1e3, "t": 1e6, "lb": 453.59237, "oz": 28.349523125},
    {"mm": 1e-3, "cm": 1e-2, "m": 1, "km": 1e3, "in": 0.0254, "ft": 0.3048, "mi": 1609.344},
    {"ml": 1e-3, "cl": 1e-2, "l": 1},
    {"ms": 1e-3, "s": 1, "sec": 1, "min": 60, "h": 3600, "hr": 3600, "day": 86_400},
    {"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12},
]
"""Each unit, as a multiple of one of its family."""
IN_FULL = {
    "gram": "g",
    "kilogram": "kg",
    "kilo": "kg",
    "pound": "lb",
    "mile": "mi",
    "hour": "h",
    "minute": "min",
    "second": "s",
} | {
    f"{prefix}{unit}{ending}": f"{prefix[:1]}{unit[0]}"
    for prefix in ("", "kilo", "centi", "milli")
    for unit in ("met", "lit")
    for ending in ("re", "er")
}
SHORTEST_STEM = 3


def _key(unit: str) -> str:
    """In its short form, without its case."""
    key = languages.plain(unit)
    key = key.removesuffix("s") if len(key) > 2 else key
    return IN_FULL.get(key, key)


def is_known(unit: str) -> bool:
    """Whether the `unit` is in one of the `FAMILIES`."""
    return any(_key(unit) in family for family in FAMILIES)


def factor(given: str, wanted: str) -> float:
    """What turns a number in one unit into one in the other, or NaN. "" goes with any unit."""
    one, other = _key(given), _key(wanted)
    if not one or one == other or ("%" in (one, other) and "" in (one, other)):
        return 1.0
    for family in FAMILIES:
        if one in family and other in family:
            return family[one] / family[other]
    # A word may be cut short, or take an ending after some numbers.
    shorter, longer = sorted([one, other], key=len)
    if len(shorter) >= SHORTEST_STEM and longer.startswith(shorter) and longer.isalpha():
        return 1.0
    if is_known(given) or is_known(wanted):
        return math.nan
    currencies = languages.currencies_of(given)
    is_alike = not other or not currencies.isdisjoint(languages.currencies_of(wanted))
    return 1.0 if currencies and is_alike else math.nan
