"""What the server holds for one visitor. No other module touches `st.session_state`."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.progress_bar import changing
from kmeans_ui.settings import Settings

State = TypeVar("State")


@dataclass(eq=False)
class Visit:
    """A visitor's own workspace, and what the pages keep beside it."""

    workspace: Workspace
    side_workspaces: dict[str, tuple[object, Workspace]] = field(default_factory=dict)
    """Each with the purpose that it was set up for."""
    page_states: dict[str, Any] = field(default_factory=dict)
    page_choices: dict[str, Any] = field(default_factory=dict)
    """The values of the pages' own controls, by widget key."""
    path: str | None = None
    """That of the page on show."""


_visits: WeakValueDictionary[str, Visit] = WeakValueDictionary()
"""By their workspace's identity. Streamlit holds each for two minutes after its tab has gone."""


def current_workspace() -> Workspace:
    """This visitor's data, settings and history, shared by every page."""
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace(Scene.of(Settings()))
    workspace: Workspace = st.session_state["workspace"]
    if "visit" not in st.session_state:
        workspace.while_changing = changing
        st.session_state["visit"] = _visits[workspace.identity] = Visit(workspace)
    return workspace


def _visit() -> Visit:
    current_workspace()
    visit: Visit = st.session_state["visit"]
    return visit


def carry_over(identity: str, with_pages: bool) -> Workspace | None:
    """A twin of the workspace with this `identity`, if the server still has it.

    `with_pages` also brings back what the pages kept beside it. All are copies, since a duplicated
    tab asks in the same way while the first goes on.
    """
    earlier, visit = _visits.get(identity), _visit()
    if earlier is None:
        return None
    for name, state in list(earlier.page_states.items()):
        visit.page_states[name] = copy.copy(state)
    if with_pages:
        for name, (purpose, workspace) in list(earlier.side_workspaces.items()):
            visit.side_workspaces[name] = (purpose, workspace.twin())
        for key, value in list(earlier.page_choices.items()):
            set_widget(key, value)
    return earlier.workspace.twin()


def arrive_at(path: str) -> None:
    """Close the last page's dialogs. The browser's Back button leaves without dismissing them."""
    visit = _visit()
    if visit.path not in (None, path):
        for workspace in (visit.workspace, *(side for _, side in visit.side_workspaces.values())):
            workspace.wants_to_share = workspace.is_typing = False
    visit.path = path


def side_workspace(name: str, purpose: object, make: Callable[[], Scene]) -> Workspace:
    """A workspace apart from the visitor's own, for a lesson, a replay or a sample.

    There is one for each `name`. It is set up with `make()` whenever the `purpose` changes.
    """
    workspace = find_side_workspace(name, purpose)
    if workspace is None:
        workspace = Workspace(make())
        workspace.while_changing = changing
        _visit().side_workspaces[name] = (purpose, workspace)
    return workspace


def find_side_workspace(name: str, purpose: object) -> Workspace | None:
    """The side workspace called `name`, if there is one and it was set up for this `purpose`."""
    held_for, workspace = _visit().side_workspaces.get(name, (None, None))
    return workspace if held_for == purpose else None


def side_workspace_called(name: str) -> Workspace | None:
    """The side workspace called `name`, whatever it was set up for."""
    return _visit().side_workspaces.get(name, (None, None))[1]


def close_side_workspace(name: str) -> None:
    """Forget the side workspace called `name`."""
    _visit().side_workspaces.pop(name, None)


def page_state(name: str, make: Callable[[], State]) -> State:
    """What one page keeps for this visitor under `name`. It begins as `make()`."""
    state: State = _visit().page_states.setdefault(name, make())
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
    st.session_state[key] = _visit().page_choices[key] = value


def widget_default(key: str, value: Any) -> None:
    """Give a widget a value, unless it has one. A reload will keep the value that it has."""
    _visit().page_choices[key] = st.session_state.setdefault(key, value)
