"""The race of the initialisers."""

from functools import partial

import numpy as np
import streamlit as st

from kmeans_core import INITIALIZERS
from kmeans_core.engine.loading.dispatch import runs_in_numpy
from kmeans_core.experiments.starts.minima import AS_GOOD
from kmeans_core.experiments.starts.race import Race, race
from kmeans_core.fitting.tracing import work_of
from kmeans_ui.scene.results.cluster_order import playground_order
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.progress_bar import progress_bar
from kmeans_ui.views.starts.gallery import show_gallery
from kmeans_ui.views.starts.race_charts import ends_figure, iterations_figure, success_figure
from kmeans_ui.views.starts.replay import Replay
from kmeans_ui.widgets.figure import show

SLOW_IN_NUMPY = 5_000_000
"""Past this much work over all seeds, the first few are shown while the rest are run."""
FIRST_SEEDS = 10


def seed_count() -> int:
    """Draw the box for the number of seeds, and return its value."""
    session.widget_default("race-seeds", 200)
    return st.number_input(
        "Seeds in the race", 10, 1000, step=50, key="race-seeds", persist_state="session"
    )


def show_race(workspace: Workspace, replay: Replay, n_seeds: int) -> None:
    """Run every initialiser with `n_seeds` seeds and chart the ends. A click calls `replay`."""
    X, k = workspace.scene.dataset.points, workspace.scene.settings.k

    def compute(so_far: str = "") -> Race:
        text = f"{so_far}Running {n_seeds * len(INITIALIZERS):,} starts…"
        with progress_bar(text, at_once=bool(so_far)) as report:
            return race(X, k, n_seeds, report)

    key = ("race", k, n_seeds)
    is_slow = runs_in_numpy(X) and work_of(X, k) * n_seeds > SLOW_IN_NUMPY
    if n_seeds <= FIRST_SEEDS or not is_slow or workspace.remembers(key):
        _show_results(workspace, replay, workspace.remember(key, compute))
        return
    note = st.container()
    first = workspace.remember(("race", k, FIRST_SEEDS), lambda: race(X, k, FIRST_SEEDS))
    _show_results(workspace, replay, first)
    with note:
        workspace.remember(key, partial(compute, f"These are the first {FIRST_SEEDS} seeds. "))
    st.rerun()


def _show_results(workspace: Workspace, replay: Replay, found: Race) -> None:
    def replay_run(run: int, _clicked: object = None) -> None:
        init, seed = found.origin(run)
        order = playground_order(workspace, found.outcomes.centers[run])
        replay(
            found.starts[run][order], f"as “{INITIALIZERS[init].title}” puts them with seed {seed}"
        )

    shares, ends, iterations = st.columns(3)
    with shares:
        st.subheader(
            "Reach the best found", anchor=False, help=f"To within {AS_GOOD:.1%} of its WCSS."
        )
        show(
            success_figure(found),
            "race-success",
            "The share of runs that reach the best found",
        )
    with ends:
        st.subheader(
            "Where the runs end", anchor=False, help="A bubble's area is its number of runs."
        )
        show(
            ends_figure(found),
            "race-ends",
            "The spread of final WCSS",
            lambda p: replay_run(int(np.ravel(p["customdata"])[0])),
        )
    with iterations:
        st.subheader("How long they take", anchor=False, help="Least, quartiles and most.")
        show(iterations_figure(found), "race-iterations", "The spread of iterations")
    show_gallery(workspace, found, replay_run)
