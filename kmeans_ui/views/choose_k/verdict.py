"""The verdict on k, at the top of the page."""

import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.routes import page
from kmeans_ui.views.choose_k.selection import selected_k, selection_key
from kmeans_ui.widgets.k_choices import k_buttons

CONFIDENCE_WORDS = {"high": "sure", "medium": "fairly sure", "low": "not sure"}


def show_verdict(workspace: Workspace, choice: KChoice) -> None:
    """Show the k, how sure that is and why, and how best to divide the points."""
    headline = (
        "No cluster structure (k = 1)"
        if choice.k == 1
        else f"Best number of clusters: k = {choice.k}"
    )
    with st.container(border=True, key="verdict", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.header(f"{headline} · {CONFIDENCE_WORDS[choice.confidence]}", anchor=False)
            _show_suggestions(workspace, choice)
        notes = list(choice.notes)
        if choice.at_edge:
            # The first note then says to widen the range.
            st.warning(notes.pop(0), icon=":material/warning:")
        agreed = "" if notes or choice.k == 1 else " No criterion disagrees."
        st.markdown(choice.reason + agreed + _advice(choice))
        if choice.sweep.n_points < len(workspace.scene.dataset):
            notes.append(f"The charts are of a fixed sample of {choice.sweep.n_points:,} rows.")
        if notes:
            st.caption(" ".join(notes))
        if choice.k > 1 and choice.confidence == "low" and not choice.at_edge:
            st.page_link(
                page("compare"),
                label="Compare has algorithms for other shapes",
                icon=":material/arrow_forward:",
            )


def _advice(choice: KChoice) -> str:
    k = choice.suggested_k
    if k == 1:
        return ""
    if k == choice.k:
        return f" **They are {choice.headline(k)}.**"
    opening = "To divide the points anyway" if choice.k == 1 else "For use"
    return f" **{opening}, k = {k} is suggested: {choice.headline(k)}.**"


def _show_suggestions(workspace: Workspace, choice: KChoice) -> None:
    if len(choice.sweep.fits) == 1:
        return
    shown, key = selected_k(workspace, choice), selection_key(workspace, choice)
    chosen = k_buttons(choice, shown, f"buttons-{key}-{shown}", choice.k if choice.k > 1 else None)
    if chosen != shown:
        session.set_widget(key, chosen)
        st.rerun()
