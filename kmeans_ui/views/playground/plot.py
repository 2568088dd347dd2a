"""The playground's stage, and what must follow each of its edits."""

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.share_dialog import share_dialog
from kmeans_ui.shell.tab_copy import keep_scene
from kmeans_ui.stage.component import show_stage


def show_plot(workspace: Workspace) -> None:
    """Show the visitor's own scene on the stage."""
    show_stage(workspace, "playground", then=_keep_and_share)


def _keep_and_share(workspace: Workspace) -> None:
    keep_scene(workspace)
    share_dialog(workspace)
