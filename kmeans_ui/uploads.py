"""Take in a file, and choose its columns."""

import streamlit as st

import kmeans_core
from kmeans_ui.controls import bound, choice_box
from kmeans_ui.formatting import as_text, count_of
from kmeans_ui.scene import Upload
from kmeans_ui.workspace import Workspace


def upload_box(workspace: Workspace) -> None:
    file = st.file_uploader("Or use your own table", key="upload")
    if file is None or workspace.widgets.get("upload") == (0, file.file_id):
        return
    workspace.change(
        lambda scene: scene.with_upload(Upload(file.name, kmeans_core.read_table(file.getvalue())))
    )
    workspace.widgets["upload"] = (0, file.file_id)


def column_choices(workspace: Workspace, upload: Upload) -> None:
    titles = {name: name for name in upload.table.numeric_columns}
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            choice_box(f"{axis} column", titles, column, f"{key}-{axis}")
            for axis, column in zip("xy", columns, strict=True)
        )

    bound(workspace, "columns", columns, draw, lambda chosen: workspace.set(columns=chosen))
    if count := workspace.scene.dataset.n_set_aside:
        st.caption(f"{count_of(count, 'row')} set aside for a missing or infinite value.")
    for note in upload.table.notes:
        st.caption(as_text(note))
