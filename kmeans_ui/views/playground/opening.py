"""How the playground opens a table that was brought in on another page."""

from kmeans_ui.scene.tables import on_the_clearest_pair
from kmeans_ui.scene.workspace import Workspace


def open_on_two_columns(workspace: Workspace) -> None:
    """At the first visit, leave the plan's columns for two, unless a start was brought along."""
    scene = workspace.scene
    if workspace.pair_is_due and scene.is_planned and not scene.edited and not scene.fixed_start:
        workspace.amend(on_the_clearest_pair)
    workspace.pair_is_due = False
