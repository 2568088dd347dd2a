"""The rows as dots, for the report. The page has its own, which can be zoomed."""

import numpy as np

from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.scatter import axes_on_show, scatter_of
from kmeans_ui.presentation.charts.marks import Chart, Disc, Dot
from kmeans_ui.presentation.drawn_rows import drawn_rows

MOST_DOTS = 2000
MARGIN = 1.12
TITLE = "The rows, coloured by cluster"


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
    low, high = (drawn.min(axis=0), drawn.max(axis=0)) if len(drawn) else np.zeros((2, 2))
    room = np.array([width, height])
    scales = room / (MARGIN * np.where(high > low, high - low, np.maximum(np.abs(high), 1)))
    if picture.aspect:
        scales = min(scales[0], scales[1] / picture.aspect) * np.array([1, picture.aspect])
    (left, bottom), (right, top) = ((low + high + way * room / scales) / 2 for way in (-1, 1))
    chart = Chart(TITLE, (left, right), (bottom, top), picture.across, picture.up, caption=caption)
    points = np.flatnonzero(prepared.is_inlier)[rows]
    places = map(tuple, picture.points[rows].tolist())
    chart.dots = list(
        map(Dot, places, clustered.labels[points].tolist(), prepared.row_names(points))
    )
    chart.discs = [Disc(tuple(picture.centers[cluster]), cluster) for cluster in placed.tolist()]
    return chart
