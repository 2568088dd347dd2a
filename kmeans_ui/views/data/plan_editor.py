"""The plan for the columns: in short in the sidebar, and in full in a fold."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from kmeans_core.tables.describing.notes import scaling_note
from kmeans_core.tables.describing.plan_lines import ROLES, TREATMENTS, WEIGHTS, plan_lines
from kmeans_core.tables.planning import Plan, Role
from kmeans_core.tables.planning.plan import AUTOMATIC
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.changes.tables import with_question
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.settings import FIELDS
from kmeans_ui.shell.notice import show_refusal
from kmeans_ui.views.data.plan_changes import adopt
from kmeans_ui.views.data.question import show_question_controls
from kmeans_ui.views.data.spelling_editor import show_spelling
from kmeans_ui.widgets.controls import bound, choice_box

NO_LABELS = ""
SCALINGS = {AUTOMATIC: "Automatic", **FIELDS["scaling"].choices}
COUNTED = {Role.CLUSTER: "clustered", Role.DESCRIBE: "describing", Role.IGNORE: "ignored"}
ROW_HEIGHT = 30
MOST_ROWS_IN_VIEW = 14


def show_clustered_columns(workspace: Workspace, plan: Plan) -> None:
    """Draw the box that lists the clustered columns."""
    clustered = tuple(column.name for column in plan.having(Role.CLUSTER))
    names = [column.name for column in plan.columns if column.name != plan.weights]

    def draw(key: str) -> tuple[str, ...]:
        return tuple(st.multiselect("Columns to cluster", names, clustered, key=key, wrap=True))

    def choose(chosen: tuple[str, ...]) -> None:
        adopt(workspace, plan.clustering_only(chosen))

    # An emptied box stays empty, so that one can clear it and then pick afresh.
    if not bound(workspace, "columns", clustered, draw, choose, transient=()):
        st.caption("Pick a column. Until then the clusters stay as they are.")


def show_plan(workspace: Workspace, prepared: Prepared) -> None:
    """Draw the fold with a line for each column, and the choices that hold for all."""
    plan = prepared.plan
    counts = [f"{len(plan.having(role))} {words}" for role, words in COUNTED.items()]
    title = f"The plan for the columns: {', '.join(counts)}"
    # A new title makes a new fold, which would be shut.
    was_open = bool(session.widget_value("plan"))
    fold = st.expander(
        title, was_open, icon=":material/view_column:", key="plan", on_change="rerun"
    )
    # A grid keeps the browser busy for a moment, which the result should not wait for.
    if not fold.open:
        return
    with fold:
        with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
            show_question_controls(workspace, prepared)
        _edit_lines(workspace, prepared)
        show_spelling(workspace, prepared)
        if workspace.notice:
            # Its usual place, at the top of the page, is out of sight from here.
            show_refusal(workspace.notice)
        with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
            _plan_setting(workspace, plan, "scaling", partial(_narrow_box, "Scaling", SCALINGS))
            _true_labels(workspace, plan)
            _plan_setting(workspace, plan, "fill_gaps", partial(_switch, "Fill gaps"))
            _plan_setting(workspace, plan, "flag_outliers", partial(_switch, "Flag far outliers"))
        st.caption(as_text(scaling_note(prepared)))
        upload = workspace.scene.upload
        proposal = replace(upload.proposal_like(plan), even=plan.even) if upload else plan
        if plan != proposal and st.button("Back to the proposed plan"):
            adopt(workspace, proposal)


def _edit_lines(workspace: Workspace, prepared: Prepared) -> None:
    lines = plan_lines(prepared)
    shown = tuple((line.role, line.treatment) for line in lines)
    menu = partial(st.column_config.SelectboxColumn, required=True)

    def draw(key: str) -> tuple[tuple[str, str], ...]:
        edited = st.data_editor(
            pd.DataFrame(lines),
            column_config={
                "column": st.column_config.TextColumn("Column", width=200),
                "role": menu("Role", options=[*ROLES.values(), WEIGHTS], width=90),
                "treatment": menu("Treated as", options=list(TREATMENTS.values()), width=140),
                "written": st.column_config.TextColumn("Written as", width=150),
                "why": st.column_config.TextColumn("Why", width=430),
            },
            disabled=["column", "written", "why"],
            hide_index=True,
            height=ROW_HEIGHT * min(len(lines), MOST_ROWS_IN_VIEW) + 38,
            row_height=ROW_HEIGHT,
            key=key,
            alt="The role and treatment of each column. Click one twice to change it.",
        )
        return tuple(zip(edited["role"], edited["treatment"], strict=True))

    def change(chosen: tuple[tuple[str, str], ...]) -> None:
        roles = {title: role for role, title in ROLES.items()}
        treatments = {title: treatment for treatment, title in TREATMENTS.items()}
        plan = prepared.plan
        for line, (role, treatment) in zip(lines, chosen, strict=True):
            if role == WEIGHTS != line.role:
                workspace.change(partial(with_question, weights=line.column))
                st.rerun()
            if (role, treatment) != (line.role, line.treatment):
                plan = replace(plan, weights=None) if line.role == WEIGHTS != role else plan
                plan = plan.with_column(line.column, roles.get(role), treatments.get(treatment))
        adopt(workspace, plan)

    # Edits are kept by row number, which means something else for another table.
    bound(workspace, f"plan-lines-{id(prepared.table)}", shown, draw, change)


def _narrow_box(label: str, titles: dict[str, str], value: str, key: str) -> str:
    with st.container(width=200):
        return choice_box(label, titles, value, key)


def _switch(label: str, value: bool, key: str) -> bool:
    return st.toggle(label, value, key=key)


def _plan_setting(
    workspace: Workspace, plan: Plan, name: str, draw: Callable[[Any, str], Any]
) -> None:
    value = getattr(plan, name)

    def change(chosen: Any) -> None:
        adopt(workspace, replace(plan, **{name: chosen}))

    bound(workspace, f"plan-{name}", value, partial(draw, value), change)


def _true_labels(workspace: Workspace, plan: Plan) -> None:
    label = workspace.scene.settings.label_column or NO_LABELS
    titles = {NO_LABELS: "None"} | {column.name: column.name for column in plan.columns}

    def change(name: str) -> None:
        workspace.set(label_column=name or None)
        st.rerun()

    draw = partial(_narrow_box, "True labels, for Compare", titles, label)
    bound(workspace, "labels", label, draw, change)
