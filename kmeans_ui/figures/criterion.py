"""The chart of a score against k. Choose k shows it, and so does a lesson."""

import numpy as np
import plotly.graph_objects as go

from kmeans_core.choosing import CRITERIA, KChoice
from kmeans_ui.figures.base import new_figure
from kmeans_ui.presentation.numbers import number
from kmeans_ui.presentation.palette import ACCENT, ALERT, NEUTRAL

HEIGHT = 230
SHORT_RANGE = 15


def criterion_figure(choice: KChoice, name: str, selected: int) -> go.Figure:
    """The curve of the criterion called `name`, with its best k ringed and `selected` shaded."""
    ks, (values, best, errors) = choice.sweep.ks, choice.curves[name]
    is_elbow = name == "elbow"
    figure = new_figure(HEIGHT, "k", "WCSS" if is_elbow else CRITERIA[name].title)
    if is_elbow:
        _add_noise_band(figure, choice)
        # The corner itself belongs to the camera.
        _add_note(figure, "grey: noise of the same extent", x=1, y=1, xref="paper", xshift=-30)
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
    logarithmic = is_elbow and len(ks) > SHORT_RANGE and bool(values.min() > 0)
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
    figure.update_xaxes(range=[0.5, len(ks) + 0.5], tick0=0, dtick=_tick_step(len(ks)))
    figure.update_yaxes(type="log" if logarithmic else "linear")
    return figure.update_layout(hovermode="x")


def _tick_step(k_max: int) -> int:
    if k_max <= SHORT_RANGE:
        return 1
    return 5 if k_max <= 60 else 10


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
