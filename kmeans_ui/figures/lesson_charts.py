"""The small charts that some lessons show beside the stage."""

from collections.abc import Callable

import plotly.graph_objects as go

from kmeans_core import Dataset
from kmeans_core.choosing import choose_k
from kmeans_core.data.distance_contrast import distance_contrast
from kmeans_core.experiments.comparing.alternatives import group_with
from kmeans_ui.figures.base import new_figure
from kmeans_ui.figures.criterion import criterion_figure
from kmeans_ui.figures.scatter import add_ellipses, clustering_figure
from kmeans_ui.presentation.palette import ACCENT

HEIGHT = 220
NOISE_COLUMNS = (0, 1, 3, 10, 30, 100, 300)


def _elbow(dataset: Dataset, k: int) -> go.Figure:
    choice = choose_k(dataset.points, 6, random_state=0)
    figure = criterion_figure(choice, "elbow", choice.k)
    figure.layout.annotations = ()
    return figure


def _mixture(dataset: Dataset, k: int) -> go.Figure:
    grouping = group_with("mixture", dataset.points, k)
    figure = clustering_figure(dataset, grouping.labels, height=HEIGHT)
    figure.update_traces(marker_opacity=0.4).update_xaxes(visible=False).update_yaxes(visible=False)
    add_ellipses(figure, dataset.plane, grouping.centers, grouping.covariances, range(k))
    return figure


def _distances(dataset: Dataset, k: int) -> go.Figure:
    ratios = [distance_contrast(dataset.points[:, : 2 + count]) for count in NOISE_COLUMNS]
    figure = new_figure(HEIGHT, "noise columns", "nearest ÷ farthest")
    figure.add_scatter(x=list(map(str, NOISE_COLUMNS)), y=ratios, line_color=ACCENT, hoverinfo="y")
    return figure.update_xaxes(type="category").update_yaxes(range=[0, 1])


CHARTS: dict[str, tuple[str, Callable[[Dataset, int], go.Figure]]] = {
    "elbow": ("Elbow, against grey noise", _elbow),
    "mixture": ("A Gaussian mixture", _mixture),
    "distances": ("Distances even out", _distances),
}
