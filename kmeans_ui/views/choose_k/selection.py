"""The k on show, which the charts and the box beside the clustering all set."""

from kmeans_core.choosing import KChoice
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session


def selected_k(workspace: Workspace, choice: KChoice) -> int:
    """The k on show: the person's, or else the verdict, or the suggestion if that is 1."""
    key = selection_key(workspace, choice)
    chosen = workspace.scene.study.k if workspace.scene.is_planned else None
    if chosen is None or chosen > len(choice.sweep.fits):
        chosen = choice.k if choice.k > 1 else choice.suggested_k
    session.widget_default(key, chosen)
    return int(session.widget_value(key))


def selection_key(workspace: Workspace, choice: KChoice) -> str:
    """The widget key of the selection. Other points, or another range, start afresh."""
    return f"shown-k-{workspace.scene.dataset.identity}-{len(choice.sweep.fits)}"
