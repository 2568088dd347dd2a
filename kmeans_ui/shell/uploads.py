"""The box that takes in a table, a scene file or a saved model."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from kmeans_ui.scene import Scene, Upload
from kmeans_ui.scene.tables import is_one_spot, on_the_clearest_pair, with_table
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import go_to
from kmeans_ui.sharing.files import is_saved_scene, open_saved_scene
from kmeans_ui.shell.file_box import file_box


def upload_box(workspace: Workspace, label: str, whole_table: bool = False) -> None:
    """Draw a box that takes a file. A table opens on two columns, unless `whole_table`."""
    file = file_box(label, "upload")
    if file is None or file.file_id == workspace.last_upload:
        return
    from kmeans_core.analysis.model_file import is_saved_model

    content, is_model = file.getvalue(), False
    with st.spinner("Reading…"):
        if is_saved_scene(content):
            take_scene(workspace, content)
        elif is_saved_model(content):
            is_model = take_model(workspace, file.name, content)
        else:
            take_table(workspace, partial(Upload.read, file.name, content), whole_table)
        workspace.last_upload = file.file_id
    if is_model:
        go_to("data")


def take_table(workspace: Workspace, read: Callable[[], Upload], whole_table: bool = True) -> None:
    """Open the table that `read` gives, or say why not."""

    def take(scene: Scene) -> Scene:
        upload = read()
        if not whole_table and is_one_spot(upload):
            return scene.with_upload(upload, most_columns=2)
        planned = with_table(scene, upload)
        workspace.pair_is_due = whole_table
        return planned if whole_table else on_the_clearest_pair(planned)

    workspace.change(take)


def take_model(workspace: Workspace, name: str, content: bytes) -> bool:
    """Keep the model in a file for the Data page, or say why not. Returns whether it opened."""
    from kmeans_core.analysis import ModelError, load_model

    try:
        workspace.model, workspace.notice = (name, load_model(content)), None
    except ModelError as error:
        workspace.notice = f"{error} Nothing was changed."
    return workspace.notice is None


def take_scene(workspace: Workspace, content: bytes) -> None:
    """Open a scene file, or leave a notice of why it cannot be opened, or only in part."""
    notes: list[str] = []
    workspace.change(lambda _: open_saved_scene(content, notes))
    workspace.pair_is_due = False
    if notes and workspace.notice is None:
        workspace.notice = notes[0]
