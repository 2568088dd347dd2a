"""A short name for each cluster, from what sets it apart."""

from collections import Counter

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.data.scaling import Scaling
from kmeans_core.tables.describing.column_labels import Label, is_a_question, label_of, labels_for
from kmeans_core.tables.describing.curve_names import curve_traits
from kmeans_core.tables.describing.profile import is_a_length_of_time
from kmeans_core.tables.describing.rounding import (
    spoken,
    spoken_clock,
    spoken_date,
    spoken_place,
    spoken_share,
    spoken_turn,
)
from kmeans_core.tables.planning import cycles, globe
from kmeans_core.tables.planning.features import feature_sources
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows

NOTABLE = 0.45
"""A centre this many standard deviations from the overall mean is worth a mention."""
OVERLAP_COST = 0.4
"""A trait loses up to this share of its strength for repeating what a stronger one says."""
LONGEST_LABEL = 45
"""A trait that is longer makes a name by itself."""
MOST_CONSIDERED = 8
MOST_DECIMALS = 6
LONGEST_NAME = 1000
ORDINARY = "mid-range"
GRADED = ("high ", "low ", "many ", "few ")

Traits = list[list[str]]
"""For each cluster, the parts of its name."""


def name_clusters(prepared: Prepared, centers: Floats) -> tuple[str, ...]:
    """A different name for each of the `centers`."""
    if len(centers) == 1:
        return ("All rows",)
    if prepared.is_of_places:
        return _numbered(_name_places(prepared.dataset.in_own_units(centers)))
    columns = _Columns(prepared, centers)
    traits = columns.curve_traits() or columns.traits()
    shown = [own[: 1 if len(own[0]) > LONGEST_LABEL else 2] for own in traits]
    for alike in _alike(shown):
        for cluster in alike:
            shown[cluster] = traits[cluster][: len(shown[cluster]) + 1]
    for alike in _alike(shown):
        # The one that lies furthest out is "very" high or low.
        furthest = max(alike, key=lambda cluster: np.abs(columns.deviations[cluster]).max())
        if shown[furthest][0].startswith(GRADED):
            shown[furthest] = [f"very {shown[furthest][0]}", *shown[furthest][1:]]
    for _ in range(MOST_CONSIDERED):
        for alike in _alike(shown):
            columns.tell_apart(shown, alike)
    names = (tidy_name(", ".join(own)) for own in shown)
    return _numbered([name[0].upper() + name[1:] for name in names])


def _name_places(centers: Floats) -> list[str]:
    places = list(zip(*globe.to_degrees(centers), strict=True))
    for decimals in range(1, MOST_DECIMALS + 1):
        names = [f"Around {spoken_place(*place, decimals)}" for place in places]
        if len(set(names)) == len(names):
            break
    return names


def _alike(traits: Traits) -> list[list[int]]:
    """Each set of clusters that would share a name."""
    by_name: dict[tuple[str, ...], list[int]] = {}
    for cluster, own in enumerate(traits):
        by_name.setdefault(tuple(own), []).append(cluster)
    return [clusters for clusters in by_name.values() if len(clusters) > 1]


class _Columns:
    """The numbers of the points, which are called features, and the words for them."""

    def __init__(self, prepared: Prepared, centers: Floats) -> None:
        points, weights = prepared.inliers.matrix, prepared.inlier_weights
        (means, variances), encoder = prepared.moments, prepared.encoder
        scaling = Scaling("standard", means, np.where(variances > 0, np.sqrt(variances), 1))
        self.prepared, self.deviations = prepared, scaling.apply(centers)
        self.sample = points[sample_rows(len(points), 1000, weights)]
        self.scores = scaling.apply(self.sample)
        self.strengths = self.deviations * (
            1 if encoder.weights is None else encoder.weights.clip(max=1)
        )
        self.centers = prepared.dataset.in_own_units(centers)
        self.sources = feature_sources(encoder.sources)
        self.categories = [
            category
            for source in encoder.sources
            for category in source.categories or [None] * len(source.names)
        ]
        self.labels = labels_for([source.column.name for source in encoder.sources])

    def traits(self) -> Traits:
        """For each cluster, all in which it stands out."""
        found = []
        for cluster, strengths in enumerate(self.strengths):
            said = (self._trait(cluster, feature) for feature in _telling(strengths, self.scores))
            found.append(list(dict.fromkeys(filter(None, said))) or self._ordinary())
        return found

    def curve_traits(self) -> Traits | None:
        """The same for curves, if nearly all that is clustered is a sequence."""
        names, sequence = [source.column.name for source in self.sources], self.prepared.sequence
        steps = [name for name in sequence.names if name in names] if sequence else []
        if len(steps) < 0.8 * len(names):
            return None
        features = [names.index(name) for name in steps]
        rows = self.prepared.dataset.in_own_units(self.sample)[:, features]
        return curve_traits(steps, self.centers[:, features], rows, self.prepared.is_by_shape)

    def tell_apart(self, traits: Traits, alike: list[int]) -> None:
        """Add to the `traits` of clusters that are `alike` the figure in which they differ most."""
        feature = int(np.ptp(self.strengths[alike], axis=0).argmax())
        if not (gaps := np.diff(np.unique(self.centers[alike, feature]))).any():
            return
        vague = {self._trait(cluster, feature) for cluster in alike} | set(self._ordinary())
        for cluster in alike:
            figure = self._figure(cluster, feature, float(gaps.min()))
            if figure not in traits[cluster]:
                traits[cluster] = [*(t for t in traits[cluster] if t not in vague), figure]

    def _ordinary(self) -> list[str]:
        telling = np.argsort(-np.ptp(self.strengths, axis=0), kind="stable")
        texts = list(dict.fromkeys(self._label(feature).text for feature in telling))[:2]
        return [f"{ORDINARY} {text}" for text in texts]

    def _label(self, feature: int) -> Label:
        return self.labels[self.sources[feature].column.name]

    def _trait(self, cluster: int, feature: int) -> str:
        column, is_high = self.sources[feature].column, self.deviations[cluster, feature] > 0
        label, category = self._label(feature), self.categories[feature]
        having = "with" if is_high else "without"
        if self.sources[feature].period:
            return self._turn(cluster, feature, to_the_minute=False)
        if column.treatment == Treatment.TICKS:
            return f"{having} {label_of(category or '')}"
        if column.kind == Kind.TICK_BOX and column.answers:
            return f"{having} {_ticked(column)}"
        if category is not None:
            # What a cluster lacks says less than what it has.
            return f"{label.text} {label_of(category)}" if is_high else ""
        if column.treatment == Treatment.YES_NO:
            answer = "yes to" if is_high else "no to"
            return f"{answer if is_a_question(column.name) else having} {label.text}"
        if column.treatment == Treatment.DATE:
            return f"{'late' if is_high else 'early'} {label.text}"
        return f"{label.high if is_high else label.low} {label.text}"

    def _turn(self, cluster: int, feature: int, to_the_minute: bool) -> str:
        source = self.sources[feature]
        on_dial = self.centers[cluster, [other is source for other in self.sources]]
        middle = float(cycles.from_circle(on_dial[np.newaxis], source.period)[0])
        turn = spoken_turn(middle if to_the_minute else round(middle), source.period)
        return f"{self._label(feature).text} around {turn}"

    def _figure(self, cluster: int, feature: int, least_gap: float) -> str:
        source, value = self.sources[feature], float(self.centers[cluster, feature])
        text, category = self._label(feature).text, self.categories[feature]
        if source.period:
            return self._turn(cluster, feature, to_the_minute=True)
        if category is not None:
            # Rounding leaves a share of none a little off 0.
            return f"{spoken_share(abs(round(value, 9)))} {text} {label_of(category)}"
        if source.column.treatment == Treatment.YES_NO:
            return f"{spoken_share(value)} with {text}"
        if source.column.treatment == Treatment.DATE:
            return f"{text} around {spoken_date(value)}"
        if source.in_shape:
            return f"{text} at {spoken(value, least_gap)} deviations"
        is_a_length = is_a_length_of_time(source.column, self.centers[:, feature])
        return (
            f"{text} around {spoken_clock(value) if is_a_length else spoken(value, 5 * least_gap)}"
        )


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


def _ticked(column: ColumnPlan) -> str:
    """The answer of a tick box, unless that is only an x or a "Selected" and its name says more."""
    answer = max(column.answers, key=column.answers.__getitem__)
    says_little = len(answer) < 3 or f"not {answer}" in column.answers
    return label_of(column.name if says_little else answer)


def _numbered(names: list[str]) -> tuple[str, ...]:
    """The last resort, for centres that no figure tells apart."""
    counts = Counter(names)
    return tuple(
        name if counts[name] == 1 else f"{name} ({number})" for number, name in enumerate(names, 1)
    )


def tidy_name(name: str) -> str:
    """A name that a person gave, on one line and of bounded length."""
    # JSON can spell half a character, which nothing downstream can encode.
    return " ".join(name.encode(errors="replace").decode().split())[:LONGEST_NAME]
