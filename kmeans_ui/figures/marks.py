"""A chart of plain marks as a Plotly figure."""

from typing import Any

import plotly.graph_objects as go

from kmeans_core.tables.describing.picture import Axis
from kmeans_ui.figures.base import lines_of, new_figure
from kmeans_ui.presentation.charts.marks import Area, Chart, Disc, Line, Point, Spot, Words, wrapped
from kmeans_ui.presentation.palette import cluster_color, text_color_on

POSITIONS = {"middle": "middle center", "right": "middle right", "above": "top right"}
STILL = {"type": "scatter", "hoverinfo": "skip"}
# A click selects a spot, and Plotly would then dim all else.
UNDIMMED = {"unselected": {"marker": {"opacity": 1}}}


def figure_of(chart: Chart, height: int) -> go.Figure:
    """The figure. A clicked point has its spot's place in `chart.spots` as "point_index"."""
    titles = (axis.title if axis else "" for axis in (chart.across, chart.up))
    figure = new_figure(height, *titles)
    figure.update_xaxes(axis_layout(chart.across), range=chart.x_range, showgrid=bool(chart.up))
    figure.update_yaxes(axis_layout(chart.up), range=chart.y_range)
    styles = dict.fromkeys(line[1:] for line in chart.lines)
    figure.add_traces(
        [
            *map(_area, chart.areas),
            *(_lines([line for line in chart.lines if line[1:] == style]) for style in styles),
            _words(chart.words),
            _discs(chart.discs),
            _spots(chart.spots),
        ]
    )
    return figure.update_layout(
        hovermode=chart.pointing, hoverdistance=-1, hoverlabel={"align": "left"}
    )


def axis_layout(axis: Axis | None) -> dict[str, Any]:
    """The part of a layout that gives an axis its own ticks, or hides it."""
    if axis is None:
        return {"visible": False}
    if not axis.ticks:
        return {}
    texts = [lines_of(wrapped(text, 14)) for text in axis.ticks.values()]
    return {"tickvals": list(axis.ticks), "ticktext": texts}


def _places(points: list[Point | None]) -> dict[str, list[float | None]]:
    return {
        name: [point and float(point[side]) for point in points] for side, name in enumerate("xy")
    }


def _area(area: Area) -> dict[str, Any]:
    points = [point for outline in area.outlines for point in [*outline, None]]
    style = {"fill": "toself", "fillcolor": area.color, "opacity": area.opacity}
    return STILL | _places(points) | style | {"mode": "none"}


def _lines(lines: list[Line]) -> dict[str, Any]:
    """Those of one style, in one trace, since each trace takes its time."""
    points = [point for line in lines for point in [*line.points, None]]
    style = {
        "line": {"color": lines[0].color, "width": lines[0].width},
        "opacity": lines[0].opacity,
    }
    return STILL | _places(points) | style | {"mode": "lines"}


def _words(all_words: list[Words]) -> dict[str, Any]:
    style = {
        "mode": "text",
        "text": [lines_of(words.lines) for words in all_words],
        "textposition": [POSITIONS[words.side] for words in all_words],
        "textfont": {"size": 13, "weight": [700 if words.is_bold else 400 for words in all_words]},
        "cliponaxis": False,
    }
    return STILL | _places([words.at for words in all_words]) | style


def _discs(discs: list[Disc]) -> dict[str, Any]:
    colors = [cluster_color(disc.cluster) for disc in discs]
    style = {
        "name": "discs",
        "mode": "markers+text",
        "text": [str(disc.cluster + 1) for disc in discs],
        "textfont": {"color": list(map(text_color_on, colors)), "size": 11, "weight": 700},
        "marker": {"color": colors, "size": 17, "opacity": 1},
        "cliponaxis": False,
    }
    return STILL | UNDIMMED | _places([disc.at for disc in discs]) | style


def _spots(spots: list[Spot]) -> dict[str, Any]:
    texts = [f"<b>{lines_of(spot.lines[:1])}</b><br>{lines_of(spot.lines[1:])}" for spot in spots]
    style = {
        "type": "scatter",
        "name": "spots",
        "mode": "markers",
        "marker": {"color": "rgba(0, 0, 0, 0)", "size": 12},
        "hovertext": texts,
        "hoverinfo": "text",
    }
    return _places([spot.at for spot in spots]) | style
