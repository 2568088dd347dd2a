"""The numbers behind yes/no columns and ordered answers."""

import re
from collections.abc import Iterable, Mapping

import numpy as np

YES = frozenset(
    {"yes", "y", "true", "t", "ja", "oui", "si", "sí", "sim", "checked", "wahr", "vrai"}
)
NO = frozenset({"no", "n", "false", "f", "nein", "non", "não", "unchecked", "falsch", "faux"})
NO_ANSWER = frozenset(
    {"don't know", "dont know", "do not know", "not sure", "unsure", "no answer", "no opinion"}
    | {"not applicable", "prefer not to say", "prefer not to answer", "refused", "unknown"}
)
NUMBERED = re.compile(
    r"\(?(?P<before>-?\d{1,2})(?:\s*[-–=:.)(]\s*[^\W\d].*|\+| or more| stars?)?"
    r"|[^\W\d][^\d]*(?:\(|[-–=:]\s+)(?P<after>\d{1,2})\)?"
)
"""Such as "5 - Very much", "Very much (5)", "5+", "5 stars", or a plain 4 between those."""
BAND = re.compile(r"(?P<under><|under |less than )?\D{0,10}?(?P<from>\d[\d,]*)\D*(\d[\d,]*\D*)?")
"""Such as "18-24", "under 18" or "65 and over"."""
MOST_STEPS = 11


def _two_sided(good: str, bad: str) -> list[list[str]]:
    """The rungs of a scale that runs from very `bad` to very `good`."""
    degrees = [
        ["extremely", "completely", "totally"],
        ["strongly", "very", "highly"],
        ["", "moderately", "mostly", "quite", "fairly"],
        ["somewhat", "tend to", "rather"],
        ["slightly", "a little", "mildly"],
    ]

    def side(word: str) -> list[list[str]]:
        return [
            [text.strip() for how in rung for text in (f"{how} {word}", f"{word} {how}")]
            for rung in degrees
        ]

    middle = ["neutral", "neither", "undecided"]
    middle += [
        f"neither {one} {link} {other}"
        for one, other in [(good, bad), (bad, good)]
        for link in ("nor", "or")
    ]
    return [*side(bad), middle, *side(good)[::-1]]


def _one_sided(quality: str) -> list[list[str]]:
    """The rungs of a scale that runs from none of a `quality` to a great deal of it."""
    degrees = [
        ["not at all", "not"],
        ["not very", "not so", "not too", "slightly", "a little"],
        ["somewhat", "moderately"],
        ["fairly", "quite", ""],
        ["very"],
        ["extremely"],
    ]
    return [[f"{how} {quality}".strip() for how in rung] for rung in degrees]


def _rungs(scale: str) -> list[list[str]]:
    return [rung.split("/") for rung in scale.split(" < ")]


OPPOSITES = {
    "agree": "disagree",
    "satisfied": "dissatisfied",
    "likely": "unlikely",
    "important": "unimportant",
    "happy": "unhappy",
    "comfortable": "uncomfortable",
    "easy": "difficult",
    "positive": "negative",
    "good": "bad",
    "accurate": "inaccurate",
}
QUALITIES = ["", *OPPOSITES, "useful", "interested", "confident", "familiar", "concerned", "well"]
SCALES = [
    *(_two_sided(good, bad) for good, bad in OPPOSITES.items()),
    _two_sided("satisfied", "unsatisfied"),
    *map(_one_sided, QUALITIES),
    _rungs(
        "never < almost never/very rarely < rarely/seldom < occasionally < sometimes "
        "< about half the time < often/frequently < usually/most of the time/very often "
        "< almost always < always"
    ),
    _rungs(
        "never < rarely/seldom < yearly/once a year < a few times a year < monthly/once a month "
        "< a few times a month < weekly/once a week < a few times a week/several times a week "
        "< daily/every day/once a day < several times a day"
    ),
    _rungs("xs < s < m < l < xl < xxl"),
    _rungs("none < very low < low < medium/moderate/average/normal/mid < high < very high"),
    _rungs("none < mild < moderate < severe < very severe"),
    _rungs("very small < small < medium < large < very large"),
    _rungs(
        "terrible/very poor < poor/bad < below average < fair/average/ok/okay/fine/neutral "
        "< above average < good < very good/great < excellent < outstanding"
    ),
    _rungs(
        "not at all/none at all < very little < a little < somewhat/a moderate amount "
        "< quite a bit < a lot/much < very much/a great deal"
    ),
]
"""Each scale is a list of rungs from the lowest, and each rung lists the ways to say it."""
WORDS_BY_SCALE = [{text for rung in scale for text in rung} for scale in SCALES]
SCALE_WORDS = {"", "star", "stars"}.union(*WORDS_BY_SCALE)
DEGREES = ("very ", "not at all", "extremely ", "strongly ", "somewhat ", "slightly ", "or more")


def yes_no_numbers(texts: set[str]) -> dict[str, float] | None:
    """1 for each way to say yes and 0 for no, if the texts are nothing else."""
    given = texts - NO_ANSWER
    if not given or not given <= YES | NO | {"0", "1"} or given <= {"f"}:
        return None
    return {text: float(text in YES or text == "1") for text in sorted(given)}


def numbered_answers(texts: set[str]) -> dict[str, float] | None:
    """The number that each answer carries, if they all carry one and make a short scale."""
    given = [text for text in sorted(texts) if _label_of(text) not in NO_ANSWER]
    matches = {text: NUMBERED.fullmatch(text) for text in given}
    numbers = {
        text: float(match["before"] or match["after"]) for text, match in matches.items() if match
    }
    steps = set(numbers.values())
    if len(numbers) < len(matches) or len(steps) < 2 or max(steps) - min(steps) >= MOST_STEPS:
        return None
    return numbers


def _label_of(text: str) -> str:
    """The words of an answer such as "5 - Very much"."""
    return re.sub(r"[^\w' ]|\d", "", text).strip()


def find_scale(texts: set[str]) -> int | None:
    """The position in `SCALES` of the first scale that has all of these answers."""
    given = texts - NO_ANSWER
    for position, words in enumerate(WORDS_BY_SCALE):
        if len(given) > 1 and given <= words:
            return position
    return None


def order_of(texts: set[str]) -> tuple[dict[str, float], bool]:
    """A number for each text if they have an order, and whether they are surely ordered answers.

    "1. Married" and "18-24" have an order too, but are rather categories.
    """
    if (scale := find_scale(texts)) is not None:
        return scale_numbers(scale, texts), True
    if not all(map(str.isdecimal, texts)) and (numbers := numbered_answers(texts)):
        labels = list(map(_label_of, numbers))
        on_a_scale = [label in SCALE_WORDS or label.startswith(DEGREES) for label in labels]
        return numbers, sum(on_a_scale) >= len(labels) / 2
    return _numbered_bands(texts), False


def _numbered_bands(texts: set[str]) -> dict[str, float]:
    starts = {}
    for text in texts - NO_ANSWER:
        if (match := BAND.fullmatch(text)) is None:
            return {}
        starts[text] = (int(match["from"].replace(",", "")), not match["under"], text)
    in_order = sorted(starts, key=starts.__getitem__)
    return {text: float(number) for number, text in enumerate(in_order, start=1)}


def scale_numbers(scale: int, texts: Iterable[str]) -> dict[str, float]:
    """1, 2, 3 and so on for the rungs of a scale that are in use among `texts`."""
    given = set(texts)
    in_use = [sorted(given.intersection(rung)) for rung in SCALES[scale]]
    return {
        text: float(number)
        for number, rung in enumerate(filter(None, in_use), start=1)
        for text in rung
    }


def number_of_unseen(text: str, answers: Mapping[str, float]) -> float | None:
    """For a rung of their scale that is not among the `answers`, its place beside them."""
    if len(answers) < 2 or _label_of(text) in NO_ANSWER:
        return None
    if (scale := find_scale({text, *answers})) is None:
        numbered = numbered_answers({text, *answers}) or {}
        is_alike = all(numbered.get(known) == number for known, number in answers.items())
        return numbered.get(text) if is_alike else None
    rungs = {word: place for place, rung in enumerate(SCALES[scale]) for word in rung}
    known = dict(sorted((rungs[word], number) for word, number in answers.items() if word in rungs))
    places, numbers = list(known), list(known.values())
    step = np.sign(numbers[-1] - numbers[0])
    return float(np.interp(rungs[text], places, numbers, numbers[0] - step, numbers[-1] + step))
