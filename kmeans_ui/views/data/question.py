"""What is asked of a table: of its rows or its IDs, with weights or not, by level or by shape."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from kmeans_core.tables.describing import notes
from kmeans_core.tables.planning import Treatment
from kmeans_core.tables.planning.pair import drawable_columns
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.tables import with_one_row_for_each, with_plan, with_question
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.widgets.controls import bound, choice_box

NONE = ""
BY_SHAPE = "Curves that rise and fall alike go together, however high they lie."


def show_offers(workspace: Workspace, prepared: Prepared) -> None:
    """If the table is a log, or has weights or places that are not used, offer that question."""
    offers: dict[str, tuple[str, Callable[[Scene], Scene]]] = {}
    if (name := prepared.repeating_id) and (note := notes.repeating_id_note(prepared)):
        offers["Make one row for each"] = note, partial(with_one_row_for_each, name=name)
    elif note := notes.unused_weights_note(prepared):
        offers["Weight the rows"] = note, partial(with_question, weights=prepared.likely_weights)
    if (pair := prepared.unused_places) and (note := notes.unused_places_note(prepared)):
        offers["Cluster by place"] = (
            note,
            partial(with_plan, plan=prepared.plan.clustering_only(pair)),
        )
    if not offers:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="offer"):
        for label, (note, change) in offers.items():
            st.markdown(as_text(note), width="content")
            if st.button(
                label, icon=":material/arrow_forward:", icon_position="right", type="tertiary"
            ):
                _ask(workspace, change)


def show_question_controls(workspace: Workspace, prepared: Prepared) -> None:
    """Draw the menus for the column of IDs and for that of weights."""
    upload, plan = workspace.scene.upload, prepared.plan
    if upload is None or prepared.from_points:
        return

    def menu(
        label: str,
        none: str,
        names: list[str],
        name: str | None,
        change: Callable[[Scene, str | None], Scene],
    ) -> None:
        titles = {NONE: none} | {each: each for each in [*names, *filter(None, [name])]}
        draw = partial(choice_box, label, titles, name or NONE)
        with st.container(width=200):
            bound(
                workspace,
                label,
                name or NONE,
                draw,
                lambda new: _ask(workspace, lambda scene: change(scene, new or None)),
            )

    per = plan.per.column if plan.per else None
    menu(
        "One row for each",
        "Row of the file",
        list(upload.table.frame.columns),
        per,
        with_one_row_for_each,
    )
    numbers = [
        name
        for name in drawable_columns(prepared.table, plan)
        if plan[name].treatment not in (Treatment.DATE, Treatment.TEXT)
    ]
    menu("Weight the rows by", "Nothing", numbers, plan.weights, _with_weights)


def _with_weights(scene: Scene, name: str | None) -> Scene:
    return with_question(scene, weights=name)


def show_shape_switch(workspace: Workspace, prepared: Prepared) -> None:
    """Draw the choice between level and shape."""

    def draw(key: str) -> bool:
        return st.toggle("By shape, not by level", prepared.plan.by_shape, key=key, help=BY_SHAPE)

    def change(by_shape: bool) -> None:
        _ask(workspace, partial(with_question, by_shape=by_shape))

    bound(workspace, "by-shape", prepared.plan.by_shape, draw, change)


def _ask(workspace: Workspace, change: Callable[[Scene], Scene]) -> None:
    """Everything on the page follows from the question, so the page begins again."""
    workspace.change(change)
    st.rerun()
