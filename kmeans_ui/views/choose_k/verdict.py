"""The advice on k, at the top of the page."""

import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.k_advice import explain_advice, lead_with_k, rows_judged
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import page
from kmeans_ui.shell.answer import k_for
from kmeans_ui.widgets.k_choices import show_good_ks

LONGEST_IN_VIEW = 160
"""Notes that take more than a line are folded away."""


def show_verdict(workspace: Workspace, prepared: Prepared, choice: KChoice) -> None:
    """Show the suggested k, and what the criteria say for and against it."""
    with st.container(border=True, key="verdict", gap="xsmall"):
        if prepared.plan.even:
            st.header("With even sizes, k is how many parts you need", anchor=False)
            st.markdown(
                "The clusters on show are those of the Data page. The charts of the criteria are "
                f"of clusters of any size, for which k = {choice.suggested_k} is suggested."
            )
            return
        top = st.container(horizontal=True, vertical_alignment="center")
        with top:
            st.header(lead_with_k(choice), anchor=False)
            show_good_ks(
                workspace, choice, k_for(workspace, prepared), for_table=not prepared.from_points
            )
        notes = list(choice.notes)
        if choice.at_edge:
            # The first note then says to widen the range.
            st.warning(notes.pop(0), icon=":material/warning:")
        st.markdown(explain_advice(choice))
        if choice.k not in (1, choice.suggested_k):
            notes.insert(0, f"At k = {choice.k}: {choice.reason}")
        if rows := rows_judged(prepared, choice):
            notes.append(f"The charts are of {as_text(rows)}.")
        if len(" ".join(notes)) > LONGEST_IN_VIEW:
            top.popover("Why?").markdown("\n".join(f"- {note}" for note in notes))
        elif notes:
            st.caption(" ".join(notes))
        if choice.k > 1 and choice.confidence == "low" and not choice.at_edge:
            st.page_link(
                page("compare"),
                label="Compare has algorithms for other shapes",
                icon=":material/arrow_forward:",
                query_params={"view": "wrong-tool"},
            )
