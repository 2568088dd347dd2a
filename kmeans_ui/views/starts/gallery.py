"""The gallery of the local minima that the race found."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from kmeans_core.engine.problem import nearest_centers
from kmeans_core.experiments.starts.race import Race
from kmeans_ui.figures.scatter import clustering_figure, make_clickable
from kmeans_ui.presentation.numbers import ROUNDING
from kmeans_ui.scene.results.cluster_order import playground_order
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.starts.minima import describe_minima
from kmeans_ui.widgets.figure import show

GALLERY_SIZE = 8
GALLERY_POINTS = 300
PER_ROW = 4
HEIGHT = 190


def show_gallery(workspace: Workspace, found: Race, replay_run: Callable[..., None]) -> None:
    """Show a thumbnail of each notable minimum. A click calls `replay_run` with a run's number."""
    dataset, minima = workspace.scene.dataset, found.minima.merged(ROUNDING)
    shown, total = minima.notable(GALLERY_SIZE), len(minima.counts)
    which = ": the best and the most frequent" if len(shown) < total else ""
    st.subheader(f"{total:,} local {'minimum' if total == 1 else 'minima'}{which}", anchor=False)
    cells = [cell for _ in range(0, len(shown), PER_ROW) for cell in st.columns(PER_ROW)]
    names = describe_minima(minima.inertia[shown], found.best_inertia)
    for minimum, name, cell in zip(shown, names, cells, strict=False):
        run = int(minima.first_run[minimum])
        centers = found.outcomes.centers[run]
        centers = centers[playground_order(workspace, centers)]
        labels, _ = nearest_centers(dataset.points, centers)
        figure = clustering_figure(dataset, labels, centers, HEIGHT, GALLERY_POINTS)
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
