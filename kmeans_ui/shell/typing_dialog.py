"""The dialog in which an exercise's points and starting centroids are typed, or made up."""

import streamlit as st

from kmeans_ui.presentation import words
from kmeans_ui.scene.typed.exercises import exercises
from kmeans_ui.scene.typed.points import LONGEST_TEXT, as_typed, typed_scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.mishaps import caught
from kmeans_ui.shell.notice import show_refusal

POINTS, CENTROIDS = "typed-points", "typed-centroids"


def begin_typing(workspace: Workspace) -> None:
    """Have the dialog shown, until the points are taken or it is closed."""
    workspace.is_typing = True
    _fill(*as_typed(workspace.scene))


def show_typing_dialog(workspace: Workspace) -> None:
    """Show the dialog if it is open. Sending its form reruns the page, so each run calls this."""

    def close() -> None:
        workspace.is_typing = False

    if workspace.is_typing:
        st.dialog(words.TYPING_TITLE, on_dismiss=close)(_take_points)(workspace)


def _fill(points: str, centroids: str) -> None:
    session.set_widget(POINTS, points)
    session.set_widget(CENTROIDS, centroids)


@caught("typing")
def _take_points(workspace: Workspace) -> None:
    for key, text in zip((POINTS, CENTROIDS), as_typed(workspace.scene), strict=True):
        session.widget_default(key, text)
    with st.form("typing", border=False):
        points = st.text_area("Points", key=POINTS, height=205, max_chars=LONGEST_TEXT)
        st.caption(words.POINTS_HINT)
        centroids = st.text_input(words.CENTROIDS, key=CENTROIDS, max_chars=LONGEST_TEXT)
        st.caption(words.CENTROIDS_HINT)
        holds_back = st.checkbox(words.HOLD_BACK, workspace.scene.holds_back)
        with st.container(horizontal=True):
            is_sent = st.form_submit_button(words.USE_POINTS, type="primary")
            st.form_submit_button(
                words.NEW_EXERCISE,
                icon=":material/casino:",
                on_click=lambda: _fill(*next(exercises())),
            )
    if not is_sent:
        return
    try:
        scene = typed_scene(workspace.scene, points, centroids, holds_back)
    except ValueError as error:
        show_refusal(str(error))
    else:
        workspace.change(lambda _: scene)
        workspace.is_typing = False
        st.rerun()
