"""The map of starts."""

import streamlit as st

from kmeans_core.starts.minima import AS_GOOD, excess_over
from kmeans_core.starts.start_map import StartMap, map_starts
from kmeans_ui.charts import starts as charts
from kmeans_ui.charts.base import show
from kmeans_ui.diagnosing import best_centers
from kmeans_ui.formatting import count_of, percent
from kmeans_ui.progress import progress_bar
from kmeans_ui.sections.replaying import Replay
from kmeans_ui.workspace import Workspace

LEGEND_SIZE = 6


def show_map(workspace: Workspace, replay: Replay) -> None:
    dataset, start = workspace.scene.dataset, workspace.runs.start
    picture, legend = st.columns([5, 2])
    moved = (
        legend.number_input(
            "Move centroid", 1, len(start), key=f"moved-{len(start)}", persist_state="session"
        )
        - 1
    )

    def compute() -> StartMap:
        with progress_bar("Running a start for each cell…") as report:
            return map_starts(dataset, start, moved, progress=report)

    found = workspace.remember(("map", start.tobytes(), moved), compute)
    minima = found.minima
    best = min(best_centers(workspace)[1], minima.inertia[0])

    def replay_cell(run: int) -> None:
        replay(found.starts[run], f"as in that cell of the map, which moved centroid {moved + 1}")

    with picture:
        figure = charts.map_figure(dataset, found, start, best)
        show(
            figure,
            "start-map",
            "The minimum reached from each cell",
            lambda p: replay_cell(p["point_index"]),
        )
    share = (excess_over(minima.inertia, best) <= AS_GOOD) @ minima.counts / len(minima.of_run)
    legend.markdown(
        f"Each cell starts centroid {moved + 1} there and holds the others. Its colour is the "
        f"minimum in which that run ends. **{percent(float(share))}** of the cells reach "
        "the best found. Click one to replay it."
    )
    colors, entries = charts.minimum_colors(minima.inertia), legend.container(gap=None)
    for minimum in minima.notable(LEGEND_SIZE):
        name = charts.describe_minimum(minima.inertia[minimum], best)
        cells = count_of(minima.counts[minimum], "cell")
        entries.button(
            f':color[\u2003\u2003]{{background="{colors[minimum]}"}} {name} · {cells}',
            key=f"map-minimum-{minimum}",
            type="tertiary",
            on_click=replay_cell,
            args=(int(minima.first_run[minimum]),),
        )
