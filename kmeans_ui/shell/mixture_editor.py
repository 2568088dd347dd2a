"""Controls for the groups of a Gaussian mixture."""

import streamlit as st

from kmeans_core import Component
from kmeans_ui.presentation import words
from kmeans_ui.scene.changes.choices import with_n_groups
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import COMPONENT_FIELDS, GROUP_COUNT, GROUP_ROWS
from kmeans_ui.widgets.controls import bound, number_box


def edit_mixture(workspace: Workspace) -> None:
    """Draw a fold with a tab of controls for each group."""
    mixture = workspace.scene.settings.mixture

    def draw(key: str) -> tuple[Component, ...]:
        count = number_box(GROUP_COUNT, len(mixture), key)
        groups = list(with_n_groups(mixture, count))
        for index, tab in enumerate(st.tabs([str(index + 1) for index in range(count)])):
            with tab:
                groups[index] = _edit_group(groups[index], f"{key}-{index}")
        return tuple(groups)

    with st.expander(words.EDIT_GROUPS):
        bound(workspace, "mixture", mixture, draw, lambda chosen: workspace.set(mixture=chosen))


def _edit_group(group: Component, key: str) -> Component:
    values = {}
    for row in GROUP_ROWS:
        with st.container(horizontal=True, wrap=False):
            for name in row:
                value = float(getattr(group, name))
                values[name] = number_box(COMPONENT_FIELDS[name], value, f"{key}-{name}", width=86)
    return Component(**values)
