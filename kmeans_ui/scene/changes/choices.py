"""A change to one setting, as a host without Streamlit's controls sends it."""

from typing import Any

from kmeans_core import Component
from kmeans_ui.scene.changes.edit_types import Choose
from kmeans_ui.scene.model import Scene
from kmeans_ui.settings import COMPONENT_FIELDS, FIELDS, GROUP_COUNT, Field, Settings

N_GROUPS = "groups"
"""Names the number of a mixture's groups, which is no setting of its own."""


def with_choice(scene: Scene, choice: Choose) -> Scene:
    """The scene with that setting, or that part of its mixture, changed. Raises ValueError."""
    name, value, mixture = choice["name"], choice["value"], scene.settings.mixture
    if name == N_GROUPS:
        count = _checked(value, GROUP_COUNT, int)
        return scene.with_settings(mixture=with_n_groups(mixture, count))
    if "group" in choice:
        change = {name: _checked(value, COMPONENT_FIELDS[name], float)}
        groups = [
            group._replace(**change) if index == choice["group"] else group
            for index, group in enumerate(mixture)
        ]
        return scene.with_settings(mixture=tuple(groups))
    kind = type(getattr(Settings, name))
    return scene.with_settings(**{name: _checked(value, FIELDS[name], kind)})


def with_n_groups(mixture: tuple[Component, ...], count: int) -> tuple[Component, ...]:
    """The first `count` groups, with new ones where the `mixture` has too few."""
    spare = [Component(0.3, 2.0, index - 3.0) for index in range(len(mixture), count)]
    return (*mixture, *spare)[:count]


def _checked(value: Any, field: Field, kind: type) -> Any:
    if field.allows(value, kind):
        return kind(value)
    if field.choices:
        raise ValueError(f"“{field.label}” must be one of {', '.join(field.choices)}.")
    number = "a whole number" if kind is int else "a number"
    raise ValueError(f"“{field.label}” must be {number} from {field.low:,} to {field.high:,}.")
