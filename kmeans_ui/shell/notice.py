"""The message about a refused file, link, edit or setting."""

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace


def show_notice(workspace: Workspace) -> None:
    """Say why the last change was refused, if it was, until another is made or it is dismissed."""
    if not workspace.notice:
        return
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="small"):
        show_refusal(workspace.notice)
        st.button("Dismiss", icon=":material/close:", on_click=workspace.dismiss_notice)


def show_refusal(reason: str) -> None:
    """Show a reason, which may hold the user's own text."""
    st.warning(as_text(reason), icon=":material/error:")
