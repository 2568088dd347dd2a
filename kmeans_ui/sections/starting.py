"""The parts of the Starts page."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st

from kmeans_core import INITIALIZERS
from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.problem import nearest_centers
from kmeans_core.starts.minima import AS_GOOD, Minima, excess_over
from kmeans_core.starts.race import Race, race
from kmeans_core.starts.start_map import StartMap, map_starts
from kmeans_ui import state
from kmeans_ui.charts import starts as charts
from kmeans_ui.charts.base import show
from kmeans_ui.charts.scatter import clustering_figure, make_clickable
from kmeans_ui.diagnosing import best_centers, describe_diagnosis
from kmeans_ui.formatting import count_of, percent
from kmeans_ui.navigation import HOME, go_to
from kmeans_ui.numbering import playground_order
from kmeans_ui.page import stop_if
from kmeans_ui.progress import progress_bar
from kmeans_ui.runs import data_problem
from kmeans_ui.sampling import drawn_rows
from kmeans_ui.scene import Scene
from kmeans_ui.stage import show_stage
from kmeans_ui.workspace import Workspace

RACE, MAP = "Race of the starts", "Map of starts"
MOST_POINTS = 5000
GALLERY_SIZE = 8
GALLERY_POINTS = 300
LEGEND_SIZE = 6
REPLAY = "replay"

Replay = Callable[[Floats, str], None]


def sampled(workspace: Workspace) -> Workspace:
    """The scene that the page works on: the person's own, or one of a sample of its points."""
    scene = workspace.scene
    stop_if(workspace.runs.problem)
    if len(scene.dataset) <= MOST_POINTS:
        return workspace
    st.caption(
        f"All runs here are on a fixed sample of {MOST_POINTS:,} of {len(scene.dataset):,} points."
    )

    def subset() -> Scene:
        sample = scene.dataset.subset(drawn_rows(scene.dataset, MOST_POINTS))
        return Scene(scene.settings, sample, start=workspace.runs.start)

    small = state.side_workspace("sample", scene.revision, subset)
    stop_if(data_problem(small.scene.dataset.points, scene.settings.k))
    return small


def show_diagnosis(workspace: Workspace, replay: Replay) -> None:
    runs = workspace.runs
    if (found := describe_diagnosis(workspace, runs.resumed is not None)) and runs.current:
        sentence = found["sentence"].replace("This run", "The playground's run")
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"**{sentence}**", width="stretch")
            label = "Replay and repair" if found["stuck"] else "Replay"
            st.button(
                label, on_click=replay, args=(runs.current.start.centers, "as on the playground")
            )


def choose_view() -> str:
    state.widget_default("starts-view", RACE)
    view = st.segmented_control(
        "View",
        [RACE, MAP],
        key="starts-view",
        required=True,
        label_visibility="collapsed",
        persist_state="session",
    )
    return view or RACE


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
        replay(found.starts[run], f"as “{INITIALIZERS[init].title}” puts them with seed {seed}")

    shares, ends, iterations = st.columns([4, 4, 3])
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


def _notable(minima: Minima, count: int) -> Ints:
    """The best and the most frequent, by rising WCSS."""
    frequent = np.argsort(-minima.counts[1:], kind="stable")[: count - 1] + 1
    return np.append(0, np.sort(frequent))


def _show_gallery(workspace: Workspace, found: Race, replay_run: Callable[..., None]) -> None:
    dataset, minima = workspace.scene.dataset, found.minima
    shown, total = _notable(minima, GALLERY_SIZE), len(minima.counts)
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
    for minimum in _notable(minima, LEGEND_SIZE):
        name = charts.describe_minimum(minima.inertia[minimum], best)
        cells = count_of(minima.counts[minimum], "cell")
        entries.button(
            f':color[■]{{foreground="{colors[minimum]}"}} {name} · {cells}',
            key=f"map-minimum-{minimum}",
            type="tertiary",
            on_click=replay_cell,
            args=(int(minima.first_run[minimum]),),
        )


def replayer(own: Workspace, worked_on: Workspace) -> Replay:
    """A replay has a workspace of its own, so that the person's run stays as it is."""

    def replay(start: Floats, note: str) -> None:
        settings = replace(worked_on.scene.settings, max_iter=300, tol=0.0)
        scene = Scene(
            settings, worked_on.scene.dataset, start=start, start_note=note, autoplay=True
        )
        state.close_side_workspace(REPLAY)
        state.side_workspace(REPLAY, own.scene.revision, lambda: scene)

    return replay


def show_replay(own: Workspace) -> bool:
    """Whether there was a replay to show, for the scene as it is now."""
    workspace = state.open_side_workspace(REPLAY, own.scene.revision)
    if workspace is None:
        return False
    with st.container(horizontal=True):
        st.button(
            "Return to the starts",
            icon=":material/arrow_back:",
            on_click=partial(state.close_side_workspace, REPLAY),
        )
        if st.button("Use this start on the playground"):
            start, note = workspace.runs.start, workspace.scene.start_note or "as in the replay"
            own.change(lambda scene: scene.with_start(start, note))
            go_to(HOME)
    show_stage(workspace)
    return True
