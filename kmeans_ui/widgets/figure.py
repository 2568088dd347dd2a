"""How a Plotly figure is put on a page."""

from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from kmeans_core import Dataset
from kmeans_core.data.projection import PlaneKind
from kmeans_ui.figures.scatter import CHART_LIMIT
from kmeans_ui.server import session

CONFIG = {"displayModeBar": False, "scrollZoom": False}
WITH_CAMERA = CONFIG | {
    "displayModeBar": True,
    "displaylogo": False,
    "modeBarButtons": [["toImage"]],
}


def show(
    figure: go.Figure, key: str, alt: str, on_click: Callable[[dict[str, Any]], None] | None = None
) -> None:
    """Put a chart on the page, under a widget `key` and with `alt` text for screen readers.

    `on_click` is given the clicked point, before the page reruns. shell/assets/charts.css fits the
    larger charts to the window by their keys, whatever height their figures have.
    """
    config = WITH_CAMERA if figure.layout.meta else CONFIG
    if on_click is None:
        st.plotly_chart(figure, key=key, config=config, alt=alt)
        return

    def selected() -> None:
        if points := session.widget_value(key)["selection"]["points"]:
            on_click(points[-1])

    st.plotly_chart(
        figure, key=key, config=config, alt=alt, on_select=selected, selection_mode="points"
    )


def explain_view(dataset: Dataset, limit: int = CHART_LIMIT) -> None:
    """Say what the scatter plots leave out."""
    notes = []
    if len(dataset) > limit:
        notes.append(
            f"Plots show a fixed sample of {limit:,}; all {len(dataset):,} points are used."
        )
    if dataset.plane.kind is PlaneKind.PCA:
        notes.append(
            f"Plots show a PCA view that keeps {dataset.plane.variance_kept:.0%} of the variance; "
            f"all {len(dataset.axis_names)} columns are clustered."
        )
    if notes:
        st.caption(" ".join(notes))
