"""The box that takes in a table or a scene file."""

import streamlit as st

from kmeans_ui.scene import Scene, Upload
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.sharing.files import is_saved_scene, open_saved_scene


def upload_box(workspace: Workspace, label: str, most_columns: int | None = None) -> None:
    """Draw a box that takes a table or a scene file. A table opens on at most `most_columns`."""
    file = st.file_uploader(label, key="upload")
    if file is None or file.file_id == workspace.last_upload:
        return

    def take(scene: Scene) -> Scene:
        if is_saved_scene(file.getvalue()):
            return open_saved_scene(file.getvalue())
        return scene.with_upload(Upload.read(file.name, file.getvalue()), most_columns)

    workspace.change(take)
    workspace.last_upload = file.file_id
