"""The map of starts as a chart: each cell in the colour of the minimum that it leads to."""

import numpy as np
import plotly.graph_objects as go

from kmeans_core import Dataset
from kmeans_core.common.arrays import Floats
from kmeans_core.experiments.starts.start_map import StartMap
from kmeans_ui.figures.scatter import add_centroids, plane_figure
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.views.starts.minima import minimum_colors

MAP_HEIGHT = 500
POINTS_ON_MAP = 700


def map_figure(dataset: Dataset, found: StartMap, start: Floats, names: list[str]) -> go.Figure:
    """The cells under the points and the `start`. `names` has one for each minimum."""
    figure, minima = plane_figure(dataset.plane, MAP_HEIGHT), found.minima
    colors, cells = minimum_colors(minima.inertia), minima.of_run.reshape(len(found.ys), -1)
    edges = np.linspace(0, 1, len(colors) + 1)
    figure.add_heatmap(
        x=found.xs,
        y=found.ys if len(found.ys) > 1 else np.array([-0.2, 0.2]) * np.ptp(found.xs),
        z=cells,
        zmin=-0.5,
        zmax=len(colors) - 0.5,
        colorscale=[[edge, color] for i, color in enumerate(colors) for edge in edges[i : i + 2]],
        showscale=False,
        hoverinfo="skip",
    )
    points = dataset.plane.points[drawn_rows(dataset, POINTS_ON_MAP)]
    dots = {
        "color": "#1d2130",
        "size": 4.5,
        "opacity": 0.65,
        "line": {"color": "#ffffff", "width": 0.5},
    }
    figure.add_scatter(
        x=points[:, 0], y=points[:, 1], mode="markers", marker=dots, hoverinfo="skip"
    )
    add_centroids(figure, dataset, start)
    figure.update_traces(hoverinfo="skip")
    # Streamlit reports clicks on markers only, so an unseen one lies in each cell.
    xs, ys = np.meshgrid(found.xs, found.ys)
    figure.add_scatter(
        x=xs.ravel(),
        y=ys.ravel(),
        mode="markers",
        marker={"opacity": 0, "size": 2, "maxdisplayed": 1},
        text=[names[minimum] for minimum in minima.of_run],
        hoverinfo="text",
    )
    for axis in (figure.layout.xaxis, figure.layout.yaxis):
        # The axes shrink to the map, which fills them.
        ends = axis.autorangeoptions.minallowed, axis.autorangeoptions.maxallowed
        axis.update(autorange=False, autorangeoptions=None, range=ends)
        axis.update(showgrid=False, constrain="domain")
    return figure.update_layout(
        hovermode="closest", hoverdistance=200 if len(found.ys) == 1 else 20
    )
