"""One way to write numbers and users' text, on every page."""

import math
import re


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
    return text.replace("-", "−")


def contrasted(before: float, after: float) -> tuple[str, str]:
    """Two numbers with enough figures to show that they differ."""
    digits = next((n for n in range(4, 10) if number(before, n) != number(after, n)), 4)
    return number(before, digits), number(after, digits)


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def as_text(text: str) -> str:
    """Make Markdown show `text` as it is.

    Escapes alone do not stop Streamlit from finding addresses, emoji codes and arrows, so an
    invisible joiner goes before and after the marks that those depend on.
    """
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))
    marks = r"\\[:@>=]|(?<=[wW]{3})\\\.|(?<=[-<])\\-"
    return re.sub(marks, "\N{WORD JOINER}\\g<0>\N{WORD JOINER}", escaped)


def duration(seconds: float) -> str:
    return f"{number(seconds, 3)} s" if seconds >= 1 else f"{number(1000 * seconds, 3)} ms"


def score(value: float) -> str:
    """A figure that lies between -1 and 1."""
    return "undefined" if math.isnan(value) else f"{value:.4f}".replace("-", "−")


def percent(share: float) -> str:
    """Two figures, and a third where those would round a part up to the whole."""
    return f"{number(100 * share, 4 if 0.995 <= share < 1 else 2)}%"
