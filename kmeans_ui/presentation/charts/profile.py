"""A line for each column that tells the clusters apart, with a disc for each cluster."""

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.contrasts import Contrast, contrasts_in
from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.describing.picture import Axis, round_ticks
from kmeans_core.tables.describing.rounding import spoken
from kmeans_core.tables.planning import Plan
from kmeans_ui.presentation.charts.marks import (
    Area,
    Chart,
    Disc,
    Line,
    Spot,
    Words,
    box,
    by_cluster,
    wrapped,
)
from kmeans_ui.presentation.palette import ACCENT, NEUTRAL

LINE_WIDTH = 58
EXTRA_LINE = 0.42
"""The height of a further line of text, where a column with one line has 1."""
TOUCHING = 0.022
"""Discs that lie closer than this share of the axis make way for each other."""


def profile_chart(
    description: Description, plan: Plan, height: int = 7, marked: str | None = None
) -> Chart:
    """As many columns as fit in `height` lines, with the one called `marked` shaded."""
    contrasts: list[Contrast] = []
    labels, used = [], 0.0
    for contrast in contrasts_in(description, plan, height):
        label = wrapped(_label(contrast), LINE_WIDTH)
        if contrasts and used + _height_of(label) > height:
            break
        contrasts.append(contrast)
        labels.append(label)
        used += _height_of(label)
    deviations = np.concatenate([[-0.5, 0.5], *(contrast.deviations for contrast in contrasts)])
    pad = 0.06 * np.ptp(deviations)
    left, right = float(deviations.min() - pad), float(deviations.max() + pad)
    ticks = {
        t: f"{'+' * (t > 0)}{spoken(t)}" if t else "all rows" for t in round_ticks(left, right)
    }
    axis = Axis("standard deviations from the mean", ticks)
    bottom = -max(used, min(height, 4)) - 0.1
    chart = Chart("What tells the clusters apart", (left, right), (bottom, 0), axis, pointing="y")
    n_left_out = len(description.columns) - len(contrasts)
    chart.caption = f"The {len(contrasts)} most telling columns." if n_left_out else ""
    names, top = [cluster.name for cluster in description.clusters], 0.0
    for contrast, label in zip(contrasts, labels, strict=True):
        y = top - _height_of(label) + 0.27
        if contrast.column == marked:
            chart.areas.append(Area([box(left, right, y - 0.3, top - 0.03)], ACCENT, 0.1))
        chart.lines.append(Line([(left, y), (right, y)], NEUTRAL, opacity=0.3))
        reach = [(float(contrast.deviations.min()), y), (float(contrast.deviations.max()), y)]
        chart.lines += [
            Line(reach, NEUTRAL, 3, 0.6),
            Line([(0, y - 0.15), (0, y + 0.15)], NEUTRAL, 2),
        ]
        chart.words.append(Words((left, y + 0.25), label, "above"))
        places = _making_way(contrast.deviations, TOUCHING * (right - left))
        chart.discs += [Disc((x, y), cluster) for cluster, x in enumerate(places.tolist())]
        heading = wrapped(f"{contrast.title}, {contrast.measure}", LINE_WIDTH)
        lines = [*heading, *by_cluster(names, contrast.cells), f"All rows: {contrast.overall}"]
        chart.spots.append(Spot((0, y + 0.2), lines, contrast.column))
        top -= _height_of(label)
    return chart


def _label(contrast: Contrast) -> str:
    """With the figures at both ends, for those who cannot point at it."""
    low, high = (contrast.cells[end] for end in contrast.ends)
    return f"{contrast.title}: {low if low == high else f'{low} to {high}'}"


def _height_of(label: list[str]) -> float:
    return 1 + EXTRA_LINE * (len(label) - 1)


def _making_way(places: Floats, room: float) -> Floats:
    """The nearest places, in the same order, at which no disc hides another's number."""
    room = min(room, room * 8 / len(places))
    order, steps = np.argsort(places, kind="stable"), room * np.arange(len(places))
    closed_up = places[order] - steps
    from_below, from_above = (
        np.maximum.accumulate(closed_up),
        np.minimum.accumulate(closed_up[::-1]),
    )
    moved = np.empty_like(places)
    moved[order] = (from_below + from_above[::-1]) / 2 + steps
    return moved
