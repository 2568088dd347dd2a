"""The message about a refused file, link, edit or setting."""

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace


def show_notice(workspace: Workspace) -> None:
    """Say why the last change was refused, if it was."""
    if workspace.notice:
        st.warning(as_text(workspace.notice), icon=":material/error:")
