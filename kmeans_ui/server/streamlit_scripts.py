"""Where Streamlit serves the large scripts that it loads only on demand."""

from functools import cache
from pathlib import Path

import streamlit as st

SERVED = Path(st.__file__).with_name("static")
CHARTS = "PlotlyChart"
TABLES = ("DataFrame", "arrowFormatUtils")


@cache
def addresses(*names: str) -> list[str]:
    """Relative to the app's own. A script that Streamlit has renamed is left out."""
    found = [path for name in names for path in SERVED.glob(f"static/js/{name}.*.js")]
    return [path.relative_to(SERVED).as_posix() for path in found]
