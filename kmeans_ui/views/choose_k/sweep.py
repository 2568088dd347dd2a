"""The range of k to try, and the sweep over it."""

from functools import partial

import numpy as np
import streamlit as st

from kmeans_core.analysis.fitting import advice_points, choose_k_for
from kmeans_core.arrays import Floats
from kmeans_core.choosing import KChoice, choose_k
from kmeans_core.choosing.first_look import rough_inertia
from kmeans_core.engine.choice import on_standby
from kmeans_core.engine.parts import silhouettes_for
from kmeans_ui.presentation.palette import NEUTRAL
from kmeans_ui.scene.tables import with_shared_k
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.settings import MAX_K
from kmeans_ui.widgets.criterion_chart import HEIGHT
from kmeans_ui.widgets.figure import new_figure, show
from kmeans_ui.widgets.progress_bar import progress_bar

SURELY_SLOW = 2_000_000
"""With more values than this, over all k, the progress bar shows at once."""
SLOW_ON_STANDBY = 30_000
"""Before the engine is compiled, this many take long enough to show a rough chart meanwhile."""
FIRST_LOOK_KS = 10


def range_control() -> int:
    """Draw the box for the largest k to try, and return its value."""
    session.widget_default("k-max", 10)
    return st.number_input("Try k up to", 2, MAX_K, key="k-max", persist_state="session")


def cached_choice(workspace: Workspace, k_max: int) -> KChoice:
    """`choose_k` for the scene's points, worked out once for each `k_max`."""
    scene = workspace.scene
    prepared = scene.prepared if scene.is_planned else None
    points = advice_points(prepared) if prepared else scene.dataset.points

    def compute() -> KChoice:
        wait_to_search(points, silhouettes_for(points))
        at_once = points.size * k_max > SURELY_SLOW
        is_slow = on_standby(points) and points.size * k_max > SLOW_ON_STANDBY
        with progress_bar(f"Trying k = 1 to {k_max}…", at_once or is_slow) as report:
            if is_slow:
                _show_first_look(points, min(k_max, FIRST_LOOK_KS))
            if prepared:
                return choose_k_for(prepared, k_max, report)
            # A fixed seed: the verdict is about the data, and should not change with the start.
            return choose_k(points, k_max, random_state=0, progress=report)

    meanwhile = st.empty()
    with meanwhile.container():
        choice = workspace.remember(("choose k", k_max), compute)
    meanwhile.empty()
    if prepared and scene.study.k is None:
        workspace.amend(partial(with_shared_k, k=choice.suggested_k))
    return choice


def _show_first_look(points: Floats, k_max: int) -> None:
    inertia = rough_inertia(points, k_max)
    figure = new_figure(HEIGHT, "k", "WCSS").update_xaxes(dtick=1)
    figure.add_scatter(x=np.arange(len(inertia)) + 1, y=inertia, line_color=NEUTRAL)
    with st.columns([2, 3], gap="medium")[0]:
        st.subheader("A first look, from one start at each k", anchor=False)
        show(figure, "first-look", "A rough WCSS by k")
