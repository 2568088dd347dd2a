"""Have the browser load Streamlit's large scripts for charts and tables before it needs them."""

from pathlib import Path

import streamlit as st

from kmeans_ui.server.streamlit_scripts import CHARTS, TABLES, addresses

SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
SLIDES = Path(__file__).with_name("slides.js").read_text(encoding="utf-8")


def prepare_charts(needed: bool) -> None:
    """Fetch the scripts, and start them too if the page is about to show a chart."""
    data = {
        "charts": addresses(CHARTS),
        "tables": addresses(*TABLES),
        "needed": needed,
    }
    st.components.v2.component("kmeans_chart_scripts", js=SCRIPT)(key="chart-scripts", data=data)
    if needed:
        st.components.v2.component("kmeans_slides", js=SLIDES)(key="slides")
