"""What the server holds for one visitor. No other module touches `st.session_state`."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Settings

State = TypeVar("State")


def current_workspace() -> Workspace:
    """This visitor's data, settings and history, shared by every page."""
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace(Scene.of(Settings()))
    workspace: Workspace = st.session_state["workspace"]
    return workspace


def side_workspace(name: str, purpose: object, make: Callable[[], Scene]) -> Workspace:
    """A workspace apart from the visitor's own, for a lesson, a replay or a sample.

    There is one for each `name`. It is set up with `make()` whenever the `purpose` changes.
    """
    workspace = find_side_workspace(name, purpose)
    if workspace is None:
        workspace = Workspace(make())
        st.session_state[f"side-workspace-{name}"] = (purpose, workspace)
    return workspace


def find_side_workspace(name: str, purpose: object) -> Workspace | None:
    """The side workspace called `name`, if there is one and it was set up for this `purpose`."""
    held_for, workspace = st.session_state.get(f"side-workspace-{name}", (None, None))
    return workspace if held_for == purpose else None


def side_workspace_called(name: str) -> Workspace | None:
    """The side workspace called `name`, whatever it was set up for."""
    workspace: Workspace | None = st.session_state.get(f"side-workspace-{name}", (None, None))[1]
    return workspace


def close_side_workspace(name: str) -> None:
    """Forget the side workspace called `name`."""
    st.session_state.pop(f"side-workspace-{name}", None)


def page_state(name: str, make: Callable[[], State]) -> State:
    """What one page keeps for this visitor under `name`. It begins as `make()`."""
    state: State = st.session_state.setdefault(f"page-state-{name}", make())
    return state


def widget_value(key: str) -> Any:
    """What the browser last sent for a widget, before the widget is drawn."""
    return st.session_state.get(key)


def mark_routed() -> None:
    """Note that this visitor's pages and frame have been set up."""
    st.session_state["routed"] = True


def is_routed() -> bool:
    """Whether this visitor's pages and frame have been set up."""
    return "routed" in st.session_state


def set_widget(key: str, value: Any) -> None:
    """Give a widget a value. Call it only from a callback, or before the widget is drawn."""
    st.session_state[key] = value


def widget_default(key: str, value: Any) -> None:
    """Give a widget a value, unless it has one."""
    st.session_state.setdefault(key, value)
