"""A chart as plain SVG, which needs no script and prints."""

import base64
from typing import NamedTuple

from kmeans_core.tables.describing.picture import Axis, round_ticks
from kmeans_core.tables.describing.rounding import spoken
from kmeans_ui.presentation.charts.marks import Chart, Point, wrapped
from kmeans_ui.presentation.html.rendering import render

WIDTH = 720
LEFT_WITH_AXIS, MARGIN = 84, 12
CHARACTER_WIDTH = 7
LINE_HEIGHT = 14


class Box(NamedTuple):
    """The edges of the plotting area."""

    left: float
    top: float
    right: float
    bottom: float


def draw(chart: Chart, height: int) -> str:
    """The `chart` as a figure, with a plotting area of this `height`."""
    return _render(chart, height, is_image=False)


def as_image(chart: Chart, height: int) -> str:
    """The drawing alone, on white, as the address of an image."""
    content = _render(chart, height, is_image=True).strip().encode(errors="replace")
    return f"data:image/svg+xml;base64,{base64.b64encode(content).decode()}"


def _render(chart: Chart, height: int, is_image: bool) -> str:
    (x_low, x_high), (y_low, y_high) = chart.x_range, chart.y_range
    across, up = _ticks(chart.across, x_low, x_high), _ticks(chart.up, y_low, y_high)
    y_title = wrapped(chart.up.title, height // CHARACTER_WIDTH) if chart.up else []
    widest = min(max(map(len, up.values()), default=0), 24) * CHARACTER_WIDTH
    left = max(LEFT_WITH_AXIS, widest + LINE_HEIGHT * (len(y_title) + 1)) if chart.up else MARGIN
    box = Box(left, MARGIN, WIDTH - 2 * MARGIN, MARGIN + height)

    def place(point: Point) -> Point:
        x = box.left + (point[0] - x_low) / (x_high - x_low) * (box.right - box.left)
        # In SVG, y grows downwards.
        y = box.bottom - (point[1] - y_low) / (y_high - y_low) * height
        return round(float(x), 1), round(float(y), 1)

    def path(points: list[Point]) -> str:
        return "M" + " ".join(f"{x},{y}" for x, y in map(place, points))

    room = int((box.right - box.left) / max(len(across), 1) / CHARACTER_WIDTH)
    x_ticks = [(place((x, y_low))[0], wrapped(text, max(room, 6))) for x, text in across.items()]
    y_ticks = [(place((x_low, y))[1], wrapped(text, 24)) for y, text in up.items()]
    x_title = wrapped(chart.across.title, 90) if chart.across and chart.across.title else []
    ticks_end = box.bottom + LINE_HEIGHT * max((len(lines) for _, lines in x_ticks), default=0) + 8
    return render(
        "drawing.html",
        chart=chart,
        is_image=is_image,
        box=box,
        size=(WIDTH, ticks_end + LINE_HEIGHT * len(x_title) + 6),
        place=place,
        path=path,
        x_ticks=x_ticks,
        y_ticks=y_ticks,
        titles=(x_title, y_title),
        ticks_end=ticks_end,
    )


def _ticks(axis: Axis | None, low: float, high: float) -> dict[float, str]:
    if axis is None:
        return {}
    ticks = axis.ticks or {
        value: spoken(value, (high - low) / 8) for value in round_ticks(low, high)
    }
    return {value: text for value, text in ticks.items() if low <= value <= high}
