"""What makes a scatter plot of places a map: outlines, a scale bar, and a sign for north."""

import numpy as np
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from kmeans_core.tables.describing.picture import Picture
from kmeans_ui.presentation.charts.scatter import NORTH, OUTLINE_FILL
from kmeans_ui.presentation.palette import NEUTRAL, cluster_color


def add_map_marks(figure: go.Figure, picture: Picture) -> None:
    """Draw them, if the `picture` is a map."""
    if (bar := picture.scale_bar) is None:
        return
    still = {"type": "scatter", "hoverinfo": "skip"}
    traces = []
    for cluster, outline in picture.outlines:
        color, (x, y) = cluster_color(cluster), np.vstack([outline, outline[:1]]).T
        red, green, blue = hex_to_rgb(color)
        fill = {"fill": "toself", "fillcolor": f"rgba({red}, {green}, {blue}, {OUTLINE_FILL})"}
        line = {"mode": "lines", "line": {"color": color, "width": 1.5}}
        traces.append(still | fill | line | {"name": "outline", "x": x, "y": y})
    ends = {"symbol": "line-ns-open", "size": 9, "color": NEUTRAL, "line": {"width": 2}}
    style = {"mode": "lines+markers", "line": {"color": NEUTRAL, "width": 2}, "marker": ends}
    traces.append(still | style | {"name": "scale", "x": bar.ends[:, 0], "y": bar.ends[:, 1]})
    figure.add_traces(traces)
    words = {"showarrow": False, "font": {"size": 13}}
    right, height = bar.ends[1].tolist()
    figure.add_annotation(text=bar.text, x=right, y=height, xanchor="left", xshift=3, **words)
    figure.add_annotation(text=NORTH, xref="paper", yref="paper", x=0, y=1, **words)
