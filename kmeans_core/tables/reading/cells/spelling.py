"""How numbers and missing values are written. The patterns suit both Python and Arrow."""

import re
from functools import lru_cache

MISSING = frozenset(
    {
        "",
        "-",
        "--",
        "---",
        "–",
        "—",
        "?",
        ".",
        "..",
        "...",
        "…",
        ":",
        "*",
        "**",
        "***",
        "****",
        "*****",
        "\\n",
    }
    | {"na", "n/a", "n.a.", "n.a", "<na>", "nan", "-nan", "nd", "n.d.", "n/d", "k.a."}
    | {"null", "(null)", "none", "nil", "missing", "unknown", "(blank)"}
    | {"#n/a", "#na", "#nv", "#div/0!", "#value!", "#ref!", "#num!", "#null!", "#name?"}
)

ASCII_FOR = {
    chr(zero + digit): str(digit) for zero in (0xFF10, 0x0660, 0x06F0) for digit in range(10)
} | dict(zip("\uff0e\uff0c\uff0b\uff05\uff08\uff09\uff04\u066b\u066c", ".,+%()$.,", strict=True))
"""Full-width, Arabic and Persian digits, with the signs that go with them."""
OTHER_DIGITS = f"[{''.join(ASCII_FOR)}]"

_SPACE = "[ \u00a0\u202f\u2009]"
UNIT = (
    r"(?:[A-Z]{0,2}\$|[€£¥￥₹₩₽₺₪₫฿¢%‰]"
    r"|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Kč)"
)
# Applied in order, these leave digits, a sign, points and commas.
TIDYING = [
    ("[−–‒－]", "-"),  # −5
    ("([0-9])[dD]([-+][0-9]+)$", r"\1e\2"),  # Fortran's 1.5D+03
    (rf"^([-+(]?){_SPACE}*{UNIT}{_SPACE}*", r"\1"),  # $ 5
    (rf"{_SPACE}*{UNIT}(\)?)$", r"\1"),  # 5 %
    (r"^\(([0-9.,][^()]*)\)$", r"-\1"),  # An accountant's (5)
    (r"^([0-9.,]*[0-9])-$", r"-\1"),  # 5-
    (rf"^(?:\+|(-)){_SPACE}*([0-9.,])", r"\1\2"),  # +5 and - 5
]
GAP = rf"(?:{_SPACE}|['’])"
"""What groups thousands whatever the decimal mark is: 1 234 or 1'234."""
_EXPONENT = "(?:[eE][-+]?[0-9]+)?"


def _number(decimal: str, grouping: str) -> str:
    """The pattern of a number with this decimal mark, and this mark between thousands."""
    wholes = ["[0-9]+"]
    wholes += [rf"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+" for mark in (grouping, GAP)]
    if grouping == ",":
        # The Indian way: 12,34,567.
        wholes.append(r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")
    whole = f"(?:{'|'.join(wholes)})"
    finite = f"(?:{whole}(?:{decimal}[0-9]*)?|{decimal}[0-9]+){_EXPONENT}"
    return f"^-?(?:{finite}|[iI][nN][fF](?:inity)?)$"


NUMBER = {".": _number(r"\.", ","), ",": _number(",", r"\.")}
"""By decimal mark."""
PROVES_POINT = r"\.([0-9]{0,2}|[0-9]{4,})([eE]|$)|(^|-)0?\.|[0-9]{4}\."
"""Found in a plain number, this shows that its point cannot be grouping thousands."""
ZERO_PADDED = "^0[0-9]+$"

_TIDYING = [(re.compile(pattern), replacement) for pattern, replacement in TIDYING]
_PLAIN = re.compile(r"-?[0-9]+(\.[0-9]+)?")
# A quick test that rules out most words before the slow tidying.
_NUMBER_LIKE = re.compile(r"[^0-9]{0,7}[0-9][-+0-9.,dDeE\s'’]*[^0-9]{0,6}|[-+−]?[iI][nN][fF].*")
_LONGEST_NUMBER = 60
_TO_ASCII = str.maketrans(ASCII_FOR)
_EITHER = re.compile("|".join(NUMBER.values()))
_MEASURE = re.compile(
    r"-?\d+(:\d\d){1,2}([.,]\d+)?( ?[apAP]\.?[mM]\.?)?"  # 0:20:15
    r"|[^\d\s]{0,4}\s?\d[\d\s]*[.,]\d[\d.,]*[^\d]{0,12}"  # Rp 400.000
    r"|[^\w\s]{0,2}\d+(\s\d{3})*\s?[^\d\s,;|][^\d,;|]{0,11}"  # 55 kg
)


def is_missing(cell: str) -> bool:
    """Whether the cell is empty, or spells a missing value."""
    return cell.lower() in MISSING


@lru_cache(maxsize=8192)
def is_number(cell: str) -> bool:
    """Whether the cell is a number, with either decimal mark."""
    if _PLAIN.fullmatch(cell):
        return True
    if len(cell) > _LONGEST_NUMBER:
        return False
    cell = cell.translate(_TO_ASCII)
    if not _NUMBER_LIKE.fullmatch(cell):
        return False
    for pattern, replacement in _TIDYING:
        cell = pattern.sub(replacement, cell)
    return _EITHER.match(cell) is not None


def is_word(cell: str) -> bool:
    """Whether the cell is neither a number nor missing."""
    return not is_missing(cell) and not is_number(cell)


def is_measure(cell: str) -> bool:
    """Whether the cell looks like a number with a unit, or a length of time. A plan reads those."""
    return len(cell) <= _LONGEST_NUMBER and _MEASURE.fullmatch(cell) is not None
