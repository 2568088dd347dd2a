"""The lessons' stage."""

from functools import partial

from kmeans_ui.lessons import Exhibit
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.stage.component import show_stage
from kmeans_ui.stage.lesson_messages import staged


def show_exhibit(exhibit: Exhibit, workspace: Workspace) -> None:
    """Show the exhibit's `workspace`, with all that the exhibit adds to it."""
    show_stage(workspace, "lesson", extend=partial(staged, exhibit=exhibit, workspace=workspace))
