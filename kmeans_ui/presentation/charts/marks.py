"""What a chart is made of. All places are in the units of its axes."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.picture import Axis

Point: TypeAlias = tuple[float, float]
MARGIN = 1.12


class Area(NamedTuple):
    """Filled outlines, all in one colour."""

    outlines: list[list[Point]]
    color: str
    opacity: float = 1.0


class Line(NamedTuple):
    """A line through some points."""

    points: list[Point]
    color: str
    width: float = 1.0
    opacity: float = 1.0


class Dot(NamedTuple):
    """A row of the table, which is called `title`."""

    at: Point
    cluster: int
    title: str


class Disc(NamedTuple):
    """A cluster's number on its colour."""

    at: Point
    cluster: int


class Words(NamedTuple):
    """Lines of text: centred on a point, to its right, or above it and to its right."""

    at: Point
    lines: list[str]
    side: Literal["middle", "right", "above"] = "middle"
    is_bold: bool = False


class Spot(NamedTuple):
    """A place that shows these `lines` under the pointer. A click on it picks its `value`."""

    at: Point
    lines: list[str]
    value: str | int | None = None


@dataclass
class Chart:
    """A chart.

    Attributes
    ----------
    title : what it shows.
    x_range, y_range : the ends of its axes.
    across, up : the axes, or None for one that is not drawn.
    pointing : which coordinate of the pointer finds a spot: "x", "y", or both for "closest".
    caption : how to read it.
    """

    title: str
    x_range: Point
    y_range: Point
    across: Axis | None = None
    up: Axis | None = None
    pointing: Literal["x", "y", "closest"] = "closest"
    caption: str = ""
    areas: list[Area] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    discs: list[Disc] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)


def box(left: float, right: float, bottom: float, top: float) -> list[Point]:
    """The outline of a rectangle."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def ranges_round(
    drawn: Floats, width: float, height: float, aspect: float | None
) -> tuple[Point, Point]:
    """The ends of axes that hold the `drawn` points. With an `aspect`, shapes are kept."""
    low, high = (drawn.min(axis=0), drawn.max(axis=0)) if len(drawn) else np.zeros((2, 2))
    room = np.array([width, height])
    scales = room / (MARGIN * np.where(high > low, high - low, np.maximum(np.abs(high), 1)))
    if aspect:
        scales = min(scales[0], scales[1] / aspect) * np.array([1, aspect])
    (left, bottom), (right, top) = ((low + high + way * room / scales) / 2 for way in (-1, 1))
    return (left, right), (bottom, top)


def wrapped(text: str, width: int) -> list[str]:
    """The text in lines of at most `width` characters."""
    return textwrap.wrap(text, width) or [""]


def by_cluster(names: Sequence[str], figures: Sequence[str], most: int = 12) -> list[str]:
    """A tooltip's lines: each cluster's figure, after its number and before its name."""
    pairs = enumerate(zip(figures, names, strict=True), start=1)
    lines = [
        f"{n}: {figure} · {textwrap.shorten(name, 48, placeholder='…')}"
        for n, (figure, name) in pairs
    ]
    return lines if len(lines) <= most else [*lines[:most], f"and {len(lines) - most} more"]
