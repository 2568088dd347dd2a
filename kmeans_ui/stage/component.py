"""Mount the stage in a Streamlit page."""

import hashlib
import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
import streamlit.components.v1 as legacy_components

from kmeans_ui import state
from kmeans_ui.diagnosing import describe_diagnosis
from kmeans_ui.stage.files import FRONTEND, PLOTLY_FOLDER, PLOTLY_VERSION
from kmeans_ui.stage.packing import pack
from kmeans_ui.stage.payload import describe_workspace
from kmeans_ui.warming import engine_is_ready
from kmeans_ui.workspace import Workspace

NOT_IMPORTED = ("loader.js", "offline.js", "types.js")


def take_edits(workspace: Workspace) -> None:
    """Apply the stage's edits. Call it first, because an edit can change what controls show."""
    outbox = _sent(workspace, "outbox")
    # After a restart the browser repeats its last delivery, which was meant for another session.
    if outbox and outbox["session"] == workspace.identity:
        workspace.receive(outbox["client"], outbox["edits"])


@st.fragment
def show_stage(workspace: Workspace, then: Callable[[Workspace], None] | None = None) -> None:
    """An edit reruns the stage and `then` alone, unless it changes what the page shows too."""
    before = _shown_outside(workspace)
    take_edits(workspace)
    if before != _shown_outside(workspace):
        st.rerun()
    mount_stage(workspace)
    if then:
        then(workspace)


def mount_stage(workspace: Workspace) -> None:
    payload = describe_workspace(workspace)
    question = _sent(workspace, "question")
    if question and question["revision"] == workspace.scene.revision and engine_is_ready():
        payload["diagnosis"] = describe_diagnosis(workspace, question["resumed"])
    # Registering is cheap and belongs to the running server, so it is repeated on every run.
    mount = st.components.v2.component("kmeans_stage", js=_loader(), isolate_styles=False)
    mount(
        key=_key(workspace),
        data=pack(payload),
        on_outbox_change=lambda: None,
        on_question_change=lambda: None,
    )


def _shown_outside(workspace: Workspace) -> tuple[object, ...]:
    scene = workspace.scene
    return scene.settings, scene.upload, scene.edited, scene.start_note, workspace.notice


def _sent(workspace: Workspace, name: str) -> Any:
    return (state.widget_value(_key(workspace)) or {}).get(name)


def _key(workspace: Workspace) -> str:
    return f"stage-{workspace.name}"


def _loader() -> str:
    """A v2 component's own script is one string, so the real modules are served beside it."""
    script, modules, digest = _read_frontend()
    served = {
        "stage": _serve(f"stage-{digest}", FRONTEND),
        "plotly": _serve(f"plotly-{PLOTLY_VERSION}", PLOTLY_FOLDER),
        "modules": modules,
    }
    return script.replace('{ stage: "", plotly: "", modules: [""] }', json.dumps(served))


def _serve(name: str, folder: Path) -> str:
    return f"component/{legacy_components.declare_component(name, path=folder).name}/"


@cache
def _read_frontend() -> tuple[str, list[str], str]:
    """The digest goes into the modules' address, so that no browser mixes two releases."""
    paths = sorted(path for path in FRONTEND.iterdir() if path.is_file())
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]
    modules = [
        path.name for path in paths if path.suffix == ".js" and path.name not in NOT_IMPORTED
    ]
    return (FRONTEND / "loader.js").read_text(encoding="utf-8"), modules, digest
