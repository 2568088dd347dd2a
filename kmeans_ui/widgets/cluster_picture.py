"""The picture of the clusters, with each row's name over its point."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from kmeans_core.common.arrays import Ints
from kmeans_core.tables.describing.evenness import amount_in_words
from kmeans_core.tables.describing.picture import Picture
from kmeans_core.tables.describing.profile import speaker_for
from kmeans_core.tables.describing.scatter import axes_on_show, scatter_of
from kmeans_core.tables.planning import Role, Treatment
from kmeans_ui.figures.base import for_slides, new_figure, plain
from kmeans_ui.figures.map_marks import add_map_marks
from kmeans_ui.figures.marks import axis_layout
from kmeans_ui.figures.scatter import CHART_LIMIT, add_discs, add_points, fit_with_one_scale
from kmeans_ui.presentation.charts.scatter import title_of
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.widgets.figure import show

HEIGHT = 380
SAMPLE = 1000
"""Where not all rows can be drawn anyway, fewer show the same and are drawn in half the time."""
MOST_IN_A_TOOLTIP = 4


def show_picture(found: Found, key: str, chosen_axes: tuple[str, ...] | None) -> None:
    """Show the rows in their clusters' colours, and say what the picture leaves out."""
    prepared, clustered = found.prepared, found.clustered
    axes = axes_on_show(prepared, clustered, None if prepared.from_points else chosen_axes)
    picture = scatter_of(prepared, clustered, axes)
    rows = drawn_rows(
        prepared.inliers, CHART_LIMIT if len(picture.points) <= CHART_LIMIT else SAMPLE
    )
    n_drawn, rows = len(rows), rows[~np.isnan(picture.points[rows]).any(axis=1)]
    points = np.flatnonzero(prepared.is_inlier)[rows]
    figure, names = _axes(picture), _names_with_totals(found)
    tooltips = _tooltips(found, points, axes)
    add_map_marks(figure, picture)
    add_points(figure, picture.points[rows], clustered.labels[points], tooltips, HEIGHT)
    add_discs(figure, picture.centers, list(map(plain, names)))
    caption = picture.caption
    if n_drawn < len(picture.points):
        caption += f" It shows {n_drawn:,} of the rows; all are clustered."
    title = title_of(picture)
    show(for_slides(figure.update_layout(hovermode="closest"), title, names, caption), key, title)
    if caption:
        st.caption(caption)


def _names_with_totals(found: Found) -> list[str]:
    """A saved picture has no cards beside it, so its legend gives the sizes that were evened."""
    if (evenness := found.clustered.evenness) is None:
        return list(found.names)
    totals = (amount_in_words(found.prepared, total) for total in evenness.totals.tolist())
    unbroken = (total.replace(" ", "\N{NO-BREAK SPACE}") for total in totals)
    return [f"{name}: {total}" for name, total in zip(found.names, unbroken, strict=True)]


def _axes(picture: Picture) -> go.Figure:
    figure = new_figure(HEIGHT, picture.across.title, picture.up.title if picture.up else "")
    figure.update_xaxes(axis_layout(picture.across), showgrid=True, fixedrange=False)
    figure.update_yaxes(axis_layout(picture.up), showgrid=True, fixedrange=False)
    if picture.aspect:
        bar = picture.scale_bar
        drawn = np.vstack([picture.points, bar.ends]) if bar else picture.points
        fit_with_one_scale(figure, drawn[~np.isnan(drawn).any(axis=1)], picture.aspect)
    return figure


def _tooltips(found: Found, points: Ints, axes: tuple[str, ...]) -> list[str]:
    prepared = found.prepared
    lines = [[f"<b>{plain(name)}</b>" for name in prepared.row_names(points)]]
    lines.append([plain(found.names[label]) for label in found.clustered.labels[points]])
    wordy = (Treatment.CATEGORY, Treatment.TEXT, Treatment.DATE, Treatment.TICKS)
    evened = [even.by] if (even := prepared.plan.even) and even.by else []
    clustered = [column.name for column in prepared.plan.having(Role.CLUSTER)]
    names = dict.fromkeys([*axes, *evened, *clustered])
    columns = [prepared.plan[name] for name in names if prepared.plan[name].treatment not in wordy]
    for column in columns[:MOST_IN_A_TOOLTIP]:
        values = prepared.numbers(column, points)
        speak = speaker_for(column, values)
        lines.append([f"{plain(column.name)}: {speak(value)}" for value in values.tolist()])
    return ["<br>".join(own) for own in zip(*lines, strict=True)]
