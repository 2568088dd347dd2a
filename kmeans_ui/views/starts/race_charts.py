"""The three charts of the race, each with a row for every initialiser."""

import numpy as np
import plotly.graph_objects as go

from kmeans_core import INITIALIZERS
from kmeans_core.experiments.starts.race import Race
from kmeans_ui.figures.base import new_figure
from kmeans_ui.presentation.numbers import percent
from kmeans_ui.presentation.palette import ACCENT

RACE_HEIGHT = 280
WCSS_BINS = 60
"""Runs that end in the same bin share a bubble."""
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
    """A bar for the share of each initialiser's runs that reach the best found."""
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
    bins = np.round(WCSS_BINS * (inertia - inertia.min()) / (np.ptp(inertia) or 1))
    bubbles: list[tuple[int, int]] = []
    for row in range(len(TITLES)):
        # A bubble stands at the first run in its bin, which is also the one that it replays.
        _, seeds, sizes = np.unique(bins[row], return_index=True, return_counts=True)
        bubbles += zip(row * race.n_seeds + seeds, sizes, strict=True)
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
    """A box plot of how many iterations each initialiser's runs take."""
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
