"""The dialog in which an exercise's points and starting centroids are typed."""

import streamlit as st

from kmeans_ui.presentation.working import MOST_COLUMNS, MOST_POINTS
from kmeans_ui.scene import Scene
from kmeans_ui.scene.results.point_names import names_for_all
from kmeans_ui.scene.typed.points import typed_scene, written_out
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.mishaps import caught
from kmeans_ui.shell.notice import show_refusal

EXAMPLE = ("A(1, 1)\nB(2, 1)\nC(1, 3)\nD(4, 3)\nE(5, 5)\nF(6, 4)\nG(7, 6)", "A, C")
LONGEST_TEXT = 20_000


def begin_typing(workspace: Workspace) -> None:
    """Have the dialog shown, until the points are taken or it is closed."""
    workspace.is_typing = True


def show_typing_dialog(workspace: Workspace) -> None:
    """Show the dialog if it is open. Sending its form reruns the page, so each run calls this."""

    def close() -> None:
        workspace.is_typing = False

    if workspace.is_typing:
        st.dialog("Type the points in", on_dismiss=close)(_take_points)(workspace)


@caught("typing")
def _take_points(workspace: Workspace) -> None:
    old_points, old_centroids = _as_text(workspace.scene)
    with st.form("typed-points", border=False):
        points = st.text_area("Points", old_points, height=190, max_chars=LONGEST_TEXT)
        st.caption(f"Up to {MOST_POINTS}, with names or without. For one column: 2, 4, 10, 12.")
        centroids = st.text_input("Starting centroids", old_centroids, max_chars=LONGEST_TEXT)
        st.caption(
            "Points' names, or places such as (2, 10), (5, 8). If none, the sidebar's start."
        )
        if not st.form_submit_button("Use these points", type="primary"):
            return
    try:
        scene = typed_scene(workspace.scene, points, centroids)
    except ValueError as error:
        show_refusal(str(error))
    else:
        workspace.change(lambda _: scene)
        workspace.is_typing = False
        st.rerun()


def _as_text(scene: Scene) -> tuple[str, str]:
    """The scene's own points, if they were typed or drawn and are few, or else an example."""
    dataset = scene.dataset
    is_few = 0 < len(dataset) <= MOST_POINTS and dataset.matrix.shape[1] <= MOST_COLUMNS
    if scene.settings.source != "empty" or not is_few:
        return EXAMPLE
    points = written_out(dataset.points, names_for_all(scene), dataset.axis_names)
    return points, "" if scene.start is None else written_out(scene.start).replace("\n", ", ")
