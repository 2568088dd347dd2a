"""The choice between the Compare page's four comparisons."""

from functools import partial

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.address import take_choice

SAME_START, MIXTURE = "Same start", "Gaussian mixture"
OWN_WAY, WRONG_TOOL = "Each its own way", "When k-means is the wrong tool"
IN_STEP = {"same-start": SAME_START, "mixture": MIXTURE}
"""Those that play from the playground's start, by their names in a link."""
STRETCHED = {
    "source": "stretched",
    "n_points": 300,
    "noise": 1.0,
    "data_seed": 7,
    "k": 3,
    "init": "random",
    "seed": 0,
    "max_iter": 300,
}
"""All is set, since a mixture too can get stuck from another start."""


def follow_link() -> None:
    """Switch to the comparison that the address names, if it names one."""
    if view := take_choice("view", IN_STEP):
        session.set_widget("compare-mode", IN_STEP[view])


def settings_in_use() -> tuple[str, ...]:
    """Which of k and the start the sidebar shows."""
    mode = session.widget_value("compare-mode") or SAME_START
    return ("k", "init") if mode in IN_STEP.values() else ("k",)


def choose_mode(workspace: Workspace) -> str:
    """Draw the switch and a preset's button, and return the comparison that is chosen."""
    session.widget_default("compare-mode", SAME_START)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        mode = st.segmented_control(
            "Comparison",
            [SAME_START, OWN_WAY, MIXTURE, WRONG_TOOL],
            key="compare-mode",
            required=True,
            label_visibility="collapsed",
            persist_state="session",
            wrap=True,
        )
        # One stray click should not put a person's own table away.
        if workspace.scene.table is None:
            _offer_preset(workspace, mode)
    return mode or SAME_START


def _offer_preset(workspace: Workspace, mode: str | None) -> None:
    if mode == MIXTURE:
        st.button(
            "Load stretched clusters",
            help="Three long groups, which k-means cuts across and a mixture finds.",
            on_click=partial(workspace.set, **STRETCHED),
        )
    else:
        st.button(
            "Load the make_blobs preset",
            help="`make_blobs(n_samples=1000, centers=3, n_features=2, random_state=0)`, with "
            "k = 3, 10 starts and no tolerance.",
            on_click=partial(_load_make_blobs, workspace),
        )


def _load_make_blobs(workspace: Workspace) -> None:
    workspace.set(source="make-blobs", k=3, tol=0.0, max_iter=300)
    for key, value in {"compare-mode": OWN_WAY, "n-init": 10, "refine": False}.items():
        session.set_widget(key, value)
