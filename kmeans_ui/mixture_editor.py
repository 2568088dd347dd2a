"""A grid of numbers for the groups of a Gaussian mixture."""

import streamlit as st

from kmeans_core import Component
from kmeans_ui.controls import bound, number_box
from kmeans_ui.settings import COMPONENT_FIELDS, MAX_COMPONENTS, Field
from kmeans_ui.workspace import Workspace

GROUP_COUNT = Field("Groups", low=1, high=MAX_COMPONENTS)


def edit_mixture(workspace: Workspace) -> None:
    mixture = workspace.scene.settings.mixture

    def draw(key: str) -> tuple[Component, ...]:
        count = number_box(GROUP_COUNT, len(mixture), key, width=140)
        spare = [Component(0.3, 2.0, index - 3.0) for index in range(len(mixture), count)]
        groups = [*mixture, *spare][:count]
        with st.container(horizontal=True, wrap=False):
            for field in COMPONENT_FIELDS.values():
                st.caption(field.label, width=72)
        return tuple(_edit_group(group, index, key) for index, group in enumerate(groups))

    with st.popover("Edit the groups", icon=":material/tune:", width="stretch"):
        bound(workspace, "mixture", mixture, draw, lambda chosen: workspace.set(mixture=chosen))


def _edit_group(group: Component, index: int, key: str) -> Component:
    with st.container(horizontal=True, wrap=False):
        return Component(
            *(
                number_box(
                    field,
                    float(getattr(group, name)),
                    f"{key}-{index}-{name}",
                    label=f"{field.label} of group {index + 1}",
                    label_visibility="collapsed",
                    width=72,
                )
                for name, field in COMPONENT_FIELDS.items()
            )
        )
