"""The range of k to try, and the sweep over it."""

import streamlit as st

from kmeans_core.choosing import KChoice, choose_k
from kmeans_core.engine.parts import Part
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.settings import MAX_K
from kmeans_ui.widgets.progress_bar import progress_bar

SURELY_SLOW = 2_000_000
"""With more values than this, over all k, the progress bar shows at once."""


def range_control() -> int:
    """Draw the box for the largest k to try, and return its value."""
    session.widget_default("k-max", 10)
    return st.number_input("Try k up to", 2, MAX_K, key="k-max", persist_state="session")


def cached_choice(workspace: Workspace, k_max: int) -> KChoice:
    """`choose_k` for the scene's points, worked out once for each `k_max`."""
    points = workspace.scene.dataset.points

    def compute() -> KChoice:
        wait_to_search(points, Part.SILHOUETTE)
        at_once = points.size * k_max > SURELY_SLOW
        with progress_bar(f"Trying k = 1 to {k_max}…", at_once) as report:
            # A fixed seed: the verdict is about the data, and should not change with the start.
            return choose_k(points, k_max, random_state=0, progress=report)

    return workspace.remember(("choose k", k_max), compute)
