"""The Data page's notes: the warnings, and then a short list of what was done."""

import streamlit as st

from kmeans_core.common.plurals import count_of
from kmeans_core.tables.describing import notes
from kmeans_core.tables.describing.doubts import other_readings
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.data.plan_changes import respell

MOST_WARNINGS = 4
MOST_OFFERS = 4


def show_notes(workspace: Workspace, prepared: Prepared) -> None:
    """Say what was doubtful, and what was done to the rows. The plan says the rest."""
    scene, warnings = workspace.scene, notes.warnings_on(prepared)
    if scene.table is None and not warnings:
        return
    st.subheader("Notes", anchor="notes")
    if warnings:
        st.warning(as_list(warnings[:MOST_WARNINGS]), icon=":material/warning:")
    if more := warnings[MOST_WARNINGS:]:
        st.expander(count_of(len(more), "more warning")).markdown(as_list(more))
    if scene.prepared:
        _offer_other_readings(workspace, prepared)
    if scene.table is None:
        return
    rows, columns = scene.table.frame.shape
    shape = f"{count_of(rows, 'row')}, {count_of(columns, 'column')}."
    scaling = notes.scaling_note(prepared, with_weights=False)
    said = [f"{shape} {scaling}", *notes.question_notes(prepared), *notes.row_notes(prepared)]
    st.markdown(as_list(said))


def as_list(sentences: list[str]) -> str:
    """In Markdown, with a bullet for each if there are several."""
    bullet = "- " if len(sentences) > 1 else ""
    return "\n".join(bullet + as_text(sentence) for sentence in sentences)


def _offer_other_readings(workspace: Workspace, prepared: Prepared) -> None:
    """A button for each of the first doubts. The plan has controls for all."""
    if not (readings := other_readings(prepared.table, prepared.plan)[:MOST_OFFERS]):
        return
    with st.container(horizontal=True, gap="xsmall"):
        for number, reading in enumerate(readings):
            names = reading.names
            which = as_text(names[0]) if len(names) == 1 else count_of(len(names), "column")
            label = f"{which}: {reading.action[0].lower()}{reading.action[1:]}"
            if st.button(label, key=f"other-reading-{number}", icon=":material/swap_horiz:"):
                respell(workspace, prepared.plan, names, reading.changes)
