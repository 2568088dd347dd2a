"""The only module that touches `st.session_state`."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.settings import Settings
from kmeans_ui.workspace import Workspace


def current_workspace() -> Workspace:
    """This visitor's data, settings and history, shared by every page."""
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace("playground", Scene.of(Settings()))
    workspace: Workspace = st.session_state["workspace"]
    return workspace


def side_workspace(name: str, purpose: object, make: Callable[[], Scene]) -> Workspace:
    """One apart from the visitor's own. It lasts until it is asked for with another purpose."""
    workspace = open_side_workspace(name, purpose)
    if workspace is None:
        workspace = Workspace(name, make())
        st.session_state[f"side-workspace-{name}"] = (purpose, workspace)
    return workspace


def open_side_workspace(name: str, purpose: object) -> Workspace | None:
    held_for, workspace = st.session_state.get(f"side-workspace-{name}", (None, None))
    return workspace if held_for == purpose else None


def close_side_workspace(name: str) -> None:
    st.session_state.pop(f"side-workspace-{name}", None)


def widget_value(key: str) -> Any:
    """What the browser last sent for a widget, before the widget is drawn."""
    return st.session_state.get(key)


def mark_routed() -> None:
    st.session_state["routed"] = True


def is_routed() -> bool:
    return "routed" in st.session_state


def set_widget(key: str, value: Any) -> None:
    """Only from a callback, or before the widget is drawn."""
    st.session_state[key] = value


def widget_default(key: str, value: Any) -> None:
    st.session_state.setdefault(key, value)
