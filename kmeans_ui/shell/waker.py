"""The way back to a working page after the server has lost the visitor's session."""

from pathlib import Path

import streamlit as st

WAKER_SCRIPT = Path(__file__).with_name("waker.js").read_text(encoding="utf-8")


def listen_for_lost_sessions() -> None:
    """Let the browser rerun the whole app when the stage goes unanswered: see waker.js."""
    st.components.v2.component("kmeans_waker", js=WAKER_SCRIPT)(
        key="waker", on_call_change=lambda: None
    )
