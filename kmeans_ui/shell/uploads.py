"""The box that takes in a table, a scene file or a saved model."""

from contextlib import suppress

from kmeans_ui.scene import Scene, Upload
from kmeans_ui.scene.changes.tables import is_one_spot, with_table
from kmeans_ui.scene.upload import digest_of
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.progress_bar import changing
from kmeans_ui.server.routes import go_to
from kmeans_ui.sharing.files import is_saved_scene, open_saved_scene
from kmeans_ui.sharing.spare_copy import with_table_back
from kmeans_ui.sharing.study import check_study
from kmeans_ui.shell.file_box import file_box
from kmeans_ui.shell.replacing import replace_data


def upload_box(workspace: Workspace, label: str, to_draw_on: bool = False) -> None:
    """Draw a box that takes a file. A page that is `to_draw_on` also takes a single point."""
    file = file_box(label, "upload")
    if file is None or file.file_id == workspace.last_upload:
        return
    from kmeans_core.tables.model_file import is_saved_model

    content, is_model = file.getvalue(), False
    with changing("Reading…"):
        if is_saved_scene(content):
            take_scene(workspace, content)
        elif is_saved_model(content):
            is_model = take_model(workspace, file.name, content)
        else:
            take_table(workspace, file.name, content, to_draw_on=to_draw_on)
        workspace.last_upload = file.file_id
    if is_model:
        go_to("data")


def take_table(
    workspace: Workspace,
    name: str,
    content: bytes,
    on_disk: bool = True,
    label_column: str | None = None,
    to_draw_on: bool = False,
) -> None:
    """Open the table in a file, or say why not. One that was here before comes back as it was."""
    lost, digest = workspace.lost, digest_of(content)
    # A file that was exported anew has other bytes, but the same plan may well fit it.
    known_as = lost.digest if lost and lost.name == name else digest

    def take(scene: Scene) -> Scene:
        if lost and lost.digest == digest:
            return with_table_back(lost, name, content)
        kept = workspace.shelf.with_work_of(scene).entries.get(known_as)
        upload = Upload.read(name, content, on_disk, kept.overrides if kept else {})
        if to_draw_on and is_one_spot(upload):
            return scene.with_upload(upload, most_columns=2)
        study = None
        with suppress(ValueError):
            study = check_study(kept.study, upload) if kept else None
        opened = with_table(scene, upload, study)
        return opened.with_settings(label_column=label_column) if label_column else opened

    if_ended = f"“{name}” was still being read when you went on. Open it again to use it."
    replace_data(workspace, take, if_ended)
    if lost and not workspace.lost:
        # Behind this step lie only the example points, which the person never chose.
        workspace.past.clear()
        if lost.digest != digest:
            workspace.notice = (
                f"This is not the very file that was here as “{lost.name}”. The plan, k and names "
                "are used only where they fit it. They all come back with that file."
            )


def take_model(workspace: Workspace, name: str, content: bytes) -> bool:
    """Keep the model in a file for the Data page, or say why not. Returns whether it opened."""
    from kmeans_core.tables.model import load_model
    from kmeans_core.tables.model_file import ModelError

    try:
        workspace.model, workspace.notice = (name, load_model(content)), None
    except ModelError as error:
        workspace.notice = f"{error} Nothing was changed."
    return workspace.notice is None


def take_scene(workspace: Workspace, content: bytes) -> None:
    """Open a scene file, or leave a notice of why it cannot be opened, or only in part."""
    notes: list[str] = []
    replace_data(workspace, lambda _: open_saved_scene(content, notes))
    if notes and workspace.notice is None:
        workspace.notice = notes[0]
