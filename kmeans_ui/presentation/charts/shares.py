"""Each cluster's share of the rows, beside its share of an amount and its rate of an outcome."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.rounding import spoken, spoken_share
from kmeans_core.tables.planning.row_names import row_noun
from kmeans_core.tables.reading.table import listed
from kmeans_ui.presentation.charts.marks import Area, Chart, Disc, Spot, Words, box, wrapped
from kmeans_ui.presentation.palette import cluster_color

LONGEST_BAR = 0.6
"""Of a panel's width. The figure stands behind it."""
HEADING_CHARACTERS = 42


class _Panel(NamedTuple):
    heading: str
    shares: Floats
    figures: list[str]
    """What a tooltip adds to each share."""


def shares_chart(result: TableClustering) -> Chart:
    """The chart, with a panel for each measure that the `result` has."""
    panels, k = _panels(result), result.k
    headings = [wrapped(panel.heading, HEADING_CHARACTERS // len(panels)) for panel in panels]
    # With few clusters the bars would grow fat.
    n_rows = max(k, 4)
    top = 0.5 + n_rows * 0.075 * (max(map(len, headings)) + 0.3)
    chart = Chart("Each cluster's share", (-0.09 * len(panels), len(panels)), (0.5 - n_rows, top))
    chart.caption = amount_note(result)
    chart.discs = [Disc((-0.05 * len(panels), -cluster), cluster) for cluster in range(k)]
    largest = max(float(np.nan_to_num(panel.shares).max()) for panel in panels)
    for left, (panel, heading) in enumerate(zip(panels, headings, strict=True)):
        chart.words.append(Words((left, 0.5), heading, "above", is_bold=True))
        for cluster, share in enumerate(panel.shares.tolist()):
            right = left + LONGEST_BAR * max(np.nan_to_num(share), 0) / largest
            bar = box(left, right, -cluster - 0.33, -cluster + 0.33)
            chart.areas.append(Area([bar], cluster_color(cluster), 0.9))
            # Where some totals are losses there are no shares, and the total stands in.
            figure = panel.figures[cluster] if np.isnan(share) else spoken_share(share)
            chart.words.append(Words((right + 0.02, -cluster), [figure], "right"))
            lines = [result.names[cluster], f"{panel.heading}: {spoken_share(share)}"]
            chart.spots.append(Spot((left + 0.3, -cluster), [*lines, panel.figures[cluster]]))
    return chart


def amount_note(result: TableClustering) -> str:
    """Which columns the amount adds up, unless its title says so."""
    totals = result.totals
    if totals is None or all(name in totals.title for name in totals.columns):
        return ""
    return f"{totals.title[0].upper()}{totals.title[1:]} adds up {listed(totals.columns)}."


def _panels(result: TableClustering) -> list[_Panel]:
    clustered, totals, rates = result.clustered, result.totals, result.rates
    heading = f"Share of the {row_noun(result.plan)}" + ", by weight" * (
        clustered.weights is not None
    )
    counts = [f"Rows: {n:,}" for n in clustered.n_points.tolist()]
    panels = [_Panel(heading, clustered.sizes / clustered.sizes.sum(), counts)]
    if totals:
        figures = [f"Total: {spoken(total)}" for total in totals.totals.tolist()]
        panels.append(_Panel(f"Share of {totals.title}", totals.shares, figures))
    if rates:
        overall = [f"All rows: {spoken_share(rates.rates[-1])}"] * result.k
        panels.append(_Panel(f"Rate of {rates.title}", rates.rates[:-1], overall))
    return panels
