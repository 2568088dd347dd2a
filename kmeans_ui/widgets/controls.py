"""Widgets that show a value of the scene and report a person's change to it.

The scene is the truth. When something else changes a value (undo, a placed centroid), the
widget is replaced under a new key, so that a stale copy in the browser cannot change it back.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeVar

import streamlit as st

from kmeans_ui.scene.workspace import CHANGE_WAS_ENDED, Workspace
from kmeans_ui.settings import FIELDS, Field

Value = TypeVar("Value")


def bound(
    workspace: Workspace,
    name: str,
    value: Value,
    draw: Callable[[str], Value],
    on_change: Callable[[Value], None],
    transient: Value | None = None,
) -> Value:
    """Draw a widget with `draw(key)`, and call `on_change` if the person changed it.

    The widget may show `transient` without the scene following, on the way to another value.
    """
    generation, shown = workspace.widgets.get(name, (0, value))
    if shown != value:
        generation += 1
    workspace.widgets[name] = (generation, value)
    chosen = draw(f"{name}-{generation}")
    if chosen not in (value, transient):
        workspace.widgets[name] = (generation, chosen)
        try:
            on_change(chosen)
        except BaseException:
            if workspace.notice == CHANGE_WAS_ENDED:
                # The widget keeps the choice, so a next run of the same page makes it again.
                workspace.widgets[name] = (generation, value)
            raise
    return chosen


def number_box(
    field: Field, value: Any, key: str, width: int | Literal["stretch"] = "stretch"
) -> Any:
    """A box for a number of the type of `value`, within the limits of `field`."""
    kind = type(value)
    return st.number_input(
        field.label,
        kind(field.low),
        kind(field.high),
        value,
        kind(field.step),
        format="%d" if kind is int else "%g",
        key=key,
        help=field.help,
        width=width,
    )


def setting_number(workspace: Workspace, name: str) -> None:
    """A box for the setting called `name`."""
    _setting(workspace, name, number_box)


def setting_slider(workspace: Workspace, name: str) -> None:
    """A slider for the setting called `name`."""

    def draw(field: Field, value: float, key: str) -> float:
        return st.slider(field.label, field.low, field.high, value, field.step, "%g×", key=key)

    _setting(workspace, name, draw)


def setting_choice(workspace: Workspace, name: str) -> None:
    """A menu for the setting called `name`."""

    def draw(field: Field, value: str, key: str) -> str:
        return choice_box(field.label, field.choices, value, key, field.help)

    _setting(workspace, name, draw)


def choice_box(
    label: str, titles: Mapping[str, str], value: str, key: str, help: str | None = None
) -> str:
    """A menu that shows the values of `titles`, and returns the key of the one chosen."""
    options = list(titles)
    return st.selectbox(label, options, options.index(value), titles.__getitem__, key, help)


def _setting(workspace: Workspace, name: str, draw: Callable[[Field, Any, str], Any]) -> None:
    value = getattr(workspace.scene.settings, name)
    bound(
        workspace,
        name,
        value,
        lambda key: draw(FIELDS[name], value, key),
        lambda chosen: workspace.set(**{name: chosen}),
    )
