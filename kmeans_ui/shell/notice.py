"""The messages about a refused file, link, edit or setting, and about work that was replaced."""

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace


def show_notice(workspace: Workspace) -> None:
    """Say why the last change was refused, or what it replaced, until the next or a Dismiss."""
    if not workspace.notice and not workspace.replaced:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        if workspace.notice:
            show_refusal(workspace.notice)
        else:
            st.markdown(as_text(f"This has taken the place of {workspace.replaced}."))
            st.button("Undo that", icon=":material/undo:", on_click=workspace.undo)
        st.button("Dismiss", icon=":material/close:", on_click=workspace.dismiss_notice)


def show_refusal(reason: str) -> None:
    """Show a reason, which may hold the user's own text."""
    st.warning(as_text(reason), icon=":material/error:")
