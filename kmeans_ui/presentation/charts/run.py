"""A finished run: its points in their clusters, and the way that each centroid took."""

import numpy as np

from kmeans_core import Dataset, Trace
from kmeans_core.data.projection import PlaneKind
from kmeans_core.tables.describing.picture import Axis
from kmeans_ui.presentation.charts.marks import Chart, Disc, Dot, Line, ranges_round
from kmeans_ui.presentation.palette import cluster_color


def run_chart(run: Trace, width: float, height: float) -> Chart:
    """The chart for a box of this `width` and `height`, with one scale for both axes."""
    end = run[-1]
    assert end.labels is not None
    # A run that an earlier release pickled has no sample.
    rows, points = run.sample or (np.empty(0, int), end.centers)
    names = tuple(f"column {column + 1}" for column in range(points.shape[1]))
    plane = Dataset(points, np.arange(len(points)), names).plane
    trails = np.stack([plane.project(change.centers) for change in run.changes], axis=1)
    drawn = np.vstack([plane.points, *trails])
    is_strip = plane.kind is PlaneKind.STRIP
    ranges = ranges_round(drawn, width, height, None if is_strip else 1)
    across, up = (Axis(name, {}) for name in plane.names)
    chart = Chart("The end of the run", *ranges, across, None if is_strip else up)
    chart.caption = "The lines are the centroids' ways from the start."
    if 0 < len(rows) < len(end.labels):
        chart.caption += f" It shows a sample of {len(rows):,} points."
    if plane.kind is PlaneKind.PCA:
        chart.caption += f" It is a PCA view of {len(names)} columns."
    for row, (x, y) in zip(rows.tolist(), plane.points.tolist(), strict=False):
        chart.dots.append(Dot((x, y), int(end.labels[row]), ""))
    for cluster, trail in enumerate(trails.tolist()):
        chart.lines.append(Line([(x, y) for x, y in trail], cluster_color(cluster), 2))
        chart.discs.append(Disc(tuple(trail[-1]), cluster))
    return chart
