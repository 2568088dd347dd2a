"""Take in a file, and choose its columns and their scale."""

import streamlit as st

from kmeans_ui.advice import describe_dominance, describe_set_aside
from kmeans_ui.controls import bound, choice_box, setting_choice
from kmeans_ui.formatting import as_text, count_of
from kmeans_ui.navigation import page
from kmeans_ui.scene import Scene, Upload
from kmeans_ui.sharing.files import is_saved_scene, open_saved_scene
from kmeans_ui.workspace import Workspace


def upload_box(workspace: Workspace, label: str, most_columns: int | None = None) -> None:
    file = st.file_uploader(label, key="upload")
    if file is None or workspace.widgets.get("upload") == (0, file.file_id):
        return

    def take(scene: Scene) -> Scene:
        if is_saved_scene(file.getvalue()):
            return open_saved_scene(file.getvalue())
        return scene.with_upload(Upload.read(file.name, file.getvalue()), most_columns)

    workspace.change(take)
    workspace.widgets["upload"] = (0, file.file_id)


def show_notice(workspace: Workspace) -> None:
    if workspace.notice:
        st.warning(as_text(workspace.notice), icon=":material/error:")


def column_choices(workspace: Workspace, upload: Upload) -> None:
    """The short form, for the sidebar. The Data page has the rest."""
    titles = {name: name for name in upload.table.numeric_columns}
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            choice_box(f"{axis} column", titles, column, f"{key}-{axis}")
            for axis, column in zip("xy", columns, strict=True)
        )

    if len(columns) == 2:
        bound(
            workspace,
            "axes",
            workspace.scene.settings.columns,
            draw,
            lambda chosen: workspace.set(columns=chosen),
        )
    setting_choice(workspace, "scaling")
    dataset = workspace.scene.dataset
    remarks = [describe_dominance(dataset), *upload.table.notes[:2]]
    if dataset.n_set_aside:
        remarks.insert(0, describe_set_aside(dataset) + ".")
    if any(remarks):
        st.caption(" ".join(as_text(remark) for remark in remarks if remark))
    more = f", {count_of(len(upload.table.notes), 'note')}" if len(upload.table.notes) > 2 else ""
    label = f"{count_of(len(columns), 'column')}{more}: see Data"
    st.page_link(page("data"), label=label, icon=":material/table:")
