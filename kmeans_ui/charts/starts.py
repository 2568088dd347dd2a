"""Charts of many runs: the race, and the map of starts."""

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from kmeans_core import INITIALIZERS, Dataset
from kmeans_core.arrays import Floats
from kmeans_core.starts.minima import excess_over
from kmeans_core.starts.race import Race
from kmeans_core.starts.start_map import StartMap
from kmeans_ui.charts.base import new_figure
from kmeans_ui.charts.scatter import add_centroids, plane_figure
from kmeans_ui.formatting import number, percent
from kmeans_ui.palette import ACCENT
from kmeans_ui.sampling import drawn_rows

RACE_HEIGHT = 280
MAP_HEIGHT = 500
POINTS_ON_MAP = 700
TITLES = [initializer.title for initializer in INITIALIZERS.values()]


def _by_initializer(x_title: str) -> go.Figure:
    # One margin for all three, so that their rows line up.
    figure = new_figure(RACE_HEIGHT, x_title).update_layout(margin={"b": 50})
    return figure.update_yaxes(
        range=[len(TITLES) - 0.5, -0.5],
        tickvals=list(range(len(TITLES))),
        ticktext=TITLES,
    )


def success_figure(race: Race) -> go.Figure:
    figure = _by_initializer("share of runs").update_yaxes(showgrid=False)
    figure.add_bar(
        x=race.success,
        orientation="h",
        marker_color=ACCENT,
        text=list(map(percent, race.success)),
        textposition="outside",
        hoverinfo="skip",
    )
    return figure.update_xaxes(range=[0, 1.3], tickvals=[0, 0.5, 1], tickformat=".0%")


def ends_figure(race: Race) -> go.Figure:
    """A bubble for the runs of one initialiser that end at about one WCSS."""
    figure = _by_initializer("final WCSS")
    inertia = race.outcomes.inertia.reshape(-1, race.n_seeds)
    bins = np.round(60 * (inertia - inertia.min()) / (np.ptp(inertia) or 1))
    bubbles = [
        (row * race.n_seeds + seed, count)
        for row in range(len(TITLES))
        for _, seed, count in zip(
            *np.unique(bins[row], return_index=True, return_counts=True), strict=True
        )
    ]
    runs, counts = np.array(bubbles).T
    figure.add_scatter(
        x=race.outcomes.inertia[runs],
        y=runs // race.n_seeds,
        mode="markers",
        marker={"color": ACCENT, "opacity": 0.7, "size": 6 + 22 * np.sqrt(counts / race.n_seeds)},
        customdata=runs.tolist(),
        text=[f"{count} of {race.n_seeds} runs. Click to replay one." for count in counts],
        hoverinfo="text+x",
    )
    return figure.update_xaxes(showgrid=True)


def iterations_figure(race: Race) -> go.Figure:
    figure = _by_initializer("iterations")
    least, low, median, high, most = np.percentile(race.iterations, [0, 25, 50, 75, 100], axis=1)
    figure.add_box(
        y=list(range(len(TITLES))),
        lowerfence=least,
        q1=low,
        median=median,
        q3=high,
        upperfence=most,
        orientation="h",
        marker_color=ACCENT,
        hoverinfo="x",
    )
    return figure.update_xaxes(showgrid=True, rangemode="tozero")


def minimum_colors(inertia: Floats) -> list[str]:
    """From pale for the best to dark: half by WCSS, and half by rank so that all differ."""
    rank = np.linspace(0, 1, len(inertia))
    height = (inertia - inertia[0]) / (np.ptp(inertia) or 1)
    colors: list[str] = sample_colorscale("Magma", (0.97 - 0.7 * (rank + height) / 2).tolist())
    return colors


def describe_minimum(inertia: float, best: float) -> str:
    excess = float(excess_over(inertia, best))
    if excess < 1e-9:
        return f"WCSS {number(inertia)}, the best found"
    return f"WCSS {number(inertia)}" + (f", +{percent(excess)}" if np.isfinite(excess) else "")


def map_figure(dataset: Dataset, found: StartMap, start: Floats, best: float) -> go.Figure:
    figure, minima = plane_figure(dataset.plane, MAP_HEIGHT), found.minima
    colors, cells = minimum_colors(minima.inertia), minima.of_run.reshape(len(found.ys), -1)
    edges = np.linspace(0, 1, len(colors) + 1)
    names = [describe_minimum(inertia, best) for inertia in minima.inertia]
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
    figure.update_xaxes(showgrid=False, constrain="domain")
    figure.update_yaxes(showgrid=False, constrain="domain")
    return figure.update_layout(
        hovermode="closest", hoverdistance=200 if len(found.ys) == 1 else 20
    )
