"""The sidebar's controls for a table: two of its columns and their scale, or all of its plan."""

import numpy as np
import streamlit as st

from kmeans_core.common.plurals import count_of
from kmeans_core.data.dominance import describe_dominance
from kmeans_ui.presentation.advice import describe_set_aside
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Upload
from kmeans_ui.scene.changes.view import on_all_columns, on_the_clearest_pair
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import page
from kmeans_ui.widgets.controls import bound, choice_box, setting_choice

TWO, ALL = "Two", "As on Data"
MOST_NOTES = 2
"""In the sidebar. The Data page shows them all."""


def column_choices(workspace: Workspace, upload: Upload, with_view: bool) -> None:
    """Draw the choices for the playground's view, if `with_view`. The Data page has the rest."""
    if with_view and workspace.scene.study.plan:
        _two_or_all(workspace)
    if with_view and not workspace.scene.is_planned:
        _axis_boxes(workspace, upload)
        setting_choice(workspace, "scaling")
    scene, prepared = workspace.scene, workspace.scene.prepared
    remarks: list[str | None] = []
    if prepared and (scene.is_planned or not with_view):
        from kmeans_core.tables.describing.notes import reading_notes

        dataset, notes = prepared.dataset, reading_notes(prepared.table, prepared.plan)
    else:
        dataset, notes = scene.dataset, list(upload.table.notes)
        remarks.append(describe_dominance(dataset))
    if dataset.n_set_aside:
        remarks.insert(0, describe_set_aside(dataset) + ".")
    if prepared:
        n_far = int((~np.isin(upload.far_rows(prepared.plan), scene.dataset.source_rows)).sum())
        remarks.append(f"{count_of(n_far, 'far outlier')} left out." if n_far else None)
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
        workspace.change(on_all_columns if choice == ALL else on_the_clearest_pair)
        if choice == TWO and workspace.scene.is_planned:
            workspace.notice = "No two columns of this table make a fair picture by themselves."
            st.rerun()

    bound(workspace, "two-or-all", shown, draw, choose)


def _axis_boxes(workspace: Workspace, upload: Upload) -> None:
    from kmeans_core.tables.planning.pair import drawable_columns

    plan = workspace.scene.study.plan
    titles = {name: name for name in drawable_columns(upload.table_under(plan), plan)}
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            choice_box(f"{axis} column", titles, column, f"{key}-{axis}")
            for axis, column in zip("xy", columns, strict=True)
        )

    if len(columns) == 2:
        shown: tuple[str, ...] = workspace.scene.settings.columns
        bound(workspace, "axes", shown, draw, lambda chosen: workspace.set(columns=chosen))
