"""What the pages show in place of a table that the server has lost."""

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.shelf import LostTable
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.notice import show_notice
from kmeans_ui.shell.uploads import upload_box


def ask_for_table(workspace: Workspace, lost: LostTable) -> None:
    """Say what happened and take the file in. No other data is shown until the person says so."""
    name = as_text(f"“{lost.name}”")
    st.header(f"Please upload {name} again" if lost.on_disk else f"{name} is gone", anchor=False)
    how = "Upload the same file" if lost.on_disk else "Go on, and paste it again"
    st.markdown(
        "The app was restarted, or this tab was away for too long, and the table is too large for "
        f"the browser to keep. **Your plan, k and cluster names are safe.** {how}, and they "
        "come back with it."
    )
    upload_box(workspace, "The table")
    show_notice(workspace)
    if st.button("Go on without it"):
        workspace.change(lambda scene: scene.with_settings())
    if workspace.lost is None:
        st.rerun()
