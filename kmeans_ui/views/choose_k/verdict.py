"""The verdict on k, at the top of the page."""

import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_ui.server.routes import page

CONFIDENCE_WORDS = {"high": "sure", "medium": "fairly sure", "low": "not sure"}


def show_verdict(choice: KChoice) -> None:
    """Show the k, how sure that is, and why."""
    headline = (
        "No cluster structure (k = 1)"
        if choice.k == 1
        else f"Best number of clusters: k = {choice.k}"
    )
    with st.container(border=True, key="verdict", gap="xsmall"):
        st.header(f"{headline} · {CONFIDENCE_WORDS[choice.confidence]}", anchor=False)
        notes = list(choice.notes)
        if choice.at_edge:
            # The first note then says to widen the range.
            st.warning(notes.pop(0), icon=":material/warning:")
        agreed = "" if notes or choice.k == 1 else " No criterion disagrees."
        st.markdown(choice.reason + agreed)
        if notes:
            st.caption(" ".join(notes))
        if choice.k > 1 and choice.confidence == "low" and not choice.at_edge:
            st.page_link(
                page("compare"),
                label="Compare has algorithms for other shapes",
                icon=":material/arrow_forward:",
            )
