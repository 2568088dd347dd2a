"""Have the browser load Streamlit's large scripts for charts and tables before it needs them."""

from functools import cache
from pathlib import Path

import streamlit as st

SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
SERVED = Path(st.__file__).with_name("static")


def prepare_charts(needed: bool) -> None:
    """Fetch the scripts, and start them too if the page is about to show a chart."""
    data = {
        "charts": addresses("PlotlyChart"),
        "tables": addresses("DataFrame") + addresses("arrowFormatUtils"),
        "needed": needed,
    }
    st.components.v2.component("kmeans_chart_scripts", js=SCRIPT)(key="chart-scripts", data=data)


@cache
def addresses(name: str) -> list[str]:
    """Where Streamlit serves its script of this name. None is found if it has been renamed."""
    return [path.relative_to(SERVED).as_posix() for path in SERVED.glob(f"static/js/{name}.*.js")]
