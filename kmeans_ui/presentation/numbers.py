"""One way to write numbers, on every page."""

import math
from collections import Counter

ROUNDING = 1e-9
"""Two results that differ by less than this share are reported as equal."""
TRUE_MINUS = str.maketrans("-", "−")


def number(value: float, digits: int = 4) -> str:
    """About `digits` significant figures, in plain notation where that stays readable."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e10:
        text = f"{value:.{digits - 1}e}"
    else:
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
        text = f"{value:,.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    return text.translate(TRUE_MINUS)


def contrasted(before: float, after: float) -> tuple[str, str]:
    """Two numbers with enough figures to show that they differ."""
    digits = next((n for n in range(4, 10) if number(before, n) != number(after, n)), 4)
    return number(before, digits), number(after, digits)


def told_apart(values: list[float]) -> list[str]:
    """Values more than `ROUNDING` apart, each with enough figures to be unlike the rest."""
    texts = [number(value) for value in values]
    for digits in range(5, 12):
        counts = Counter(texts)
        # Alike ones gain a figure together, so that they can be compared digit by digit.
        texts = [
            number(value, digits) if counts[text] > 1 else text
            for value, text in zip(values, texts, strict=True)
        ]
    return texts


def duration(seconds: float) -> str:
    """A time in seconds, or in milliseconds if it is under one."""
    return f"{number(seconds, 3)} s" if seconds >= 1 else f"{number(1000 * seconds, 3)} ms"


def score(value: float) -> str:
    """A figure that lies between -1 and 1."""
    return "undefined" if math.isnan(value) else f"{value:.4f}".translate(TRUE_MINUS)


def percent(share: float) -> str:
    """A share as a percentage with two figures, or more if it would pass for 100%."""
    would_round_to_100 = 0.995 <= share < 1
    return f"{number(100 * share, 4 if would_round_to_100 else 2)}%"
