"""The rows as dots, for the report. The page has its own, which can be zoomed."""

import numpy as np

from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.picture import Picture
from kmeans_core.tables.describing.scatter import axes_on_show, scatter_of
from kmeans_ui.presentation.charts.marks import Area, Chart, Disc, Dot, Line, Words, ranges_round
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.presentation.palette import NEUTRAL, cluster_color

MOST_DOTS = 2000
TITLE = "The rows, coloured by cluster"
NORTH = "↑ N"
OUTLINE_FILL = 0.13


def title_of(picture: Picture) -> str:
    """What the chart of this `picture` is called."""
    return "The territories" if picture.outlines else TITLE


def scatter_chart(result: TableClustering, width: float, height: float) -> Chart:
    """The chart for a box of this `width` and `height`, which matter where it keeps its shape."""
    prepared, clustered = result.prepared, result.clustered
    picture = scatter_of(prepared, clustered, axes_on_show(prepared, clustered, result.focus.axes))
    rows = drawn_rows(prepared.inliers, MOST_DOTS)
    caption = picture.caption
    if len(rows) < len(picture.points):
        caption += f" It shows a sample of {MOST_DOTS:,} rows."
    rows = rows[~np.isnan(picture.points[rows]).any(axis=1)]
    placed = np.flatnonzero(~np.isnan(picture.centers).any(axis=1))
    drawn = np.vstack([picture.points[rows], picture.centers[placed]])
    if picture.scale_bar:
        drawn = np.vstack([drawn, picture.scale_bar.ends])
    ranges = ranges_round(drawn, width, height, picture.aspect)
    chart = Chart(title_of(picture), *ranges, picture.across, picture.up, caption=caption)
    points = np.flatnonzero(prepared.is_inlier)[rows]
    places = map(tuple, picture.points[rows].tolist())
    chart.dots = list(
        map(Dot, places, clustered.labels[points].tolist(), prepared.row_names(points))
    )
    chart.discs = [Disc(tuple(picture.centers[cluster]), cluster) for cluster in placed.tolist()]
    _add_map_marks(chart, picture)
    return chart


def _add_map_marks(chart: Chart, picture: Picture) -> None:
    if (bar := picture.scale_bar) is None:
        return
    for cluster, outline in picture.outlines:
        corners, color = [(x, y) for x, y in outline.tolist()], cluster_color(cluster)
        chart.areas.append(Area([corners], color, OUTLINE_FILL))
        chart.lines.append(Line([*corners, corners[0]], color, 1.5))
    start, end = map(tuple, bar.ends.tolist())
    chart.lines.append(Line([start, end], NEUTRAL, 3))
    corner = chart.x_range[0], float(np.interp(0.97, (0, 1), chart.y_range))
    chart.words += [
        Words(end, [f"\N{NO-BREAK SPACE}{bar.text}"], "right"),
        Words(corner, [NORTH], "right"),
    ]
