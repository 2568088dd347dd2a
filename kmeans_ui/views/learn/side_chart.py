"""The chart that some exhibits have in the sidebar."""

import streamlit as st

from kmeans_ui.lessons import Exhibit
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.widgets.figure import show


def show_chart(exhibit: Exhibit, workspace: Workspace) -> None:
    """Show the exhibit's chart, if it has one. It is of the scene as set up, without edits."""
    if exhibit.chart is None:
        return
    with st.sidebar:
        # Imported here, so that lessons without a chart do not wait for scikit-learn.
        from kmeans_ui.figures.lesson_charts import CHARTS

        title, draw = CHARTS[exhibit.chart]
        scene = exhibit.scene()
        st.subheader(title, anchor=False)
        show(
            workspace.remember(exhibit.chart, lambda: draw(scene.dataset, scene.settings.k)),
            "lesson-chart",
            title,
        )
