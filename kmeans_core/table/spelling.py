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

_SPACE = "[ \u00a0\u202f\u2009]"
UNIT = (
    r"(?:[A-Z]{0,2}\$|[€£¥₹₩₽₺₪₫฿¢%‰]|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Kč)"
)
# Applied in order, these leave digits, a sign, points and commas.
TIDYING = [
    ("[−–‒－]", "-"),
    ("([0-9])[dD]([-+][0-9]+)$", r"\1e\2"),
    (rf"^([-+(]?){_SPACE}*{UNIT}{_SPACE}*", r"\1"),
    (rf"{_SPACE}*{UNIT}(\)?)$", r"\1"),
    (r"^\(([0-9.,][^()]*)\)$", r"-\1"),
    (r"^([0-9.,]*[0-9])-$", r"-\1"),
    (rf"^(?:\+|(-)){_SPACE}*([0-9.,])", r"\1\2"),
]
GAP = rf"(?:{_SPACE}|['’])"
_EXPONENT = "(?:[eE][-+]?[0-9]+)?"


def _number(decimal: str, grouping: str) -> str:
    grouped = [rf"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+" for mark in (grouping, GAP)] + [
        rf"[1-9][0-9]?(?:{grouping}[0-9]{{2}})+{grouping}[0-9]{{3}}"
    ] * (grouping == ",")
    whole = f"(?:[0-9]+|{'|'.join(grouped)})"
    return (
        f"^-?(?:(?:{whole}(?:{decimal}[0-9]*)?|{decimal}[0-9]+){_EXPONENT}|[iI][nN][fF](?:inity)?)$"
    )


NUMBER = {".": _number(r"\.", ","), ",": _number(",", r"\.")}
"""By decimal mark."""
PROVES_POINT = r"\.([0-9]{0,2}|[0-9]{4,})([eE]|$)|(^|-)0?\.|[0-9]{4}\."
"""Found in a plain number, this shows that its point cannot be grouping thousands."""
ZERO_PADDED = "^0[0-9]+$"

_TIDYING = [(re.compile(pattern), replacement) for pattern, replacement in TIDYING]
_PLAIN = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_HOPEFUL = re.compile(r"[^0-9]{0,7}[0-9][-+0-9.,dDeE\s'’]*[^0-9]{0,6}|[-+−]?[iI][nN][fF].*")
_EITHER = re.compile("|".join(NUMBER.values()))


def is_missing(cell: str) -> bool:
    return cell.lower() in MISSING


@lru_cache(maxsize=8192)
def is_number(cell: str) -> bool:
    if _PLAIN.fullmatch(cell):
        return True
    if len(cell) > 60 or not _HOPEFUL.fullmatch(cell):
        return False
    for pattern, replacement in _TIDYING:
        cell = pattern.sub(replacement, cell)
    return _EITHER.match(cell) is not None


def is_word(cell: str) -> bool:
    return not is_missing(cell) and not is_number(cell)
