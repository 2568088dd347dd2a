"""A clustering as a scatter plot, on one scale for both axes."""

from collections.abc import Iterable
from itertools import compress

import numpy as np
import plotly.graph_objects as go

from kmeans_core import Dataset
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.data.projection import Plane, PlaneKind
from kmeans_ui.figures.base import new_figure, plain
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.presentation.numbers import number
from kmeans_ui.presentation.palette import cluster_color, text_color_on

CHART_LIMIT = 2000
"""These charts are SVG, since browsers allow few WebGL ones, and SVG is slow past this."""
MARGIN = 0.07
"""Round the points, as a share of their extent."""
ON_TOP = 1
"""Centroids lie over whatever is added to the figure after them."""
MOST_IN_A_TOOLTIP = 12


def clustering_figure(
    dataset: Dataset,
    labels: Ints,
    centers: Floats | None = None,
    height: int = 340,
    limit: int = CHART_LIMIT,
) -> go.Figure:
    """At most `limit` of the points, coloured by their `labels`, with any `centers` on top.

    The axes depend on the dataset alone, so figures of one dataset match.
    """
    plane, rows = dataset.plane, drawn_rows(dataset, limit)
    figure = plane_figure(plane, height)
    add_points(figure, plane.points[rows], labels[rows], None, height)
    if centers is not None:
        add_centroids(figure, dataset, centers, small=height < 300)
    return figure


def add_points(
    figure: go.Figure, points: Floats, labels: Ints, tooltips: list[str] | None, height: int
) -> None:
    """Draw `points` (n, 2) in their clusters' colours, in a chart of this `height`."""
    # Dots shrink as they multiply, and in a low chart. The curve was fitted by eye.
    size = float(np.clip(26 / max(len(points), 1) ** 0.24, 3.5, 11) * min(height / 340, 1) ** 0.6)
    figure.add_traces(
        [
            {
                "type": "scatter",
                "mode": "markers",
                "x": points[labels == cluster, 0],
                "y": points[labels == cluster, 1],
                "marker": {"color": cluster_color(cluster), "size": size, "opacity": 0.8},
                "hoverinfo": "text+name" if tooltips else "x+y+name",
                "hovertext": tooltips and list(compress(tooltips, labels == cluster)),
                "name": f"cluster {cluster + 1}" if cluster >= 0 else "no cluster",
            }
            for cluster in np.unique(labels).tolist()
        ]
    )


def plane_figure(plane: Plane, height: int) -> go.Figure:
    """Empty axes that fit the plane's points, with one scale for both."""
    figure = new_figure(height, *plane.names)
    fit_with_one_scale(figure, plane.points)
    figure.layout.yaxis.visible = plane.kind is not PlaneKind.STRIP
    return figure


def fit_with_one_scale(figure: go.Figure, points: Floats, aspect: float = 1) -> None:
    """Fit the axes to `points` (n, 2), with a unit upwards as long as `aspect` units across."""
    low, high = points.min(axis=0), points.max(axis=0)
    pad = MARGIN * (high - low).max()
    if pad == 0:
        # All points are in one place. Far from the origin, a pad of 1 would be lost in rounding.
        pad = max(1.0, 1e-9 * np.abs(high).max())
    # Not plain ranges: Plotly widens one to keep the scale, and never narrows it as the box grows.
    across, up = ({"minallowed": low[i] - pad, "maxallowed": high[i] + pad} for i in (0, 1))
    # Set one by one: Plotly's `update` is far slower, and a page has a dozen of these figures.
    x_axis, y_axis = figure.layout.xaxis, figure.layout.yaxis
    for axis, limits in ((x_axis, across), (y_axis, up)):
        axis.autorange = True
        axis.autorangeoptions = limits
        axis.fixedrange = False
    x_axis.showgrid = True
    y_axis.scaleanchor = "x"
    y_axis.scaleratio = aspect


def add_centroids(
    figure: go.Figure, dataset: Dataset, centers: Floats, small: bool = False
) -> None:
    """Draw `centers`, given in the clustered space, as numbered discs."""
    names = dataset.axis_names[:MOST_IN_A_TOOLTIP]
    tooltips = [
        "<br>".join(
            f"{plain(name)}: {number(value, 5)}" for name, value in zip(names, own, strict=False)
        )
        for own in dataset.in_own_units(centers)
    ]
    add_discs(figure, dataset.plane.project(centers), tooltips, small)


def add_discs(figure: go.Figure, centers: Floats, tooltips: list[str], small: bool = False) -> None:
    """Draw a numbered disc at each of the `centers` (k, 2)."""
    colors = [cluster_color(cluster) for cluster in range(len(centers))]
    size = 15 if small or len(centers) > 25 else 22
    # A white halo round a dark outline shows on either theme.
    halo = {"color": "#ffffff", "size": size + 5, "opacity": 1}
    figure.add_scatter(
        x=centers[:, 0],
        y=centers[:, 1],
        mode="markers",
        marker=halo,
        hoverinfo="skip",
        zorder=ON_TOP,
    )
    figure.add_scatter(
        x=centers[:, 0],
        y=centers[:, 1],
        mode="markers+text",
        name="centroid",
        text=[str(cluster + 1) for cluster in range(len(centers))],
        textfont={
            "color": [text_color_on(c) for c in colors],
            "size": size // 2 + 2,
            "weight": 700,
        },
        marker={
            "color": colors,
            "size": size,
            "opacity": 1,
            "line": {"color": "#1d2130", "width": 1.5},
        },
        zorder=ON_TOP,
        hovertext=tooltips,
        hoverinfo="text",
    )


def add_ellipses(
    figure: go.Figure,
    plane: Plane,
    centers: Floats | None,
    covariances: Floats | None,
    clusters: Iterable[int],
) -> None:
    """Outline each Gaussian in the colour of its entry in `clusters`, if there are Gaussians."""
    if centers is None or covariances is None or plane.kind is PlaneKind.STRIP:
        return
    for cluster, center, covariance in zip(clusters, centers, covariances, strict=True):
        x, y = plane.ellipse(center, covariance).T
        line = {"color": cluster_color(cluster), "width": 2}
        figure.add_scatter(x=x, y=y, mode="lines", line=line, hoverinfo="skip")


def make_clickable(figure: go.Figure) -> go.Figure:
    """A thumbnail: no axes, and a click anywhere finds the nearest point."""
    layout = figure.layout
    for axis in (layout.xaxis, layout.yaxis):
        axis.visible = False
        axis.fixedrange = True
    for trace in figure.data:
        trace.hoverinfo = "none"
    layout.hovermode = "closest"
    layout.hoverdistance = -1
    layout.margin = dict.fromkeys("lrtb", 0)
    return figure
