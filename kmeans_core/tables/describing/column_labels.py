"""What a cluster's name calls a column."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from kmeans_core.tables.planning.column_names import without_unit, word_set

UNITS = frozenset({"mm", "cm", "m", "km", "mg", "g", "kg", "ml", "ms", "usd", "eur", "pct"})
ORDINARY_WORD = "[A-Z][a-z]{2,}|In|At|Of|To|[A-Z]{4,}"
MOST_WORDS = 4
"""A column name with more is a question, and is quoted."""
COUNTING = re.compile(r"(?i)(num|number|nbr|nb|n|cnt|count|no(?= of))( of)? (?=\w.*s\b)")
AMOUNT = re.compile(r"(?i)(mnt|amt) (?=\w)")
TIME_SPANS = word_set("seconds minutes hours days weeks months years")
ABBREVIATION = re.compile(r"[B-DF-HJ-NP-TV-XZ]?[b-df-hj-np-tv-xz]{1,4}\d*(?<=..)")
"""A short word that has no vowel, and is not in capitals."""
OUR_OPENINGS = ("total ", "mean ", "days since last ", "number of ", "commonest ")


class Label(NamedTuple):
    """A column in a sentence, with the words for much and for little of it."""

    text: str
    high: str = "high"
    low: str = "low"


def label_of(name: str) -> str:
    """A column's name as it reads in a sentence: in words, and without its unit."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", without_unit(name))
    words = re.sub(r"_+|(?<=[^\W\d])\.(?=[^\W\d])", " ", parted).split() or [name]
    if len(words) > 1 and words[-1] in UNITS:
        words.pop()
    # GDP and Fe2O3 keep their capitals, and BALANCE and Age lose them.
    return " ".join(word.lower() if re.fullmatch(ORDINARY_WORD, word) else word for word in words)


def is_a_question(name: str) -> bool:
    """Whether the name is a sentence, which would not read well after "high"."""
    is_long = len(name.split()) > MOST_WORDS and not name.startswith(OUR_OPENINGS)
    return is_long or name.endswith("?")


def labels_for(names: Sequence[str]) -> dict[str, Label]:
    """A label for each of a table's columns. Those that would share one keep their names."""
    questions = _without_their_opening([name for name in names if is_a_question(name)])
    labels = {
        name: Label(f"“{questions[name]}”", "high on", "low on")
        if name in questions
        else _label(name)
        for name in names
    }
    counts = Counter(label.text.lower() for label in labels.values())
    return {
        name: label if counts[label.text.lower()] == 1 else Label(name)
        for name, label in labels.items()
    }


def _label(name: str) -> Label:
    text = label_of(name)
    is_counted = bool(COUNTING.match(text)) or text.partition(" ")[0] in TIME_SPANS
    opening = COUNTING.match(text) or AMOUNT.match(text)
    text = text[opening.end() :] if opening else text
    is_ours = name.startswith(OUR_OPENINGS)
    # Taken apart, DtCustomer would read no better, and could no longer be searched for.
    if any(map(ABBREVIATION.fullmatch, text.split())) and not (opening or is_ours):
        return Label(without_unit(name))
    return Label(text, "many", "few") if is_counted else Label(text)


def _without_their_opening(questions: list[str]) -> dict[str, str]:
    """The questions of a grid all open alike, up to a dash, a colon or a bracket."""
    parts = {
        name: re.fullmatch(r"(.+?)(?:[:?] (?:- |\[)?| - | \[)(.+?)\]?", name) for name in questions
    }
    openings = Counter(found[1] for found in parts.values() if found)
    return {
        name: found[2] if found and openings[found[1]] > 1 else name
        for name, found in parts.items()
    }
