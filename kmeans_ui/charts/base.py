"""The look that all charts share, and how they are shown."""

import html
from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from kmeans_ui import state

CONFIG = {"displayModeBar": False, "scrollZoom": False}


def new_figure(height: int, x_title: str = "", y_title: str = "") -> go.Figure:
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
    """Plotly reads a subset of HTML in titles and labels, and %{...} in templates."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def show(
    figure: go.Figure, key: str, alt: str, on_click: Callable[[dict[str, Any]], None] | None = None
) -> None:
    """`on_click` is given the clicked point, before the page reruns."""
    if on_click is None:
        st.plotly_chart(figure, key=key, config=CONFIG, alt=alt)
        return

    def selected() -> None:
        if points := state.widget_value(key)["selection"]["points"]:
            on_click(points[-1])

    st.plotly_chart(
        figure, key=key, config=CONFIG, alt=alt, on_select=selected, selection_mode="points"
    )
