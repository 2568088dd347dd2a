"""A bar for each cluster at each k, and ribbons for the rows that go from one to the next."""

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.picture import Axis
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.splits import Level, Splits
from kmeans_ui.presentation.charts.marks import (
    Area,
    Chart,
    Disc,
    Point,
    Spot,
    Words,
    box,
    by_cluster,
)
from kmeans_ui.presentation.palette import ACCENT, cluster_color

HALF_BAR = 0.13
GAPS = 0.2
"""The share of the height that lies between the bars of the largest k."""
LEAST_RIBBON = 0.003
RIBBON_STEPS = np.linspace(0, 1, 11)


def splits_chart(splits: Splits, shown: int) -> Chart:
    """The chart, in the colours of the clusters at k = `shown`."""
    levels = splits.levels
    first, last = min(levels), max(levels)
    axis = Axis("k", {float(k): str(k) for k in levels})
    chart = Chart(
        "How the clusters split as k grows",
        (first - 0.5, last + 0.75),
        (-0.02, 1.1),
        axis,
        pointing="x",
    )
    chart.caption = "Ribbons are rows. On top is the share of the variance that is explained."
    if not splits.are_exact:
        chart.caption += " The other values of k were fitted on a sample."
    chart.areas.append(Area([box(shown - 0.32, shown + 0.32, -0.02, 1.1)], ACCENT, 0.13))
    tops = {k: _tops(level, GAPS / max(last - 1, 1)) for k, level in levels.items()}
    ribbons: dict[int, list[list[Point]]] = {}
    bars: dict[int, list[list[Point]]] = {}
    for k, level in levels.items():
        heights = (1 - GAPS) * level.shares
        for cluster, (top, height) in enumerate(zip(tops[k], heights, strict=True)):
            bar = box(k - HALF_BAR, k + HALF_BAR, top - height, top)
            bars.setdefault(int(level.kin[cluster]), []).append(bar)
            if k == shown:
                chart.discs.append(Disc((k, top - height / 2), cluster))
        if level.flows is not None:
            before = levels[k - 1]
            for source, target, outline in _ribbons(k, before, level, tops[k - 1], tops[k]):
                # A ribbon takes the colour of its end that is the finer cut of what is on show.
                kin = level.kin[target] if k <= shown else before.kin[source]
                ribbons.setdefault(int(kin), []).append(outline)
        explained = spoken_share(level.explained)
        chart.words.append(Words((k, 1.05), [explained if k > 1 else ""], is_bold=k == shown))
        figures = list(map(spoken_share, level.shares.tolist()))
        lines = [f"k = {k} explains {explained}", *by_cluster(level.names, figures)]
        chart.spots.append(Spot((k, 0.5), lines, k))
    chart.areas += [Area(own, cluster_color(kin), 0.3) for kin, own in ribbons.items()]
    chart.areas += [Area(own, cluster_color(kin)) for kin, own in bars.items()]
    return chart


def _tops(level: Level, gap: float) -> Floats:
    """Where each cluster's bar begins, so that the bars of a level are centred."""
    steps = (1 - GAPS) * level.shares[level.order] + gap
    tops = np.empty(len(steps))
    tops[level.order] = (1 + steps.sum() - gap) / 2 - (np.cumsum(steps) - steps)
    return tops


def _ribbons(
    k: int, before: Level, level: Level, left_tops: Floats, right_tops: Floats
) -> list[tuple[int, int, list[Point]]]:
    assert level.flows is not None
    across = k - 1 + HALF_BAR + (1 - 2 * HALF_BAR) * RIBBON_STEPS
    eased = RIBBON_STEPS**2 * (3 - 2 * RIBBON_STEPS)
    left, right, found = left_tops.copy(), right_tops.copy(), []
    for source in before.order:
        for target in level.order:
            height = (1 - GAPS) * level.flows[source, target]
            if height >= LEAST_RIBBON:
                upper = left[source] + (right[target] - left[source]) * eased
                xs, ys = np.append(across, across[::-1]), np.append(upper, upper[::-1] - height)
                found.append((source, target, list(zip(xs.tolist(), ys.tolist(), strict=True))))
            left[source] -= height
            right[target] -= height
    return found
