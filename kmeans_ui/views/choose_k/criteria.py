"""The chart of each criterion. A click on one chooses that k."""

from typing import Any

import streamlit as st

from kmeans_core.choosing import CRITERIA, KChoice
from kmeans_ui.figures.base import for_slides
from kmeans_ui.figures.criterion import criterion_figure
from kmeans_ui.presentation.k_advice import criterion_title
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.widgets.figure import show

MAIN_CRITERIA = ("elbow", "silhouette")


def show_criterion(workspace: Workspace, choice: KChoice, name: str, selected: int) -> None:
    """Show the chart of the criterion called `name`, under a title that gives its choice."""

    def select(point: dict[str, Any]) -> None:
        workspace.set(k=int(point["x"]))

    criterion, title = CRITERIA[name], criterion_title(choice, name)
    with st.container(gap=None):
        st.subheader(title, anchor=False, help=f"{criterion.reading} Click a k to choose it.")
        # A new key forgets the old click, or a second click on that k would only unselect it.
        key = f"criterion-{name}-{selected}"
        figure = for_slides(criterion_figure(choice, name, selected), title)
        show(figure, key, f"{criterion.title} by k", select)


def show_more_criteria(workspace: Workspace, choice: KChoice, selected: int) -> None:
    """Show the other criteria in a fold. Their charts are made only while it is open."""
    title = "Calinski-Harabasz, BIC and the gap statistic"
    names = [name for name in CRITERIA if name not in MAIN_CRITERIA]
    fold = st.expander(title, key="more-criteria", on_change="rerun")
    if fold.open:
        for name, column in zip(names, fold.columns(len(names)), strict=True):
            with column:
                show_criterion(workspace, choice, name, selected)
