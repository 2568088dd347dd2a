"""The sidebar's controls for a table: its two columns and their scale."""

import streamlit as st

from kmeans_ui.presentation.advice import describe_dominance, describe_set_aside
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.numbers import count_of
from kmeans_ui.scene import Upload
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import page
from kmeans_ui.widgets.controls import bound, choice_box, setting_choice

MOST_NOTES = 2
"""In the sidebar. The Data page shows them all."""


def column_choices(workspace: Workspace, upload: Upload) -> None:
    """Draw the sidebar's short choice of columns and scaling. The Data page has the rest."""
    titles = {name: name for name in upload.table.numeric_columns}
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            choice_box(f"{axis} column", titles, column, f"{key}-{axis}")
            for axis, column in zip("xy", columns, strict=True)
        )

    if len(columns) == 2:
        bound(
            workspace,
            "axes",
            workspace.scene.settings.columns,
            draw,
            lambda chosen: workspace.set(columns=chosen),
        )
    setting_choice(workspace, "scaling")
    dataset = workspace.scene.dataset
    notes = upload.table.notes
    remarks = [describe_dominance(dataset), *notes[:MOST_NOTES]]
    if dataset.n_set_aside:
        remarks.insert(0, describe_set_aside(dataset) + ".")
    if any(remarks):
        st.caption(" ".join(as_text(remark) for remark in remarks if remark))
    more = f", {count_of(len(notes), 'note')}" if len(notes) > MOST_NOTES else ""
    label = f"{count_of(len(columns), 'column')}{more}: see Data"
    st.page_link(page("data"), label=label, icon=":material/table:")
