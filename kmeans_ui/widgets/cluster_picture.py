"""The picture of the clusters, with each row's name over its point."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from kmeans_core.common.arrays import Ints
from kmeans_core.tables.describing.picture import Axis, Picture, picture_of
from kmeans_core.tables.describing.profile import speaker_for
from kmeans_core.tables.planning import Role, Treatment
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.widgets.figure import new_figure, plain, show
from kmeans_ui.widgets.scatter import CHART_LIMIT, add_discs, add_points, fit_with_one_scale

HEIGHT = 380
SAMPLE = 1000
"""Where not all rows can be drawn anyway, fewer show the same and are drawn in half the time."""
MOST_IN_A_TOOLTIP = 4


def show_picture(found: Found, key: str) -> None:
    """Show the rows in their clusters' colours, and say what the picture leaves out."""
    prepared = found.prepared
    picture = picture_of(prepared, found.clustered.centers)
    rows = drawn_rows(
        prepared.inliers, CHART_LIMIT if len(picture.points) <= CHART_LIMIT else SAMPLE
    )
    points = np.flatnonzero(~prepared.far)[rows]
    figure = _axes(picture)
    labels = found.clustered.labels[points]
    add_points(figure, picture.points[rows], labels, _tooltips(found, points), HEIGHT)
    add_discs(figure, picture.centers, list(map(plain, found.names)))
    show(figure.update_layout(hovermode="closest"), key, "The rows, coloured by cluster")
    caption = picture.caption
    if len(rows) < len(picture.points):
        caption += f" It shows {len(rows):,} of the rows; all are clustered."
    if caption:
        st.caption(caption)


def _axes(picture: Picture) -> go.Figure:
    def layout(axis: Axis | None) -> dict[str, object]:
        if axis is None:
            return {"visible": False}
        shown: dict[str, object] = {"showgrid": True, "fixedrange": False}
        if axis.ticks:
            shown |= {"tickvals": list(axis.ticks), "ticktext": list(axis.ticks.values())}
        return shown

    figure = new_figure(HEIGHT, picture.across.title, picture.up.title if picture.up else "")
    figure.update_xaxes(layout(picture.across)).update_yaxes(layout(picture.up))
    if picture.aspect:
        fit_with_one_scale(figure, picture.points, picture.aspect)
    return figure


def _tooltips(found: Found, points: Ints) -> list[str]:
    prepared = found.prepared
    lines = [[f"<b>{plain(name)}</b>" for name in prepared.row_names(points)]]
    lines.append([plain(found.names[label]) for label in found.clustered.labels[points]])
    wordy = (Treatment.CATEGORY, Treatment.TEXT, Treatment.DATE, Treatment.TICKS)
    columns = [c for c in prepared.plan.having(Role.CLUSTER) if c.treatment not in wordy]
    for column in columns[:MOST_IN_A_TOOLTIP]:
        values = prepared.numbers(column, points)
        speak = speaker_for(column, values)
        lines.append([f"{plain(column.name)}: {speak(value)}" for value in values.tolist()])
    return ["<br>".join(own) for own in zip(*lines, strict=True)]
