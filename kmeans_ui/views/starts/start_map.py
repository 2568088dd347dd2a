"""The map of starts."""

import streamlit as st

from kmeans_core.common.plurals import count_of
from kmeans_core.experiments.starts.minima import AS_GOOD, excess_over
from kmeans_core.experiments.starts.start_map import StartMap, map_starts
from kmeans_ui.presentation.numbers import ROUNDING, percent
from kmeans_ui.scene.results.diagnosis import best_centers
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.progress_bar import progress_bar
from kmeans_ui.views.starts.map_chart import map_figure
from kmeans_ui.views.starts.minima import describe_minima, minimum_colors
from kmeans_ui.views.starts.replay import Replay
from kmeans_ui.widgets.figure import show

LEGEND_SIZE = 6


def show_map(workspace: Workspace, replay: Replay) -> None:
    """Show where the run ends for each place of one centroid. A click calls `replay`."""
    dataset, start = workspace.scene.dataset, workspace.runs.start
    picture, legend = st.columns([5, 2])
    shown_number = legend.number_input(
        "Move centroid", 1, len(start), key=f"moved-{len(start)}", persist_state="session"
    )
    moved = shown_number - 1

    def compute() -> StartMap:
        with progress_bar("Running a start for each cell…") as report:
            return map_starts(dataset, start, moved, progress=report)

    found = workspace.remember(("map", start.tobytes(), moved), compute)
    minima = found.minima.merged(ROUNDING)
    best = min(best_centers(workspace)[1], minima.inertia[0])
    names = describe_minima(minima.inertia, best)

    def replay_cell(run: int) -> None:
        replay(found.starts[run], f"as in that cell of the map, which moved centroid {moved + 1}")

    with picture:
        figure = map_figure(dataset, found._replace(minima=minima), start, names)
        show(
            figure,
            "start-map",
            "The minimum reached from each cell",
            lambda p: replay_cell(p["point_index"]),
        )
    as_good = excess_over(minima.inertia, best) <= AS_GOOD
    share = minima.counts[as_good].sum() / len(minima.of_run)
    legend.markdown(
        f"Each cell starts centroid {moved + 1} there and holds the others. Its colour is the "
        f"minimum in which that run ends. **{percent(float(share))}** of the cells reach "
        "the best found. Click one to replay it."
    )
    colors, entries = minimum_colors(minima.inertia), legend.container(gap=None)
    for minimum in minima.notable(LEGEND_SIZE):
        cells = count_of(minima.counts[minimum], "cell")
        entries.button(
            f':color[\u2003\u2003]{{background="{colors[minimum]}"}} {names[minimum]} · {cells}',
            key=f"map-minimum-{minimum}",
            type="tertiary",
            on_click=replay_cell,
            args=(int(minima.first_run[minimum]),),
        )
