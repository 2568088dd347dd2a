"""One column's histogram in each cluster, one below the other."""

from collections.abc import Sequence

from kmeans_core.tables.describing.distribution import Distribution
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_ui.presentation.charts.marks import Area, Chart, Disc, Line, Spot, box, by_cluster
from kmeans_ui.presentation.palette import NEUTRAL, cluster_color

TALLEST = 0.85


def distribution_chart(found: Distribution, column: str, names: Sequence[str]) -> Chart:
    """The chart of the `column` so called, in the clusters with these `names`."""
    places, half = found.places.tolist() or [0.0], 0.46 * found.width
    first, last = places[0] - found.width / 2, places[-1] + found.width / 2
    margin = 0.07 * (last - first)
    chart = Chart(
        f"{column} in each cluster",
        (first - margin, last),
        (0.9 - len(names), 1),
        found.axis,
        pointing="x",
    )
    chart.caption = "The bars are shares of each cluster's rows."
    for cluster, shares in enumerate(found.shares):
        # A few answers are compared across the clusters. Of a histogram, only the shape is.
        tallest = (found.shares if found.is_of_answers else shares).max(initial=0) or 1
        bars = [
            box(place - half, place + half, -cluster, TALLEST * share / tallest - cluster)
            for place, share in zip(places, shares.tolist(), strict=False)
            if share
        ]
        chart.areas.append(Area(bars, cluster_color(cluster), 0.9))
        chart.lines.append(Line([(first, -cluster), (last, -cluster)], NEUTRAL, opacity=0.5))
        chart.discs.append(Disc((first - margin / 2, TALLEST / 3 - cluster), cluster))
    for place, text, shares in zip(places, found.texts, found.shares.T, strict=False):
        if text:
            figures = [spoken_share(share) for share in shares.round(12).tolist()]
            chart.spots.append(
                Spot((place, 1 - len(names) / 2), [text, *by_cluster(names, figures)])
            )
    return chart
