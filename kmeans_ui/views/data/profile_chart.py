"""Each cluster's centre against the overall mean, column by column."""

import numpy as np
import plotly.graph_objects as go

from kmeans_core.results.clustered import Clustered
from kmeans_core.results.profiles import standardized_centers
from kmeans_ui.presentation.numbers import number
from kmeans_ui.presentation.palette import NEUTRAL, cluster_color, text_color_on
from kmeans_ui.widgets.figure import new_figure, plain

MOST_COLUMNS = 15
LONGEST_NAME = 28


def profile_figure(clustered: Clustered) -> go.Figure:
    """A row for each of the columns in which the clusters differ most, with a disc per cluster."""
    deviations, names = standardized_centers(clustered), clustered.dataset.axis_names
    shown = np.argsort(-np.ptp(deviations, axis=0), kind="stable")[:MOST_COLUMNS]
    own = clustered.dataset.in_own_units(clustered.centers)
    figure = new_figure(max(340, 70 + 26 * len(shown)), "standard deviations from the overall mean")
    figure.add_traces(
        [
            {
                "type": "scatter",
                "mode": "markers+text",
                "x": deviations[cluster, shown],
                "y": np.arange(len(shown)),
                "text": str(cluster + 1),
                "textfont": {"color": text_color_on(cluster_color(cluster)), "size": 11},
                "marker": {"color": cluster_color(cluster), "size": 20},
                "hovertext": [f"{plain(names[j])}: {number(own[cluster, j])}" for j in shown],
                "hoverinfo": "text",
            }
            for cluster in range(len(own))
        ]
    )
    labels = [
        names[j] if len(names[j]) <= LONGEST_NAME else names[j][: LONGEST_NAME - 1] + "…"
        for j in shown
    ]
    figure.update_xaxes(zeroline=True, zerolinecolor=NEUTRAL)
    return figure.update_yaxes(
        tickvals=list(range(len(shown))),
        ticktext=list(map(plain, labels)),
        range=[len(shown) - 0.4, -0.6],
    )
