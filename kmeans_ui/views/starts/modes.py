"""The choice between the race and the map."""

import streamlit as st

from kmeans_ui.server.address import keep_in_address

RACE, MAP = "Race of the starts", "Map of starts"


def choose_view() -> str:
    """Draw the switch, and return `RACE` or `MAP`."""
    keep_in_address("view", "starts-view", {"race": RACE, "map": MAP})
    view = st.segmented_control(
        "View",
        [RACE, MAP],
        key="starts-view",
        required=True,
        label_visibility="collapsed",
        persist_state="session",
    )
    return view or RACE
