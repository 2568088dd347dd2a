"""The top of the Data page: the table as it was read, and the notes on it."""

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.numbers import count_of
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.data.read_options import show_read_options

PREVIEW_ROWS = 200
PREVIEW_COLUMNS = 200
MOST_NOTES = 6


def show_table(workspace: Workspace) -> None:
    """Show the table's first rows, or say how to bring one in."""
    upload = workspace.scene.upload
    if upload is None or workspace.scene.table is None:
        st.info(
            "These are the playground's points. To cluster a table of your own, upload or paste it "
            "in the sidebar, or try a sample.",
            icon=":material/table:",
        )
        return
    place = st.container()
    with st.expander("How it was read", icon=":material/tune:"):
        show_read_options(workspace, upload)
    frame, notes = upload.table.frame, upload.table.notes
    with place:
        shape = f"{count_of(len(frame), 'row')}, {count_of(frame.shape[1], 'column')}"
        st.subheader(f"{as_text(upload.name)}: {shape}", anchor=False)
        if notes:
            with st.container(height=170 if len(notes) > MOST_NOTES else "content", border=False):
                st.warning("  \n".join(map(as_text, notes)))
        preview = frame.iloc[:PREVIEW_ROWS, :PREVIEW_COLUMNS]
        st.dataframe(
            preview.set_axis(preview.index + 1), height=180, alt="The first rows of the table"
        )
