"""The sidebar's controls for a table: two of its columns and their scale, or all of its plan."""

import streamlit as st

from kmeans_core.counting import count_of
from kmeans_core.dominance import describe_dominance
from kmeans_ui.presentation.advice import describe_set_aside
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Upload
from kmeans_ui.scene.tables import on_the_clearest_pair, on_the_plan
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import page
from kmeans_ui.widgets.controls import bound, choice_box, setting_choice

TWO, ALL = "Two", "As on Data"
MOST_NOTES = 2
"""In the sidebar. The Data page shows them all."""


def column_choices(workspace: Workspace, upload: Upload) -> None:
    """Draw the sidebar's short choice of columns and scaling. The Data page has the rest."""
    if workspace.scene.study.plan:
        _two_or_all(workspace)
    scene = workspace.scene
    if scene.is_planned and (prepared := scene.prepared):
        from kmeans_core.analysis.notes import reading_notes

        notes = reading_notes(upload.table, prepared.plan)
        n_far = int(prepared.far.sum())
        remarks = [f"{count_of(n_far, 'far outlier')} left out." if n_far else None]
    else:
        _axis_boxes(workspace, upload)
        setting_choice(workspace, "scaling")
        notes, remarks = list(upload.table.notes), [describe_dominance(workspace.scene.dataset)]
    if (dataset := workspace.scene.dataset).n_set_aside:
        remarks.insert(0, describe_set_aside(dataset) + ".")
    remarks += notes[:MOST_NOTES]
    if any(remarks):
        st.caption(" ".join(as_text(remark) for remark in remarks if remark))
    more = f", with {count_of(len(notes), 'note')}" if len(notes) > MOST_NOTES else ""
    st.page_link(page("data"), label=f"The whole table{more}: see Data", icon=":material/table:")


def _two_or_all(workspace: Workspace) -> None:
    shown = ALL if workspace.scene.is_planned else TWO

    def draw(key: str) -> str:
        choice = st.segmented_control(
            "Columns", [TWO, ALL], default=shown, required=True, key=key, width="stretch"
        )
        return choice or shown

    def choose(choice: str) -> None:
        workspace.pair_is_due = False
        workspace.change(on_the_plan if choice == ALL else on_the_clearest_pair)
        if choice == TWO and workspace.scene.is_planned:
            workspace.notice = "No two columns of this table make a fair picture by themselves."
            st.rerun()

    bound(workspace, "two-or-all", shown, draw, choose)


def _axis_boxes(workspace: Workspace, upload: Upload) -> None:
    titles = {name: name for name in upload.table.numeric_columns}
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            choice_box(f"{axis} column", titles, column, f"{key}-{axis}")
            for axis, column in zip("xy", columns, strict=True)
        )

    if len(columns) == 2:
        shown: tuple[str, ...] = workspace.scene.settings.columns
        bound(workspace, "axes", shown, draw, lambda chosen: workspace.set(columns=chosen))
