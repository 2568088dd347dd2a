"""Two clusterings of the same points, ours on the left."""

from collections.abc import Sequence

import streamlit as st

from kmeans_core import Dataset
from kmeans_core.experiments.comparing.contest import Entry
from kmeans_ui.figures.scatter import clustering_figure
from kmeans_ui.widgets.figure import explain_view, show

OURS, THEIRS = "Ours", "scikit-learn"
SIDES = (OURS, THEIRS)


def show_side_by_side(dataset: Dataset, sides: Sequence[Entry]) -> None:
    """Plot ours and scikit-learn's."""
    for name, side, column in zip(SIDES, sides, st.columns(2), strict=True):
        figure = clustering_figure(dataset, side.labels, side.centers, height=390)
        with column:
            st.subheader(name, anchor=False)
            show(figure, f"side-{name}", f"{name}: the clustering")
    explain_view(dataset)
