"""The parts of the Compare page that set our k-means beside scikit-learn's."""

import streamlit as st

from kmeans_core import Dataset
from kmeans_core.arrays import Ints
from kmeans_core.comparing.contest import Contest, Entry, contest
from kmeans_core.comparing.same_start import Cause, Lockstep, follow
from kmeans_core.comparing.yardstick import Clustering
from kmeans_ui import state
from kmeans_ui.charts.base import show
from kmeans_ui.charts.scatter import clustering_figure, explain_view, ring_points
from kmeans_ui.formatting import contrasted, count_of, number, percent
from kmeans_ui.numbering import playground_order
from kmeans_ui.page import stop_if
from kmeans_ui.progress import progress_bar
from kmeans_ui.runs import data_problem
from kmeans_ui.workspace import Workspace

SAME_START, OWN_WAY, WRONG_TOOL = "Same start", "Each its own way", "When k-means is the wrong tool"
SIDES = ("Ours", "scikit-learn")
CAUSES = {
    Cause.TIE: "The cause is a tie: they are equally far from two centroids. We give such a point "
    "to the lower number, while in scikit-learn rounding decides. Both are right.",
    Cause.EMPTIED: "The cause is an emptied cluster, which the two refill with different points.",
    Cause.STOPPING: "The cause is the stopping rule: one has stopped and the other goes on.",
    Cause.UNKNOWN: "It is no tie, emptied cluster or stopping rule. Values of very different "
    "sizes can make scikit-learn lose digits.",
}


def settings_in_use() -> tuple[str, ...]:
    return ("k", "init") if state.widget_value("compare-mode") in (None, SAME_START) else ("k",)


def choose_mode(workspace: Workspace) -> str:
    def load_preset() -> None:
        workspace.set(source="make-blobs", k=3, tol=0.0, max_iter=300)
        for key, value in {"compare-mode": OWN_WAY, "n-init": 10, "refine": False}.items():
            state.set_widget(key, value)

    state.widget_default("compare-mode", SAME_START)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        mode = st.segmented_control(
            "Comparison",
            [SAME_START, OWN_WAY, WRONG_TOOL],
            key="compare-mode",
            required=True,
            label_visibility="collapsed",
            persist_state="session",
            wrap=True,
        )
        st.button(
            "Load the make_blobs preset",
            help="`make_blobs(n_samples=1000, centers=3, n_features=2, random_state=0)`, with "
            "k = 3, 10 starts and no tolerance.",
            on_click=load_preset,
        )
    return mode or SAME_START


def show_same_start(workspace: Workspace) -> Contest:
    stop_if(workspace.runs.problem)
    run, scene = workspace.runs.fresh, workspace.scene
    assert run is not None
    X, start, max_iter, tol = (
        scene.dataset.points,
        run.start.centers,
        scene.settings.max_iter,
        scene.settings.tol,
    )

    def compute() -> tuple[Lockstep, Contest]:
        with progress_bar("Following scikit-learn through each iteration…", X.size > 2e5) as report:
            lockstep = follow(X, run, max_iter, tol, report)
            return lockstep, contest(X, len(start), start=start, max_iter=max_iter, tol=tol)

    lockstep, result = workspace.remember(("same start", start.tobytes(), max_iter, tol), compute)
    difference, last = lockstep.difference, len(lockstep.states) - 1
    if difference is None:
        st.success(
            f"**Identical.** From the same start, both give the same labels and centroids at every "
            f"iteration, and both stop after {count_of(run.n_iter, 'iteration')}."
        )
    else:
        ringed = (
            f", at {count_of(len(difference.rows), 'ringed point')}" if len(difference.rows) else ""
        )
        st.warning(
            f"**They first differ at iteration {difference.iteration}**{ringed}. "
            + CAUSES[difference.cause]
        )
    opening = difference.iteration if difference else last
    iteration = st.slider("Iteration", 0, last, opening, key=f"iteration-{scene.revision}")
    rings = difference.rows if difference and iteration >= difference.iteration else None
    _side_by_side(scene.dataset, lockstep.at(iteration), rings)
    return result


def show_own_way(workspace: Workspace) -> Contest:
    X, settings = workspace.scene.dataset.points, workspace.scene.settings
    stop_if(data_problem(X, settings.k))
    state.widget_default("n-init", 10)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        n_init = st.number_input("Starts", 1, 100, key="n-init", width=150, persist_state="session")
        refine = st.toggle("Refine ours by breathing", key="refine", persist_state="session")
    k, max_iter, tol, seed = settings.k, settings.max_iter, settings.tol, settings.seed

    def compute() -> Contest:
        with st.spinner("Fitting and timing both…", show_time=True):
            return contest(
                X, k, n_init=n_init, refine=refine, max_iter=max_iter, tol=tol, seed=seed
            )

    result = workspace.remember(("own way", k, n_init, refine, max_iter, tol, seed), compute)
    order = playground_order(workspace, result.ours.centers)
    result = Contest(
        result.ours.renumbered(order), result.theirs.renumbered(order), result.rand_index
    )
    ours, theirs = (float(entry.cluster_inertia.sum()) for entry in result[:2])
    if result.rand_index == 1 or abs(ours - theirs) <= 1e-9 * theirs:
        alike = "The same clustering" if result.rand_index == 1 else "Equally good clusterings"
        st.success(f"**{alike}**, each from its own k-means++ starts, with WCSS {number(ours)}.")
    else:
        low, high = contrasted(min(ours, theirs), max(ours, theirs))
        lead = percent(abs(ours - theirs) / max(ours, theirs))
        st.info(f"**{SIDES[ours > theirs]} ends {lead} lower**: WCSS {low} against {high}.")
    _side_by_side(workspace.scene.dataset, result[:2])
    return result


def _side_by_side(
    dataset: Dataset, sides: tuple[Clustering | Entry, ...], rings: Ints | None = None
) -> None:
    for name, side, column in zip(SIDES, sides, st.columns(2), strict=True):
        figure = clustering_figure(dataset, side.labels, side.centers, height=390)
        if rings is not None:
            ring_points(figure, dataset.plane, rings)
        with column:
            st.subheader(name, anchor=False)
            show(figure, f"side-{name}", f"{name}: the clustering")
    explain_view(dataset)
