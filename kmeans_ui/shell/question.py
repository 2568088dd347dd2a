"""The line at the top of each page: the question that it answers, and of which points."""

import streamlit as st

from kmeans_core.common.plurals import count_of
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.tables import on_the_whole_table
from kmeans_ui.scene.changes.view import is_a_view
from kmeans_ui.scene.point_names import names_for_all
from kmeans_ui.scene.typed.points import written_out
from kmeans_ui.scene.workspace import Workspace

MOST_LISTED = 4


def show_question(question: str, about: str = "") -> None:
    """Show the page's `question`, and after it what it is asked `about`. Both are Markdown."""
    st.markdown(f"**{question}** {about}", width="stretch")


def offer_the_whole_table(workspace: Workspace) -> None:
    """If the playground's points stand in for their table, say so and offer the way back."""
    scene = workspace.scene
    if scene.table is None or scene.prepared:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        how = "with your edits" if scene.edited else "as they were saved"
        st.info(f"These are the playground's points, {how}.", icon=":material/info:")
        st.button("Cluster the whole table", on_click=workspace.change, args=(on_the_whole_table,))


def _list_typed_points(scene: Scene) -> str:
    """So that a person sees at once if their text was read in another way than they meant."""
    dataset = scene.dataset
    first = written_out(dataset.points[:MOST_LISTED], names_for_all(scene)[:MOST_LISTED])
    listed = ", ".join(first.splitlines()) + (", …" if len(dataset) > MOST_LISTED else ".")
    columns = ", ".join(dataset.axis_names)
    return as_text(f"Here: {count_of(len(dataset), 'point')} with {columns}: {listed}")


def name_the_view(scene: Scene) -> str:
    """Which points the playground shows, if they are of a table or were typed. Or else nothing."""
    if scene.dataset.point_names:
        return _list_typed_points(scene)
    if scene.table is None or scene.upload is None:
        return ""
    name, columns = as_text(scene.upload.name), scene.settings.columns
    if scene.is_planned or len(columns) > 2:
        shown = f"{name}, in all the columns that Data clusters"
    else:
        shown = f"{' and '.join(map(as_text, columns))} of {name}"
    plan = scene.study.plan
    if plan and plan.per:
        shown += f", with one row for each {as_text(plan.per.column)}"
    if scene.edited:
        return f"Here: {shown}, with your edits."
    if plan and plan.by_shape and not scene.is_planned:
        return f"Here: {shown}. These are levels, while Data clusters each row's shape."
    if plan and plan.even:
        return f"Here: {shown}. Clusters may be of any size, while Data keeps them even."
    if plan and plan.weights:
        return f"Here: {shown}. Each row counts once, while Data weights them."
    if is_a_view(scene):
        return f"Here: {shown}, a view of what Data clusters."
    return f"Here: {shown}."
