"""The chart of one clustering's silhouettes."""

import numpy as np
import plotly.graph_objects as go

from kmeans_core.choosing.silhouettes import Silhouettes
from kmeans_ui.figures.base import new_figure
from kmeans_ui.presentation.numbers import number
from kmeans_ui.presentation.palette import ALERT, cluster_color

BARS_PER_PLOT = 1200
LEAST_BARS_PER_CLUSTER = 12
MOST_TICKS = 16
UNDEFINED = "The silhouette is undefined for one cluster, and for one cluster a point."


def silhouette_title(k: int) -> str:
    """What the chart is called."""
    return f"Each point's silhouette at k = {k}"


def silhouette_figure(
    silhouettes: Silhouettes, sizes: list[int] | list[float], height: int
) -> go.Figure:
    """A band for each cluster, as tall as its share of the points, best-placed points on top."""
    figure = new_figure(height, "silhouette of each point", "cluster")
    gap = 0.1 / len(sizes)
    top, middles = 0.0, []
    for cluster, size in enumerate(sizes):
        values = silhouettes.values[silhouettes.labels == cluster]
        share = size / sum(sizes)
        if len(values):
            count = min(len(values), max(int(BARS_PER_PLOT * share), LEAST_BARS_PER_CLUSTER))
            bars = np.quantile(values, np.linspace(1, 0, count), method="nearest")
            edges = np.linspace(top, top + share, count + 1)
            figure.add_scatter(
                x=np.concatenate([[0], bars.repeat(2), [0]]),
                y=edges.repeat(2),
                mode="lines",
                fill="toself",
                fillcolor=cluster_color(cluster),
                line={"width": 0},
                hoverinfo="text",
                text=f"cluster {cluster + 1}: mean {number(values.mean(), 3)}",
            )
        middles.append(top + share / 2)
        top += share + gap
    figure.add_vline(silhouettes.mean, line={"color": ALERT, "dash": "dash", "width": 1.5})
    numbered = range(0, len(sizes), len(sizes) // MOST_TICKS + 1)
    figure.update_yaxes(
        range=[top, -gap],
        tickvals=[middles[cluster] for cluster in numbered],
        ticktext=[str(cluster + 1) for cluster in numbered],
        showgrid=False,
    )
    return figure.update_xaxes(range=[min(silhouettes.values.min(), 0) - 0.03, 1], showgrid=True)
