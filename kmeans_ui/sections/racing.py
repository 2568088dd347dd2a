"""The race of the initialisers, and its gallery of local minima."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from kmeans_core import INITIALIZERS
from kmeans_core.engine.problem import nearest_centers
from kmeans_core.starts.minima import AS_GOOD
from kmeans_core.starts.race import Race, race
from kmeans_ui import state
from kmeans_ui.charts import starts as charts
from kmeans_ui.charts.base import show
from kmeans_ui.charts.scatter import clustering_figure, make_clickable
from kmeans_ui.numbering import playground_order
from kmeans_ui.progress import progress_bar
from kmeans_ui.sections.replaying import Replay
from kmeans_ui.workspace import Workspace

GALLERY_SIZE = 8
GALLERY_POINTS = 300


def seed_count() -> int:
    state.widget_default("race-seeds", 200)
    return st.number_input(
        "Seeds in the race", 10, 1000, step=50, key="race-seeds", persist_state="session"
    )


def show_race(workspace: Workspace, replay: Replay, n_seeds: int) -> None:
    dataset, k = workspace.scene.dataset, workspace.scene.settings.k

    def compute() -> Race:
        with progress_bar(f"Running {n_seeds * len(INITIALIZERS):,} starts…") as report:
            return race(dataset.points, k, n_seeds, report)

    found = workspace.remember(("race", k, n_seeds), compute)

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
            charts.success_figure(found),
            "race-success",
            "The share of runs that reach the best found",
        )
    with ends:
        st.subheader(
            "Where the runs end", anchor=False, help="A bubble's area is its number of runs."
        )
        show(
            charts.ends_figure(found),
            "race-ends",
            "The spread of final WCSS",
            lambda p: replay_run(int(np.ravel(p["customdata"])[0])),
        )
    with iterations:
        st.subheader("How long they take", anchor=False, help="Least, quartiles and most.")
        show(charts.iterations_figure(found), "race-iterations", "The spread of iterations")
    _show_gallery(workspace, found, replay_run)


def _show_gallery(workspace: Workspace, found: Race, replay_run: Callable[..., None]) -> None:
    dataset, minima = workspace.scene.dataset, found.minima
    shown, total = minima.notable(GALLERY_SIZE), len(minima.counts)
    which = ": the best and the most frequent" if len(shown) < total else ""
    st.subheader(f"{total:,} local {'minimum' if total == 1 else 'minima'}{which}", anchor=False)
    cells = [cell for _ in range(0, len(shown), 4) for cell in st.columns(4)]
    for minimum, cell in zip(shown, cells, strict=False):
        run = int(minima.first_run[minimum])
        centers = found.outcomes.centers[run]
        centers = centers[playground_order(workspace, centers)]
        figure = clustering_figure(
            dataset, nearest_centers(dataset.points, centers)[0], centers, 150, GALLERY_POINTS
        )
        name = charts.describe_minimum(minima.inertia[minimum], found.best_inertia)
        with cell.container(border=True, gap="xsmall"):
            show(
                make_clickable(figure),
                f"minimum-{minimum}",
                name,
                partial(replay_run, run),
            )
            st.caption(f"**{name}**  \n{minima.counts[minimum]:,} of {len(minima.of_run):,} runs")
            st.button(
                "Replay", key=f"replay-{minimum}", on_click=replay_run, args=(run,), width="stretch"
            )
