"""The app's charts of the library's results, as Plotly figures to keep or to change."""

from typing import TYPE_CHECKING

import plotly.graph_objects as go

from kmeans_core.choosing import KChoice
from kmeans_ui.figures.base import plain
from kmeans_ui.figures.criterion import criterion_figure
from kmeans_ui.figures.marks import figure_of
from kmeans_ui.figures.silhouette import UNDEFINED, silhouette_figure, silhouette_title
from kmeans_ui.presentation.k_advice import criterion_title

if TYPE_CHECKING:
    from kmeans_core import TableClustering

HEIGHT = 380


def criterion(choice: KChoice, name: str) -> go.Figure:
    """The score called `name` against k, with the suggested k shaded."""
    figure = criterion_figure(choice, name, choice.suggested_k)
    return _standing_alone(figure, criterion_title(choice, name))


def silhouettes(choice: KChoice, k: int) -> go.Figure:
    """Each point's silhouette at `k`. Raises ValueError if there is none."""
    fits = choice.sweep.fits
    if k not in range(1, len(fits) + 1):
        raise ValueError(f"k must be one that was tried, from 1 to {len(fits)}, not {k!r}.")
    fit = fits[int(k) - 1]
    if len(fit.silhouettes.values) == 0:
        raise ValueError(UNDEFINED)
    figure = silhouette_figure(fit.silhouettes, fit.sizes.tolist(), HEIGHT)
    return _standing_alone(figure, silhouette_title(k))


def profile(result: "TableClustering") -> go.Figure:
    """The columns that tell the clusters apart."""
    from kmeans_ui.presentation.charts.profile import profile_chart

    chart = profile_chart(result.describe(), result.plan)
    return _standing_alone(figure_of(chart, HEIGHT), chart.title)


def _standing_alone(figure: go.Figure, title: str) -> go.Figure:
    """In the app, the page gives a chart its title and its theme."""
    return figure.update_layout(
        template="plotly_white", title=plain(title), height=HEIGHT + 40, margin_t=48
    )
