"""The fold with the table as it was read."""

from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.reading import read_with
from kmeans_ui.views.data.read_options import show_read_options

PREVIEW_ROWS = 200
PREVIEW_COLUMNS = 200


def show_table(workspace: Workspace) -> None:
    """Show the table's first rows, and the controls that correct how it was read."""
    upload = workspace.scene.upload
    if upload is None or workspace.scene.table is None:
        return
    title = "The table, and how it was read"
    fold = st.expander(title, icon=":material/table:", key="reading", on_change="rerun")
    if fold.open:
        with fold:
            show_rows(upload.table.frame, "The first rows of the table")
            again = partial(read_with, workspace, upload)
            # The choice of a file in an archive stands outside this fold.
            table = replace(upload.table, assumed=replace(upload.table.assumed, member=None))
            show_read_options(workspace, "read", table, upload.overrides, again)


def show_rows(frame: pd.DataFrame, alt: str) -> None:
    """Show the first rows of a `frame`, numbered from 1."""
    preview = frame.iloc[:PREVIEW_ROWS, :PREVIEW_COLUMNS]
    # Numbers with words among them cannot be sent as one type. And the grid would show a date with
    # its midnight, and a length of time as "an hour".
    as_text = {name: "string" for name, kind in preview.dtypes.items() if kind.kind in "OMm"}
    st.dataframe(preview.astype(as_text).set_axis(preview.index + 1), height=215, alt=alt)
