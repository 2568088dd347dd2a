"""Points and starting centroids, read from text in the ways that exercises write them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from kmeans_core import Dataset
from kmeans_core.common.arrays import Floats
from kmeans_core.common.plurals import count_of
from kmeans_core.common.validation import as_points
from kmeans_ui.presentation.working import MOST_COLUMNS, MOST_POINTS, has_working
from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.playhead import FixedStart
from kmeans_ui.scene.point_names import names_for_all
from kmeans_ui.scene.source import Source
from kmeans_ui.scene.typed.notations import in_plain_notation
from kmeans_ui.settings import BY_HAND, EMPTY, Settings

TYPED = "where you typed them"
LONGEST_NAME = 24
LONGEST_TEXT = 20_000
NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:/(\d+))?")
"""A fraction such as 11/3 too, as a centroid often is."""
TOKEN = re.compile(r"[\n;)\]}]|[^\s,;:=()\[\]{}|]+")
ENDS_A_POINT = "\n;)]}"
ROW_TITLE = re.compile(
    r"(#|n[or]|id|obs|observation|row|index|point|case|subject|item|object|sample)\.?", re.I
)
AXIS_TITLE = re.compile(r"x[1_]*", re.I)
FILLERS = {"and", "&", "."}
"""These are passed over, and so are the dashes under a table's heading."""


class Typed(NamedTuple):
    """What stands in the two boxes of the dialog."""

    points: str
    centroids: str


EXAMPLE = Typed("A(1, 1)\nB(2, 1)\nC(1, 3)\nD(4, 3)\nE(5, 5)\nF(6, 4)\nG(7, 6)", "A, C")


@dataclass
class Entry:
    """A point as it was typed. Either part can be missing."""

    name: str = ""
    values: list[float] = field(default_factory=list)


def typed_scene(scene: Scene, points: str, centroids: str, holds_back: bool = False) -> Scene:
    """The `scene` with these typed `points`, at the start of a run from the typed `centroids`.

    Without centroids, the scene's own k and kind of start are used. Raises ValueError.
    """
    dataset = read_points(points)
    start = FixedStart(read_centroids(centroids, dataset), TYPED) if centroids.strip() else None
    k = len(start.centers) if start else min(scene.settings.k, len(dataset))
    old = scene.settings
    init = Settings.init if old.init == BY_HAND else old.init
    settings = replace(old, source=EMPTY, scaling=Settings.scaling, k=k, init=init)
    study = scene.study if scene.source is Source.CANVAS else scene.study.for_other_data()
    typed = Scene(settings, dataset, scene.upload, edited=True, fixed_start=start, study=study)
    return replace(typed, holds_back=holds_back)


def as_typed(scene: Scene) -> Typed:
    """The scene's own points, if they were typed or drawn and are few, or else an example."""
    if scene.settings.source != EMPTY or not has_working(scene.dataset):
        return EXAMPLE
    points = written_out(scene.dataset.points, names_for_all(scene), scene.dataset.axis_names)
    start = "" if scene.start is None else written_out(scene.start).replace("\n", ", ")
    return Typed(points, start)


def read_points(text: str) -> Dataset:
    """The points in `text`, such as "A(2, 10), B(2, 5)", a table, or "2, 4, 10" for one column."""
    text = in_plain_notation(text)
    heading, _, rest = text.partition("\n")
    titles = _entries(heading)
    has_heading = bool(rest) and not any(title.values for title in titles)
    entries = _entries(rest if has_heading else text)
    if not re.search(r"[(\[{]", text) and _are_numbered(entries, titles if has_heading else []):
        entries = [Entry(f"P{entry.values[0]:.0f}", entry.values[1:]) for entry in entries]
    if len(entries) == 1 and len(entries[0].values) > 2 and not _is_one_point(text):
        entries = [Entry("", [value]) for value in entries[0].values]
    elif _are_axes(entries) and len(entries[0].values) > len(entries):
        entries = _turned(entries)
    if not entries:
        raise ValueError("Type at least one point, such as A(2, 10).")
    if len(entries) > MOST_POINTS:
        raise ValueError(
            f"These are {len(entries)} points, and at most {MOST_POINTS} can be typed in. "
            "Upload more as a table."
        )
    d = len(entries[0].values)
    points = _coordinates(entries, d, "Point", "the first has")
    if d > MOST_COLUMNS:
        raise ValueError(f"A typed point can have at most {MOST_COLUMNS} coordinates.")
    names = [entry.name or f"P{row}" for row, entry in enumerate(entries, 1)]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise ValueError(f"Two points are called “{twice}”. Give each a name of its own.")
    axes = [title.name for title in titles[-d:]] if has_heading else []
    axis_names = tuple(axes) if len(axes) == d else usual_axes(d)
    return Dataset(points, np.arange(len(points)), axis_names, point_names=tuple(names))


def read_centroids(text: str, dataset: Dataset) -> Floats:
    """The centroids in `text`, each as coordinates or as the name of one of the points."""
    d = dataset.points.shape[1]
    named = dict(zip(dataset.point_names, dataset.points.tolist(), strict=True))
    named = {name.casefold(): point for name, point in named.items()} | named
    entries = []
    # In "c1 = A4", the first word only says which centroid is meant.
    for entry in _entries(re.sub(r"[^\s,;]+\s*[=:]\s*(?=[^\W\d])", "", in_plain_notation(text))):
        if not entry.values:
            point = named.get(entry.name) or named.get(entry.name.casefold())
            if point is None:
                raise ValueError(f"No point is called “{entry.name}”.")
            entries.append(Entry(entry.name, point))
        elif d == 1:
            entries += [Entry("", [value]) for value in entry.values]
        else:
            entries.append(entry)
    if not entries:
        raise ValueError("Type each centroid as a point's name, or as coordinates such as (2, 10).")
    if len(entries) > len(dataset):
        raise ValueError(
            f"These are {len(entries)} centroids, for only {count_of(len(dataset), 'point')}."
        )
    return _coordinates(entries, d, "Centroid", "the points have")


def written_out(points: Floats, names: Sequence[str] = (), axis_names: Sequence[str] = ()) -> str:
    """Text that is read back as these `points`, one a line, with any `names` and `axis_names`."""
    are_usual = tuple(axis_names) in ((), usual_axes(points.shape[1]))
    lines = [] if are_usual else [", ".join("_".join(name.split()) for name in axis_names)]
    for name, point in zip_longest(names, points.tolist(), fillvalue=""):
        values = ", ".join(repr(value).removesuffix(".0") for value in point)
        lines.append(f"{name}({values})")
    return "\n".join(lines)


def _are_numbered(rows: list[Entry], titles: list[Entry]) -> bool:
    """Whether a table's first column only numbers its rows, as under the heading "Obs X1 X2".

    Raises ValueError, with a question, if it may or may not.
    """
    width = min((len(row.values) for row in rows), default=0)
    if width < 2 or any(row.name for row in rows):
        return False
    firsts = [row.values[0] for row in rows]
    if len(set(firsts)) < len(firsts) or not all(first.is_integer() for first in firsts):
        return False
    if len(titles) >= width and ROW_TITLE.fullmatch(titles[-width].name):
        return True
    counts_up = firsts in ([*range(len(rows))], [*range(1, len(rows) + 1)])
    if len(titles) == width - 1:
        return counts_up
    is_an_axis = bool(titles) and AXIS_TITLE.fullmatch(titles[0].name) is not None
    if counts_up and width > 2 and len(rows) > 2 and not is_an_axis:
        raise ValueError(
            "Does the first column only number the rows? If so, give it the title #, in a first "
            "line such as “# x y”. If it is a coordinate, put each point in brackets."
        )
    return False


def _is_one_point(text: str) -> bool:
    """A bare list of numbers is one column, but A(1, 2, 3) is one point."""
    return re.search(r"\w\(", text) is not None


def _are_axes(entries: list[Entry]) -> bool:
    """As in "x: 1, 2, 4" and "y: 1, 1, 3"."""
    return [entry.name.casefold() for entry in entries] in (["x", "y"], ["x", "y", "z"])


def _turned(axes: list[Entry]) -> list[Entry]:
    rows = _coordinates(axes, len(axes[0].values), "Row", "the first has")
    return [Entry("", point) for point in rows.T.tolist()]


def _entries(text: str) -> list[Entry]:
    entries = [Entry()]
    for token in TOKEN.findall(text):
        if token in ENDS_A_POINT:
            entries.append(Entry())
        elif found := NUMBER.fullmatch(token):
            if found[2] and not float(found[2]):
                raise ValueError(f"“{token}” divides by 0.")
            entries[-1].values.append(float(found[1]) / float(found[2] or 1))
        elif token not in FILLERS and token.strip("-"):
            entries.append(Entry(token[:LONGEST_NAME]))
    return [entry for entry in entries if entry.name or entry.values]


def _coordinates(entries: list[Entry], d: int, kind: str, others_have: str) -> Floats:
    for place, entry in enumerate(entries, 1):
        who = f"“{entry.name}”" if entry.name else f"{kind} {place}"
        if not entry.values:
            raise ValueError(f"{who} has no coordinates. A name is one word, as in A(2, 10).")
        if len(entry.values) != d:
            has = count_of(len(entry.values), "coordinate")
            raise ValueError(f"{who} has {has}, where {others_have} {d}.")
    return as_points([entry.values for entry in entries], f"A {kind.lower()}")


def usual_axes(d: int) -> tuple[str, ...]:
    """What `d` columns are called if nobody has named them."""
    return ("x", "y", "z")[:d] if d <= 3 else tuple(f"x{axis + 1}" for axis in range(d))
