"""A short name for each cluster, from what sets it apart."""

import re
from collections import Counter

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.data.scaling import fit_scaling
from kmeans_core.tables.describing.rounding import spoken_place, spoken_turn
from kmeans_core.tables.planning import cycles, globe
from kmeans_core.tables.planning.column_names import without_unit
from kmeans_core.tables.planning.features import Source, feature_sources
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows

NOTABLE = 0.45
"""A centre this many standard deviations from the overall mean is worth a mention."""
UNITS = frozenset({"mm", "cm", "m", "km", "mg", "g", "kg", "ml", "ms", "usd", "eur", "pct"})
ORDINARY_WORD = "[A-Z][a-z]{2,}|In|At|Of|To|[A-Z]{4,}"
OVERLAP_COST = 0.4
"""A trait loses up to this share of its strength for repeating what a stronger one says."""
LONGEST_LABEL = 26
MOST_CONSIDERED = 8
MOST_WORDS = 4
"""A column name with more is a question, and is quoted."""
LONGEST_NAME = 120
ORDINARY = "Near the average"


def name_clusters(prepared: Prepared, centers: Floats) -> tuple[str, ...]:
    """A different name for each of the `centers`."""
    if len(centers) == 1:
        return ("All rows",)
    if prepared.is_of_places:
        places = zip(*globe.to_degrees(centers), strict=True)
        return _numbered([f"Around {spoken_place(*place)}" for place in places])
    points = prepared.inliers.points
    scaling = fit_scaling(points, "standard")
    deviations = scaling.apply(centers)
    weights = 1 if prepared.encoder.weights is None else prepared.encoder.weights.clip(max=1)
    sources = prepared.encoder.sources
    sample = scaling.apply(points[sample_rows(len(points), 1000)])
    in_own_units = prepared.encoder.scaling.undo(centers)
    traits = [
        _traits(sources, own, _telling(own * weights, sample), center)
        for own, center in zip(deviations, in_own_units, strict=True)
    ]
    names = [_joined(own[:2]) for own in traits]
    counts = Counter(names)
    longer = [_joined(own[:3]) for own in traits]
    names = [name if counts[name] == 1 else more for name, more in zip(names, longer, strict=True)]
    return _numbered(_graded(names, np.abs(deviations).max(axis=1)))


def label_of(name: str) -> str:
    """A column's name as it reads in a sentence: in words, without its unit, and short."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", without_unit(name))
    words = re.sub(r"_+|(?<=[^\W\d])\.(?=[^\W\d])", " ", parted).split() or [name]
    if len(words) > 1 and words[-1] in UNITS:
        words.pop()
    # GDP and Fe2O3 keep their capitals, and BALANCE and Age lose them.
    plain = [word.lower() if re.fullmatch(ORDINARY_WORD, word) else word for word in words]
    label = " ".join(plain)
    return label if len(label) <= LONGEST_LABEL else label[: LONGEST_LABEL - 1].rstrip() + "…"


def _gist(question: str) -> str:
    """A question's closing words, since those of one survey tend to open alike."""
    words = question.split()
    while len(" ".join(words)) > LONGEST_LABEL and len(words) > 1:
        words.pop(0)
    return ("…" if len(words) < len(question.split()) else "") + " ".join(words)[:LONGEST_LABEL]


def _telling(deviations: Floats, sample: Floats) -> list[int]:
    """The features in which a cluster stands out, the best first. `sample` is standardised."""
    strengths = np.where(np.abs(deviations) >= NOTABLE, np.abs(deviations), 0)
    chosen: list[int] = []
    while strengths.any() and len(chosen) < MOST_CONSIDERED:
        chosen.append(best := int(strengths.argmax()))
        correlations = (sample[:, best] @ sample / len(sample)).clip(-1, 1)
        strengths *= 1 - OVERLAP_COST * correlations**2
        strengths[best] = 0
    return chosen


def _traits(
    sources: tuple[Source, ...], deviations: Floats, features: list[int], center: Floats
) -> list[str]:
    """These `features` of a cluster, in words. Its `center` is not scaled."""
    by_feature = feature_sources(sources)
    categories = [
        category
        for source in sources
        for category in source.categories or [None] * len(source.names)
    ]
    traits = []
    for feature in features:
        column, is_high = by_feature[feature].column, deviations[feature] > 0
        label = label_of(column.name)
        if period := by_feature[feature].period:
            on_dial = center[[source is by_feature[feature] for source in by_feature]]
            middle = cycles.from_circle(on_dial[np.newaxis], period)[0]
            traits.append(f"{label} around {spoken_turn(round(middle), period)}")
        elif column.treatment == Treatment.TICKS:
            traits.append(
                f"{'with' if is_high else 'without'} {label_of(categories[feature] or '')}"
            )
        elif column.kind == Kind.TICK_BOX and column.answers:
            traits.append(f"{'with' if is_high else 'without'} {_ticked(column)}")
        elif (category := categories[feature]) is not None:
            # What a cluster lacks says less than what it has.
            traits += [f"{label} {label_of(category)}"] if is_high else []
        elif len(column.name.split()) > MOST_WORDS or column.name.endswith("?"):
            words = (
                ("no to", "yes to")
                if column.treatment == Treatment.YES_NO
                else ("low on", "high on")
            )
            traits.append(f"{words[int(is_high)]} “{_gist(column.name)}”")
        elif column.treatment == Treatment.YES_NO:
            traits.append(f"{'with' if is_high else 'without'} {label}")
        elif column.treatment == Treatment.DATE:
            traits.append(f"{'late' if is_high else 'early'} {label}")
        else:
            traits.append(f"{'high' if is_high else 'low'} {label}")
    return list(dict.fromkeys(traits))


def _ticked(column: ColumnPlan) -> str:
    """The answer of a tick box, unless that is only an x or a "Selected" and its name says more."""
    answer = max(column.answers, key=column.answers.__getitem__)
    says_little = len(answer) < 3 or f"not {answer}" in column.answers
    return label_of(column.name if says_little else answer)


def _joined(traits: list[str]) -> str:
    name = ", ".join(traits) or ORDINARY
    return name[0].upper() + name[1:]


def _graded(names: list[str], extremes: Floats) -> list[str]:
    """Of clusters with one name, the one that lies furthest out is "very" high or low."""
    graded = list(names)
    for name, count in Counter(names).items():
        if count > 1 and name.startswith(("High ", "Low ")):
            alike = [cluster for cluster, other in enumerate(names) if other == name]
            graded[max(alike, key=lambda cluster: extremes[cluster])] = (
                f"Very {name[0].lower()}{name[1:]}"
            )
    return graded


def _numbered(names: list[str]) -> tuple[str, ...]:
    counts = Counter(names)
    return tuple(
        name if counts[name] == 1 else f"{name} ({number})" for number, name in enumerate(names, 1)
    )


def tidy_name(name: str) -> str:
    """A name that a person gave, on one line and of bounded length."""
    # JSON can spell half a character, which nothing downstream can encode.
    return " ".join(name.encode(errors="replace").decode().split())[:LONGEST_NAME]
