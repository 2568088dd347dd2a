"""Numbers with words or signs round them: Rp 400.000, €2.0M, 55,1 kg, 45+."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.reading.cells.numbers import Column
from kmeans_core.tables.spelling import languages, units
from kmeans_core.tables.spelling.spelling import Spelling
from kmeans_core.tables.spelling.texts import (
    MOSTLY,
    Texts,
    different,
    digits_of,
    is_mostly_read,
    looked_up,
    parts_of,
)

AMOUNT = (
    r"^(?P<before>[^0-9]{0,14})(?P<number>[0-9](?:[0-9.,'’ ]*[0-9])?(?:[eE][-+]?[0-9]+)?)"
    r"(?P<after>[^0-9]{0,20}|[^0-9]{0,12}(?:m|ft)[23])$"
)
BARE_FRACTION = (r"(^|[^\pL0-9])([.,][0-9])", r"\10\2")
FEET_AND_INCHES = r"""^(?P<feet>\d) ?(?:'|’|ft) ?(?P<inches>\d\d?) ?(?:"|”|''|in)?$"""
BOUND_BEFORE = re.compile(r"^([<>≤≥~≈]=?|\+|(under|over|less than|more than|up to|about|ca)\b\.?)")
BOUND_AFTER = re.compile(r"^(\+|[.,]-+)|(\+|\b(or|and) (more|over|above|older|less|under))$")
"""45+ is read as 45, which is all that is known of it. And 400,- is a round sum."""
NAME_WITH_A_NUMBER = r"\d[-._@#]\pL|^\d{5,}[A-JLN-Z]$|\d \p{Lu}\p{Ll}+ \p{Lu}|^\pL+[-_#]\d"
MOST_AFFIXES = 200
FEW = 11
LONGEST_SIGN = 4
SURE_SCALES = ("k", "K", "M", "B", "bn")
"""Other short words are units, as m is metres, unless the column is of money or mixes them."""


class _Affix(NamedTuple):
    """What stands round a number, without its sign and any mark of a bound."""

    sign: int
    before: str
    after: str


class _Parsed:
    """Each cell's number as text, and which of the `affixes` it has."""

    def __init__(self, texts: Texts) -> None:
        parts = parts_of(pc.replace_substring_regex(_in_inches(texts), *BARE_FRACTION), AMOUNT)
        self.numbers = Column("", parts["number"].fill_null(""))
        self.rims = pc.binary_join_element_wise(parts["before"], parts["after"], "0")
        commonest = pc.value_counts(self.rims.drop_null()).to_pylist()
        self.counts = Counter({entry["values"]: entry["counts"] for entry in commonest})
        self.affixes = {rim: _affix_of(rim) for rim, _ in self.counts.most_common(MOST_AFFIXES)}


def read_amounts(texts: Texts, spelling: Spelling) -> Floats:
    """The numbers in the unit of the `spelling`, and NaN for a cell that has none in that unit."""
    parsed = _Parsed(texts)
    factors = {rim: _factor_of(affix, spelling) for rim, affix in parsed.affixes.items()}
    numbers = parsed.numbers.read_with(spelling.decimal or ".")
    with np.errstate(over="ignore", invalid="ignore"):
        return numbers * looked_up(parsed.rims, factors)


def spelling_of_amounts(texts: Texts, usual_mark: str) -> Spelling:
    """The unit, number words and decimal mark that most cells have.

    `usual_mark` is the file's decimal mark, or "" if nothing shows it.
    """
    parsed = _Parsed(texts)
    affixes = list(parsed.affixes.values())
    scales = _scales_among(affixes)
    found: Counter[str] = Counter()
    for rim, affix in parsed.affixes.items():
        found[_unit_of(affix, scales)] += parsed.counts[rim]
    unit = next((unit for unit, _ in found.most_common() if unit), "")
    sign = next((a.before for a in affixes if _unit_of(a, scales) == unit), "")
    if sign and not _is_a_currency(sign, parsed):
        # Room 12 is no amount of rooms.
        unit = ""
    # Fuel is priced to a tenth of a cent.
    in_cents = not scales and not re.search(r"/\w", unit) and _is_money(affixes)
    mark, is_guessed = _decimal_mark(parsed.numbers, usual_mark, in_cents)
    return Spelling(decimal=mark, unit=unit, scales=scales, guessed=("decimal",) * is_guessed)


def are_amounts(glance: Texts) -> bool:
    """Whether nearly all of these cells are measurements, and not names such as Room 12."""
    if len(glance) < 2 or count(matches(_in_inches(glance), AMOUNT)) < MOSTLY * len(glance):
        return False
    parsed = _Parsed(glance)
    is_padded = count(matches(parsed.numbers.cells, "^0[0-9]")) > 0
    if set(parsed.counts) <= {"0", "-0", "+0"} or is_padded or _are_names(glance):
        return False
    spelling = spelling_of_amounts(glance, "")
    n_worded = count(matches(glance, r"[^-+0-9., ]"))
    n_with_unit = sum(
        n
        for rim, n in parsed.counts.items()
        if rim in parsed.affixes and _unit_of(parsed.affixes[rim], spelling.scales)
    )
    # Classes 5A and 10B are no amperes and billions.
    if n_with_unit and not (spelling.unit and n_with_unit >= MOSTLY * n_worded):
        return False
    # A few whole numbers with a word, such as 36 months and 60 months, are categories.
    varies = len(different(glance)) > min(FEW, len(glance) / 2)
    varies = varies or count(matches(glance, r"\d[., ']\d|\p{Sc}")) > 0
    return varies and is_mostly_read(read_amounts(glance, spelling))


def _are_names(glance: Texts) -> bool:
    """Such as 477.jpg, 95745-X, 62365S and 471 Main Street."""
    return count(matches(glance, NAME_WITH_A_NUMBER)) > len(glance) / 2


def _in_inches(texts: Texts) -> Texts:
    """5'11" as one number with its unit, like any other amount."""
    is_height = matches(texts, FEET_AND_INCHES)
    if not count(is_height):
        return texts
    parts = parts_of(texts, FEET_AND_INCHES)
    inches = pa.array(12 * digits_of(parts["feet"]) + digits_of(parts["inches"])).cast(pa.string())
    return pc.if_else(is_height, pc.binary_join_element_wise(inches, "in", " "), texts)


def _affix_of(rim: str) -> _Affix:
    before, _, after = rim.replace("−", "-").replace("–", "-").partition("0")
    after = BOUND_AFTER.sub("", after.strip())
    is_negative = "-" in before or after == "-" or (before[:1], after[-1:]) == ("(", ")")
    before = BOUND_BEFORE.sub("", before.strip("( ")).strip("+- ")
    if is_negative:
        after = after.removesuffix(")").removesuffix("-")
    return _Affix(-1 if is_negative else 1, before, after.strip())


def _first_word(after: str) -> str:
    """What could be a number word: M in M€, and 万 in 万円."""
    found = re.match(r"[万萬億亿千만억천]|[^\s/$€£¥₽₹]+", after)
    return found[0] if found else ""


def _scales_among(affixes: list[_Affix]) -> dict[str, float]:
    """The number words that stand first after the numbers."""
    words = {_first_word(affix.after) for affix in affixes} - {""}
    if not _is_money(affixes) and not any(word in SURE_SCALES for word in words):
        words = {word for word in words if _is_no_unit(word)}
    return languages.scales_for(sorted(words))


def _is_money(affixes: list[_Affix]) -> bool:
    return any(affix.before or _has_a_currency_sign(affix.after) for affix in affixes)


def _is_no_unit(word: str) -> bool:
    return (len(word) > 2 or not word.isascii()) and word[0].isalpha() and not units.is_known(word)


def _unit_of(affix: _Affix, scales: Mapping[str, float]) -> str:
    word = _first_word(affix.after)
    after = affix.after.removeprefix(word) if word in scales else affix.after
    return f"{affix.before} {after.strip()}".strip()


def _factor_of(affix: _Affix, spelling: Spelling) -> float:
    """What a number is multiplied by to be in the column's unit. NaN if it is in another."""
    word, scales = _first_word(affix.after), spelling.scales
    if _unit_of(affix, {}) == spelling.unit:
        scales = {}
    elif word and word not in scales and not units.is_known(spelling.unit):
        # New rows may run to a number word that the first ones did not.
        scales = languages.scales_for([*scales, word]) if scales else _scales_among([affix])
    return affix.sign * scales.get(word, 1.0) * units.factor(_unit_of(affix, scales), spelling.unit)


def _has_a_currency_sign(text: str) -> bool:
    return any(unicodedata.category(letter) == "Sc" for letter in text)


def _is_a_currency(sign: str, parsed: _Parsed) -> bool:
    """K is the kwacha, but K1 and K40.24 are names. Nobody groups the digits of a name."""
    if _has_a_currency_sign(sign):
        return True
    if len(sign) > LONGEST_SIGN:
        return False
    if count(matches(parsed.numbers.cells, r"\d[., ']\d{3}")):
        return True
    values = np.unique(np.nan_to_num(parsed.numbers.read_with(".")))
    has_fractions = count(matches(parsed.numbers.cells, "[.,]")) > 0
    stands_apart = any(rim.startswith(f"{sign} ") for rim in parsed.counts)
    counts_up = not has_fractions and np.ptp(values) < 2 * len(values)
    could_be = (stands_apart and not counts_up) or (has_fractions and len(sign) > 1)
    return bool(could_be) and bool(languages.currencies_of(sign))


def _decimal_mark(numbers: Column, usual: str, in_cents: bool) -> tuple[str, bool]:
    """The mark, and whether it is a guess. What is counted `in_cents` never has three decimals."""
    if numbers.evident_mark or not (cell := numbers.ambiguous_cell):
        return numbers.evident_mark or usual, False
    if in_cents:
        return ("." if "," in cell else ","), True
    return numbers.likely_mark or usual or ".", True
