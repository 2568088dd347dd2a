"""The number of clusters: a box in the sidebar, and the good values beside the headline."""

from functools import partial

import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_ui.scene.tables import on_the_plan, with_table_k
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import go_to
from kmeans_ui.settings import FIELDS
from kmeans_ui.widgets.controls import bound, number_box
from kmeans_ui.widgets.k_choices import k_buttons


def _choose(workspace: Workspace, k: int) -> None:
    workspace.change(partial(with_table_k, k=k))


def show_k_box(workspace: Workspace, k: int) -> int:
    """Draw the box for k, and the way to the charts behind it. Returns the k that is chosen."""
    draw = partial(number_box, FIELDS["k"], k)
    chosen = bound(workspace, "table-k", k, draw, partial(_choose, workspace))
    if st.button("Help me choose k", icon=":material/help:", type="tertiary"):
        if workspace.scene.prepared and not workspace.scene.is_planned:
            workspace.change(on_the_plan)
        go_to("choose-k")
    return int(chosen)


def show_good_ks(workspace: Workspace, choice: KChoice, k: int) -> None:
    """Draw a button for the suggested k and for each alternative."""

    def choose(chosen: int) -> None:
        _choose(workspace, chosen)
        st.rerun()

    if choice.suggested_k > 1:
        offered = f"{choice.suggested_k}-{choice.alternatives}"
        bound(workspace, f"good-ks-{offered}", k, partial(k_buttons, choice, k), choose)
