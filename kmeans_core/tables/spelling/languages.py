"""The world's month names, number words and currency signs, from Unicode's data in Babel.

Loading all languages is slow, so ask only once a column's values give cause.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, Literal, NamedTuple

ENGLISH = ("en", "en_GB", "en_IN")
OFFICIAL = ("official", "de_facto_official")
SPOKEN_SCALES = {"m": 1e6, "mn": 1e6, "mm": 1e6, "bn": 1e9, "tn": 1e12, "lakh": 1e5, "crore": 1e7}
"""As the English-speaking press has them. Unicode's data has these only in part."""
LENGTHS: tuple[Literal["narrow", "short", "long"], ...] = ("narrow", "short", "long")
SECONDS = {"day": 86_400, "hour": 3600, "minute": 60, "second": 1}
LACKING_SCALES = {"tsd": 1e3}
"""German's short word for a thousand is not there at all."""


class Language(NamedTuple):
    """One language's words, each as `plain` gives it."""

    months: dict[str, int]
    scales: dict[str, float]
    """What a word after a number multiplies it by."""
    time_units: dict[str, str]
    """For each word, "year", "month", "day" or "hour"."""
    seconds: dict[str, float]
    """For each word for a length of time, however short, how long that is."""
    currencies: dict[str, set[str]]
    """For each sign, the codes of the currencies that it can stand for."""


def plain(word: str) -> str:
    """A word without its case, its accents and its full stops."""
    letters = unicodedata.normalize("NFKD", word.casefold().replace("ı", "i"))  # noqa: RUF001
    bare = re.sub("[\u0300-\u036f\u200b-\u200f.]", "", letters)
    return " ".join(unicodedata.normalize("NFC", bare).split())


def months_for(words: Iterable[str]) -> dict[str, float]:
    """The number of each of the `words` that names a month, in the language that knows most."""
    return _in_one_language("months", words)


def english_months() -> dict[str, float]:
    """The number of each month's English names, which are quick to load."""
    return {name: float(number) for name, number in _english().months.items()}


def scales_for(words: Iterable[str]) -> dict[str, float]:
    """As `months_for`, for words such as K and Mio. Beside "jt", M is an Indonesian billion."""
    return _in_one_language("scales", words)


def seconds_for(words: Iterable[str]) -> dict[str, float]:
    """As `months_for`, for words such as h and Min."""
    return _in_one_language("seconds", words)


def time_unit_of(word: str) -> str | None:
    """What the word means, such as "year", if it is a unit of time in some language."""
    key = plain(word)
    return next((each.time_units[key] for each in _languages() if key in each.time_units), None)


def currencies_of(sign: str) -> set[str]:
    """The codes of the currencies that the `sign` can stand for."""
    from babel.core import get_global

    if sign in get_global("all_currencies"):
        return {sign}
    return {code for each in _languages() for code in each.currencies.get(plain(sign), ())}


def _in_one_language(part: str, words: Iterable[str]) -> dict[str, float]:
    keys = {word: plain(word) for word in words}
    best: dict[str, float] = {}
    for language in _languages() if keys else ():
        known = getattr(language, part)
        found = {word: float(known[key]) for word, key in keys.items() if key in known}
        best = max(best, found, key=len)
        if len(best) == len(keys):
            break
    return best


def _languages() -> Iterator[Language]:
    """English first, which usually spares loading the rest."""
    yield _english()
    yield from _others()


@cache
def _english() -> Language:
    english = _gathered(ENGLISH[:2])
    # In India T stands for a thousand, and elsewhere for a trillion.
    scales = _gathered(ENGLISH[2:]).scales | english.scales | SPOKEN_SCALES
    return english._replace(scales=scales, seconds=_gathered(ENGLISH[1:]).seconds | english.seconds)


@cache
def _others() -> list[Language]:
    """Each language that is official somewhere, those of the most countries first."""
    from babel import localedata
    from babel.core import get_global

    locales = defaultdict(list)
    for country, spoken in sorted(get_global("territory_languages").items()):
        for language, facts in spoken.items():
            if facts.get("official_status") in OFFICIAL and localedata.exists(language):
                locales[language].append(f"{language}_{country}")
    in_order = sorted(locales, key=lambda language: (-len(locales[language]), language))
    found = [_gathered([each, *filter(localedata.exists, locales[each])]) for each in in_order]
    # Babel would keep all that it has loaded, which is 100 MB.
    localedata.clear_caches()
    return found


def _gathered(locales: Iterable[str]) -> Language:
    """The words of one language. Its first locale has the last word."""
    from babel import Locale

    first, *variants = (Locale.parse(name) for name in locales)
    language = Language(
        {}, dict(LACKING_SCALES), _time_units(first), _seconds(first), defaultdict(set)
    )
    for locale in [*variants, first]:
        for widths in locale.months.values():
            for width in ("abbreviated", "wide"):
                language.months.update({plain(name): n for n, name in widths[width].items()})
        for code, sign in locale.currency_symbols.items():
            language.currencies[plain(sign)].add(code)
        for by_plural in locale.compact_decimal_formats.values():
            for patterns in by_plural.values():
                language.scales.update(_scales(patterns))
    return language


def _scales(patterns: Mapping[str, Any]) -> Iterator[tuple[str, float]]:
    """A pattern such as 00K for 10,000 says that K is a thousand."""
    for size, pattern in patterns.items():
        if found := re.fullmatch(r"(0+)([^0;]+)", pattern.pattern.replace("'", "")):
            yield plain(found[2]), int(size) / 10 ** (len(found[1]) - 1)


def _time_units(locale: Any) -> dict[str, str]:
    from babel.units import format_unit

    words = {}
    for unit in ("hour", "day", "month", "year"):
        # In the singular, since a plural counts them.
        text = format_unit(1, f"duration-{unit}", "long", locale=locale)
        words[plain(re.sub(r"\d", "", text))] = unit
    return words


def _seconds(locale: Any) -> dict[str, float]:
    from babel.units import format_unit

    return {
        plain(re.sub(r"\d", "", format_unit(n, f"duration-{unit}", length, locale=locale))): size
        for unit, size in SECONDS.items()
        for length in LENGTHS
        for n in (1, 2, 5)
    }
