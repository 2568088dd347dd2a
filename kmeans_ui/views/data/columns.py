"""The choice of what to cluster, and the warnings about that choice."""

from functools import partial

import streamlit as st

from kmeans_core import Table
from kmeans_core.table.model import name_rows
from kmeans_core.table.suggesting import suggest_columns
from kmeans_ui.presentation.advice import describe_dominance, describe_set_aside
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import page
from kmeans_ui.shell.page import end_page
from kmeans_ui.widgets.controls import bound, choice_box, setting_choice, setting_number

NO_LABELS = ""
MOST_LISTED_ROWS = 5000


def show_choices(workspace: Workspace) -> None:
    """Draw the controls for the columns, their scaling and k."""
    if table := workspace.scene.table:
        _column_controls(workspace, table)
    setting_choice(workspace, "scaling")
    setting_number(workspace, "k")
    st.page_link(page("choose-k"), label="Help me choose k", icon=":material/help:")


def _column_controls(workspace: Workspace, table: Table) -> None:
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            st.multiselect("Columns to cluster", table.numeric_columns, columns, key=key, wrap=True)
        )

    def choose(chosen: tuple[str, ...]) -> None:
        if chosen:
            workspace.set(columns=chosen)

    # An emptied box stays empty, so that one can clear it and then pick afresh.
    if not bound(workspace, "columns", columns, draw, choose, transient=()):
        end_page("Choose at least one column.")
    suggested = workspace.remember("suggested", partial(suggest_columns, table))
    if len(suggested) > len(workspace.scene.settings.columns):
        st.button(f"Use the {len(suggested)} suggested columns", on_click=choose, args=(suggested,))
    label = workspace.scene.settings.label_column or NO_LABELS
    titles = {NO_LABELS: "None"} | {name: name for name in table.frame.columns}
    draw_label = partial(choice_box, "True labels, to compare with", titles, label)
    bound(
        workspace,
        "labels",
        label,
        draw_label,
        lambda name: workspace.set(label_column=name or None),
    )


def show_warnings(workspace: Workspace) -> None:
    """Say if one column decides alone, and list the rows that were set aside."""
    dataset, table = workspace.scene.dataset, workspace.scene.table
    if dominance := describe_dominance(dataset):
        st.warning(as_text(dominance), icon=":material/balance:")
    if table and dataset.n_set_aside:
        with st.expander(f"{describe_set_aside(dataset)}: {name_rows(dataset.set_aside)}"):
            rows = table.frame.iloc[dataset.set_aside[:MOST_LISTED_ROWS]]
            st.dataframe(rows.set_axis(rows.index + 1), alt="The rows that were set aside")
            st.caption("In the download they keep their places, with no cluster.")
