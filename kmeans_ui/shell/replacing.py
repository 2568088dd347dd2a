"""A change that puts other data on show. If that replaces someone's work, the page offers Undo."""

from collections.abc import Callable

from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import CHANGE_WAS_ENDED, Workspace


def replace_data(
    workspace: Workspace, make: Callable[[Scene], Scene], if_ended: str = CHANGE_WAS_ENDED
) -> None:
    """As `Workspace.change`, and note what the change took the place of."""
    before = workspace.scene
    workspace.change(make, if_ended)
    if workspace.scene is not before:
        workspace.replaced = _work_in(before, workspace.scene)


def _work_in(before: Scene, after: Scene) -> str | None:
    """What the person had made or brought, and no longer sees. None if there was nothing."""
    if before.edited and len(before.dataset):
        return "the points that you typed" if before.dataset.point_names else "your drawing"
    if before.table and before.upload:
        is_same = after.data_key == before.data_key and after.study == before.study
        return None if is_same else f"“{before.upload.name}”"
    if before.study.names:
        return "the clusters that you named"
    return "the centroids that you placed" if before.start_note else None
