"""Mount the stage in a Streamlit page, and take in what it sends."""

from collections.abc import Callable

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.engine_loader import search_delay, wait_to_run
from kmeans_ui.server.mishaps import caught
from kmeans_ui.server.progress_bar import watching_the_page
from kmeans_ui.stage.loader import loader_script
from kmeans_ui.stage.messages import Mode, Sent
from kmeans_ui.stage.payload import Extension, describe_diagnosis, describe_workspace
from kmeans_ui.stage.wire_format import pack


def take_edits(workspace: Workspace, mode: Mode) -> None:
    """Apply the stage's edits. Call it first, because an edit can change what controls show."""
    outbox = _sent(mode).get("outbox")
    # After a restart the browser repeats its last delivery, which was meant for another session.
    if outbox and outbox["session"] == workspace.identity:
        workspace.receive(outbox["client"], outbox["edits"])


@st.fragment
def show_stage(
    workspace: Workspace,
    mode: Mode,
    then: Callable[[Workspace], None] | None = None,
    extend: Extension | None = None,
) -> None:
    """Show the workspace's scene on the stage of this `mode`, and call `then` after it.

    An edit reruns only those two, unless it changes something that the rest of the page shows.
    """
    with caught(_key(mode)), watching_the_page():
        before = _shown_outside(workspace)
        take_edits(workspace, mode)
        if before != _shown_outside(workspace):
            st.rerun()
        with st.container():
            wait_to_run(workspace)
        mount_stage(workspace, mode, extend)
        if then:
            then(workspace)


def mount_stage(workspace: Workspace, mode: Mode, extend: Extension | None = None) -> None:
    """Send the scene to the browser, with a diagnosis if the stage has asked for one."""
    payload = describe_workspace(workspace, mode, extend=extend)
    question = _sent(mode).get("question")
    if question and question["revision"] == workspace.scene.revision:
        payload["delay"] = search_delay(workspace.scene.dataset.points)
        if payload["delay"] is None:
            payload["diagnosis"] = describe_diagnosis(workspace, question["resumed"])
    # Registering is cheap and belongs to the running server, so it is repeated on every run.
    mount = st.components.v2.component("kmeans_stage", js=loader_script(), isolate_styles=False)
    # Streamlit passes on only the values that have a callback.
    mount(
        key=_key(mode),
        data=pack(payload),
        on_outbox_change=lambda: None,
        on_question_change=lambda: None,
    )


def _shown_outside(workspace: Workspace) -> tuple[object, ...]:
    scene = workspace.scene
    typed_points = scene.dataset if scene.dataset.point_names else None
    said = workspace.notice, workspace.replaced, typed_points
    return scene.settings, scene.upload, scene.edited, scene.start_note, scene.k_is_due, said


def _sent(mode: Mode) -> Sent:
    sent: Sent | None = session.widget_value(_key(mode))
    return sent or {}


def _key(mode: Mode) -> str:
    return f"stage-{mode}"
