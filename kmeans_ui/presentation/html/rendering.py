"""Fill in HTML templates. They escape every value, so a table's text stays text."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from kmeans_core.tables.describing.rounding import spoken, spoken_share, spoken_total
from kmeans_ui.presentation.palette import cluster_color, text_color_on

FOLDER = Path(__file__).parent
HIGH, LOW = "230, 120, 0", "26, 127, 196"
FULL_TINT_AT = 2.0
"""In standard deviations from the overall mean."""
FULL_TINT = 0.45
ARROW_FROM = 0.5


def render(template: str, **values: Any) -> str:
    """The file called `template`, here or under kmeans_ui/, filled with these `values`."""
    return _environment().get_template(template).render(**values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader([FOLDER, FOLDER.parent.parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "color": cluster_color,
        "text_color": text_color_on,
        "share": spoken_share,
        "spoken": spoken,
        "total": spoken_total,
        "tint": _tint,
        "arrow": _arrow,
    }
    return environment


def _tint(deviations: float) -> str:
    """A see-through colour, which suits both themes."""
    strength = FULL_TINT * min(abs(deviations) / FULL_TINT_AT, 1)
    return f"rgba({HIGH if deviations > 0 else LOW}, {strength:.2f})"


def _arrow(deviations: float) -> str:
    """So that colour is not the only cue."""
    if abs(deviations) < ARROW_FROM:
        return ""
    return "▲" if deviations > 0 else "▼"
