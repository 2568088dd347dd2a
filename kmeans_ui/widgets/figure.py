"""The look that all Plotly charts share, and how they are shown."""

import html
from collections.abc import Callable
from typing import Any

# Plotly uses pandas if it finds it loaded, even half loaded by another visitor's thread.
import pandas  # noqa: F401
import plotly.graph_objects as go
import streamlit as st

from kmeans_ui.server import session

CONFIG = {"displayModeBar": False, "scrollZoom": False}


def new_figure(height: int, x_title: str = "", y_title: str = "") -> go.Figure:
    """An empty chart, `height` pixels tall, with tight margins and no zoom."""

    def axis(title: str) -> dict[str, Any]:
        return {
            "title": {"text": plain(title), "standoff": 6},
            "zeroline": False,
            "fixedrange": True,
        }

    return go.Figure(
        layout={
            "height": height,
            "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
            "showlegend": False,
            "xaxis": axis(x_title),
            "yaxis": axis(y_title),
        }
    )


def plain(text: str) -> str:
    """Make Plotly show `text` as it is. It would read some HTML, $...$ and %{...}."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def show(
    figure: go.Figure, key: str, alt: str, on_click: Callable[[dict[str, Any]], None] | None = None
) -> None:
    """Put a chart on the page, under a widget `key` and with `alt` text for screen readers.

    `on_click` is given the clicked point, before the page reruns. shell/assets/charts.css fits the
    larger charts to the window by their keys, whatever height their figures have.
    """
    if on_click is None:
        st.plotly_chart(figure, key=key, config=CONFIG, alt=alt)
        return

    def selected() -> None:
        if points := session.widget_value(key)["selection"]["points"]:
            on_click(points[-1])

    st.plotly_chart(
        figure, key=key, config=CONFIG, alt=alt, on_select=selected, selection_mode="points"
    )
