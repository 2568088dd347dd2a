"""True groups against clusters."""

import plotly.graph_objects as go

from kmeans_core import Dataset
from kmeans_core.experiments.comparing.truth import TruthScores
from kmeans_ui.figures.base import new_figure, plain

MOST_NUMBERED = 12


def confusion_figure(dataset: Dataset, scores: TruthScores) -> go.Figure:
    """A heat map with a row for each true group and a column for each cluster."""
    n_groups, k = scores.confusion.shape
    figure = new_figure(min(110 + 34 * n_groups, 420), "cluster", "truth")
    figure.add_heatmap(
        z=scores.confusion,
        colorscale=[[0, "rgba(106, 99, 240, 0.05)"], [1, "rgba(106, 99, 240, 0.65)"]],
        showscale=False,
        xgap=2,
        ygap=2,
        hovertemplate="%{z:,} points<extra></extra>",
    )
    if max(n_groups, k) <= MOST_NUMBERED:
        cells = [(row, column) for row in range(n_groups) for column in range(k)]
        figure.layout.annotations = [
            {"x": x, "y": y, "text": f"{scores.confusion[y, x]:,}", "showarrow": False}
            for y, x in cells
        ]
    names = [plain(dataset.group_name(group)) for group in range(n_groups)]
    figure.update_xaxes(tickvals=list(range(k)), ticktext=[str(j + 1) for j in scores.clusters])
    return figure.update_yaxes(
        tickvals=list(range(n_groups)), ticktext=names, autorange="reversed", showgrid=False
    )
