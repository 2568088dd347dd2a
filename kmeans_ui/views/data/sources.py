"""The ways to bring in a table: upload it, paste it, or take a sample."""

import streamlit as st

from kmeans_ui.scene.changes.samples import LABEL_COLUMN, SAMPLES, sample_file
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.shell.reading import show_open_choices
from kmeans_ui.shell.uploads import take_table, upload_box


def show_sources(workspace: Workspace) -> None:
    """Draw the upload box, and the buttons Paste and Samples."""

    def paste() -> None:
        text = session.widget_value("pasted").encode(errors="replace")
        take_table(workspace, "Pasted text", text, on_disk=False)

    upload_box(workspace, "A table: CSV, Excel, SPSS, JSON, zip…")
    show_open_choices(workspace)
    with st.container(horizontal=True):
        with st.popover("Paste"), st.form("paste", border=False):
            st.text_area("Rows copied from a spreadsheet or a file", key="pasted", width=340)
            st.form_submit_button("Read them", on_click=paste)
        if sample := st.menu_button("Samples", list(SAMPLES), format_func=SAMPLES.__getitem__):
            content = sample_file(sample)
            take_table(workspace, SAMPLES[sample], content, False, LABEL_COLUMN)
