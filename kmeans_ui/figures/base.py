"""The look that all Plotly charts share."""

import html
from collections.abc import Sequence
from typing import Any

# Plotly uses pandas if it finds it loaded, even half loaded by another visitor's thread.
import pandas  # noqa: F401
import plotly.graph_objects as go

from kmeans_ui.presentation.charts.marks import wrapped
from kmeans_ui.presentation.palette import ACCENT, NEUTRAL, cluster_color

MOST_IN_A_LEGEND = 10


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


def for_slides(
    figure: go.Figure, title: str, names: Sequence[str] = (), caption: str = ""
) -> go.Figure:
    """Give the chart a button that saves it, with a `title`, a `caption` and clusters' `names`.

    shell/slides.js draws that picture.
    """
    legend = [
        {"name": lines_of(wrapped(f"{n}. {name}", 30)), "color": cluster_color(n - 1)}
        for n, name in enumerate(names if len(names) <= MOST_IN_A_LEGEND else (), start=1)
    ]
    slide = {"title": lines_of(wrapped(title, 75)), "file": title, "legend": legend}
    slide["caption"] = lines_of(wrapped(caption, 125))
    modebar = {"bgcolor": "rgba(0, 0, 0, 0)", "color": NEUTRAL, "activecolor": ACCENT}
    return figure.update_layout(meta={"slide": slide}, modebar=modebar)


def lines_of(lines: Sequence[str]) -> str:
    """Plain `lines` as one text for Plotly."""
    return "<br>".join(map(plain, lines))
