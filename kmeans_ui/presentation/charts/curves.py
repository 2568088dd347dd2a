"""Each cluster's mean curve, in a band that holds the middle half of its rows."""

from collections.abc import Sequence

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.curves import Curves
from kmeans_core.tables.describing.picture import Axis
from kmeans_core.tables.describing.rounding import spoken
from kmeans_ui.presentation.charts.marks import (
    Area,
    Chart,
    Disc,
    Line,
    Point,
    Spot,
    box,
    by_cluster,
)
from kmeans_ui.presentation.palette import NEUTRAL, cluster_color

TICK_CHARACTERS = 56
"""So many fit side by side below the chart."""
MOST_BANDS = 8


def curves_chart(curves: Curves, names: Sequence[str]) -> Chart:
    """The chart of these `curves`, whose clusters have these `names`."""
    places, k = curves.places, len(names)
    shown = np.stack(
        [curves.drawn, curves.lows, curves.highs] if k <= MOST_BANDS else [curves.drawn]
    )
    low, high = float(np.nanmin(shown)), float(np.nanmax(shown))
    pad, margin = 0.06 * (high - low) or 1, 0.03 * float(np.ptp(places))
    n_ticks = max(TICK_CHARACTERS // (max(map(len, curves.names)) + 2), 2)
    step = -(-len(places) // n_ticks)
    ticks = dict(zip(places[::step].tolist(), curves.names[::step], strict=True))
    chart = Chart(
        "The clusters as curves",
        (float(places[0]) - margin, float(places[-1]) + margin),
        (low - pad, high + pad),
        Axis("", ticks),
        Axis(curves.title),
        pointing="x",
        caption="Each band holds the middle half of a cluster's rows." if k <= MOST_BANDS else "",
    )
    _grey_out_the_unclustered(chart, curves)
    for cluster, curve in enumerate(curves.drawn):
        color = cluster_color(cluster)
        if k <= MOST_BANDS:
            band = (
                _points(places, curves.lows[cluster]) + _points(places, curves.highs[cluster])[::-1]
            )
            chart.areas.append(Area([band], color, 0.15))
        chart.lines.append(Line(_points(places, curve), color, 2.5))
        # Its number goes where it is furthest from all the others.
        others = np.nan_to_num(np.delete(curves.drawn, cluster, axis=0), nan=np.inf)
        clear = np.nan_to_num(np.abs(others - curve).min(axis=0, initial=high - low), nan=-1)
        if clear.max() >= 0:
            chart.discs.append(Disc((places[clear.argmax()], curve[clear.argmax()]), cluster))
    spread = float(np.nanstd(curves.means))
    for place, name, means in zip(places.tolist(), curves.names, curves.means.T, strict=True):
        figures = [spoken(mean, spread) for mean in means.tolist()]
        chart.spots.append(
            Spot((place, (low + high) / 2), [f"{name}, mean", *by_cluster(names, figures)], name)
        )
    return chart


def _grey_out_the_unclustered(chart: Chart, curves: Curves) -> None:
    """The names speak only of the clustered stretch, and a peak outside it would belie them."""
    first, last = curves.clustered
    ends = [(0, first), (last, len(curves.places) - 1)]
    outside = [box(curves.places[a], curves.places[b], *chart.y_range) for a, b in ends if a < b]
    if outside:
        chart.areas.append(Area(outside, NEUTRAL, 0.16))
        stretch = f"{curves.names[first]} to {curves.names[last]}"
        chart.caption = f"The clusters and their names go by {stretch}. {chart.caption}".rstrip()


def _points(places: Floats, values: Floats) -> list[Point]:
    known = ~np.isnan(values)
    return list(zip(places[known].tolist(), values[known].tolist(), strict=True))
