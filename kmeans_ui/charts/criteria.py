"""Charts of a score against k, and of one clustering's silhouettes."""

import numpy as np
import plotly.graph_objects as go

from kmeans_core.choosing import CRITERIA, KChoice
from kmeans_core.choosing.silhouettes import Silhouettes
from kmeans_ui.charts.base import new_figure
from kmeans_ui.formatting import number
from kmeans_ui.palette import ACCENT, ALERT, NEUTRAL, cluster_color

HEIGHT = 230
BARS_PER_PLOT = 1200


def criterion_figure(choice: KChoice, name: str, selected: int) -> go.Figure:
    ks, (values, best, errors) = choice.sweep.ks, choice.curves[name]
    is_elbow = name == "elbow"
    figure = new_figure(HEIGHT, "k", "WCSS" if is_elbow else CRITERIA[name].title)
    if is_elbow:
        _add_noise_band(figure, choice)
        _add_note(figure, "grey: noise of the same extent", x=1, y=1, xref="paper")
    figure.add_scatter(
        x=ks.tolist(),
        y=values,
        mode="lines+markers",
        name=name,
        line={"color": ACCENT, "width": 2},
        marker={"size": 9 if len(ks) <= 30 else 5},
        unselected={"marker": {"opacity": 1}},
        error_y=None if errors is None else {"array": errors, "color": NEUTRAL, "thickness": 1},
        text=[number(value) if np.isfinite(value) else "" for value in values],
        hovertemplate="%{text}<extra></extra>",
    )
    figure.add_vrect(selected - 0.4, selected + 0.4, fillcolor=ACCENT, opacity=0.15, line_width=0)
    # On a plain axis, a knee after a hundredfold fall would be invisible.
    logarithmic = is_elbow and len(ks) > 15 and bool(values.min() > 0)
    if best:
        ring = {"symbol": "circle-open", "size": 19, "color": ALERT, "line": {"width": 2}}
        figure.add_scatter(
            x=[best],
            y=[values[best - 1]],
            mode="markers",
            marker=ring,
            name="best",
            hoverinfo="skip",
        )
    for k in ks[np.isnan(values)].tolist():
        _add_note(figure, "undefined", x=k, y=0.5, textangle=-90)
    step = 1 if len(ks) <= 15 else 5 if len(ks) <= 60 else 10
    figure.update_xaxes(range=[0.5, len(ks) + 0.5], tick0=0, dtick=step)
    figure.update_yaxes(type="log" if logarithmic else "linear")
    return figure.update_layout(hovermode="x")


def _add_noise_band(figure: go.Figure, choice: KChoice) -> None:
    noise, ks = choice.sweep.noise_inertia, choice.sweep.ks
    figure.add_scatter(
        x=[*ks, *ks[::-1]],
        y=[*noise.max(axis=0), *noise.min(axis=0)[::-1]],
        mode="lines",
        name="noise",
        fill="toself",
        fillcolor="rgba(139, 145, 165, 0.3)",
        line={"color": "rgba(139, 145, 165, 0.5)", "width": 1},
        hoverinfo="skip",
    )


def _add_note(figure: go.Figure, text: str, **place: object) -> None:
    figure.add_annotation(text=text, yref="paper", showarrow=False, **place)


def silhouette_figure(silhouettes: Silhouettes, sizes: list[int], height: int) -> go.Figure:
    """A band for each cluster, as tall as its share of the points, best-placed points on top."""
    figure = new_figure(height, "silhouette of each point", "cluster")
    gap = 0.1 / len(sizes)
    top, middles = 0.0, []
    for cluster, size in enumerate(sizes):
        values = silhouettes.values[silhouettes.labels == cluster]
        share = size / sum(sizes)
        if len(values):
            count = min(len(values), max(int(BARS_PER_PLOT * share), 12))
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
    numbered = range(0, len(sizes), len(sizes) // 16 + 1)
    figure.update_yaxes(
        range=[top, -gap],
        tickvals=[middles[cluster] for cluster in numbered],
        ticktext=[str(cluster + 1) for cluster in numbered],
        showgrid=False,
    )
    return figure.update_xaxes(range=[min(silhouettes.values.min(), 0) - 0.03, 1], showgrid=True)
