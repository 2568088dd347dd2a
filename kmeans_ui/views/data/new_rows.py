"""Label new rows, with the clusters on show or with a saved model."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from kmeans_core import Table, TableError, Treatment
from kmeans_core.tables.model import Assignment, Model
from kmeans_core.tables.model_file import write_model
from kmeans_core.tables.reading.reader import read_content
from kmeans_core.tables.reading.table import listed
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.file_box import file_box
from kmeans_ui.shell.notice import show_refusal
from kmeans_ui.shell.uploads import take_model
from kmeans_ui.views.data.downloads import offer_csv
from kmeans_ui.views.data.read_options import AS_IN_THE_MODEL, show_read_options
from kmeans_ui.views.data.sql_dialog import sql_dialog
from kmeans_ui.views.data.table_preview import show_rows


def show_saved_model(workspace: Workspace) -> None:
    """If a saved model was brought in, ask for the rows that it should label."""
    if workspace.model is None:
        return
    name, model = workspace.model
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(f"Label new rows with {as_text(name)}", anchor=False)
            if st.button("As SQL", icon=":material/database:"):
                sql_dialog(model)
            if st.button("Close the model", icon=":material/close:"):
                workspace.model = None
                st.rerun()
        _label_rows(workspace, model, "rows-for-saved-model")


def show_new_rows(workspace: Workspace, model: Model) -> None:
    """Draw the fold in which the `model` of the clusters on show labels another file."""
    if workspace.model is not None:
        return
    fold = st.expander("Label new rows", icon=":material/label:", key="new-rows", on_change="rerun")
    if not fold.open:
        return
    with fold:
        _label_rows(workspace, model, "rows-for-these-clusters")
        if file := file_box("Or open a saved model, to label rows with that", "saved-model"):
            if take_model(workspace, file.name, file.getvalue()):
                st.rerun()
            # It goes when the file is taken out of the box.
            show_refusal(workspace.notice or "")
            workspace.dismiss_notice()


def _label_rows(workspace: Workspace, model: Model, key: str) -> None:
    needed = listed(column.name for column in model.needed_columns)
    file = file_box(f"New rows, with the columns {as_text(needed)}", key)
    if file is None:
        return
    # Corrections are for one file, and go when another is put in the box.
    file_id, overrides = workspace.new_rows_read_with
    overrides = overrides if file_id == file.file_id else {}

    def read_with(corrections: dict[str, Any]) -> None:
        workspace.new_rows_read_with = file.file_id, corrections
        st.rerun()

    outcome = workspace.remember(
        ("assignment", file.file_id, write_model(model), repr(overrides)),
        lambda: _assign(model, file.getvalue(), overrides),
    )
    if outcome.assignment:
        _show_assignment(outcome.assignment)
    else:
        show_refusal(outcome.refusal)
    table = outcome.table
    if any(column.treatment == Treatment.DATE for column in model.needed_columns):
        order = table.assumed.date_order or AS_IN_THE_MODEL
        table = replace(table, assumed=replace(table.assumed, date_order=order))
    if not outcome.assignment or st.toggle("Show how they were read", key="new-rows-reading"):
        show_read_options(workspace, "new-rows", table, overrides, read_with)


class _Outcome(NamedTuple):
    """The rows as far as they could be read, with their labels or with why they have none."""

    table: Table
    assignment: Assignment | None = None
    refusal: str = ""


def _assign(model: Model, content: bytes, overrides: dict[str, Any]) -> _Outcome:
    try:
        assignment = model.assign(content, overrides)
    except TableError as error:
        refusal = str(error)
    else:
        assert assignment.table is not None
        return _Outcome(assignment.table, assignment)
    # A wrong sheet or separator may be the cause, so its controls are needed now most of all.
    for options in (overrides, {}):
        with suppress(TableError):
            return _Outcome(read_content(content, options, lambda _: None), refusal=refusal)
    return _Outcome(Table(pd.DataFrame()), refusal=refusal)


def _show_assignment(assignment: Assignment) -> None:
    st.markdown(as_text(assignment.summary))
    if assignment.notes:
        st.warning("  \n".join(map(as_text, assignment.notes)))
    offer_csv("New rows, labelled", "assigned.csv", lambda: assignment.rows)
    show_rows(assignment.rows, "The first of the new rows, with their clusters")
