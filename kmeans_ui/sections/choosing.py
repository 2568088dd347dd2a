"""The parts of the Choose k page."""

from typing import Any

import streamlit as st

from kmeans_core.choosing import CRITERIA, KChoice, choose_k
from kmeans_core.engine.problem import nearest_centers
from kmeans_ui import state
from kmeans_ui.charts.base import show
from kmeans_ui.charts.criteria import criterion_figure, silhouette_figure
from kmeans_ui.charts.scatter import clustering_figure, explain_view
from kmeans_ui.formatting import number, score
from kmeans_ui.navigation import HOME, go_to, page
from kmeans_ui.numbering import playground_order
from kmeans_ui.progress import progress_bar
from kmeans_ui.settings import MAX_K
from kmeans_ui.workspace import Workspace

CONFIDENCE_WORDS = {"high": "sure", "medium": "fairly sure", "low": "not sure"}
MAIN_CRITERIA = ("elbow", "silhouette")
CLUSTERING_HEIGHT = 420


def range_control() -> int:
    state.widget_default("k-max", 10)
    return st.number_input("Try k up to", 2, MAX_K, key="k-max", persist_state="session")


def cached_choice(workspace: Workspace, k_max: int) -> KChoice:
    points = workspace.scene.dataset.points

    def compute() -> KChoice:
        with progress_bar(f"Trying k = 1 to {k_max}…", points.size * k_max > 2e6) as report:
            # A fixed seed: the verdict is about the data, and should not change with the start.
            return choose_k(points, k_max, random_state=0, progress=report)

    return workspace.remember(("choose k", k_max), compute)


def show_verdict(choice: KChoice) -> None:
    headline = (
        "No cluster structure (k = 1)"
        if choice.k == 1
        else f"Best number of clusters: k = {choice.k}"
    )
    with st.container(border=True, key="verdict", gap="xsmall"):
        st.header(f"{headline} · {CONFIDENCE_WORDS[choice.confidence]}", anchor=False)
        notes = list(choice.notes)
        if choice.at_edge:
            st.warning(notes.pop(0), icon=":material/warning:")
        agreed = "" if notes or choice.k == 1 else " No criterion disagrees."
        st.markdown(choice.reason + agreed)
        if notes:
            st.caption(" ".join(notes))
        if choice.k > 1 and choice.confidence == "low" and not choice.at_edge:
            st.page_link(
                page("compare"),
                label="Compare has algorithms for other shapes",
                icon=":material/arrow_forward:",
            )


def selected_k(workspace: Workspace, choice: KChoice) -> int:
    """The k on show: the verdict's, until the person picks another for this sweep."""
    key = _selection_key(workspace, choice)
    state.widget_default(key, choice.k)
    return int(state.widget_value(key))


def _selection_key(workspace: Workspace, choice: KChoice) -> str:
    return f"shown-k-{workspace.scene.dataset.identity}-{len(choice.sweep.fits)}"


def show_criterion(workspace: Workspace, choice: KChoice, name: str) -> None:
    def select(point: dict[str, Any]) -> None:
        state.set_widget(_selection_key(workspace, choice), int(point["x"]))

    criterion, best = CRITERIA[name], choice.curves[name].best
    if name == "elbow":
        title = f"Elbow: bends at k = {best}" if best else "Elbow: no clear elbow"
    else:
        title = f"{criterion.title}: {f'best at k = {best}' if best else 'undefined'}"
    if name == "silhouette" and choice.sweep.fits[-1].silhouettes.estimated:
        title += " (estimated)"
    selected = selected_k(workspace, choice)
    with st.container(gap=None):
        st.subheader(title, anchor=False, help=f"{criterion.reading} Click a k to see it.")
        # A new key forgets the old click, or a second click on that k would only unselect it.
        key = f"criterion-{name}-{selected}"
        show(criterion_figure(choice, name, selected), key, f"{criterion.title} by k", select)


def show_clustering(workspace: Workspace, choice: KChoice) -> None:
    dataset, k = workspace.scene.dataset, selected_k(workspace, choice)
    fit = choice.sweep.fits[k - 1]
    fit = fit.renumbered(playground_order(workspace, fit.centers))
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.subheader(f"k = {k}, WCSS {number(fit.inertia)}", anchor=False, width="stretch")
        key, k_max = _selection_key(workspace, choice), len(choice.sweep.fits)
        st.number_input("Show k", 1, k_max, key=key, width=125, label_visibility="collapsed")
        if st.button("Take it to the playground", type="primary"):
            note = "where Choose k left them"
            workspace.change(lambda scene: scene.with_start(fit.centers, note, step=1))
            go_to(HOME)
    left, right = st.columns([3, 2])
    with left:
        labels = nearest_centers(dataset.points, fit.centers)[0]
        figure = clustering_figure(dataset, labels, fit.centers, CLUSTERING_HEIGHT)
        show(figure, "chosen-clustering", f"The clustering at k = {k}")
    if len(fit.silhouettes.values) == 0:
        right.info("The silhouette is undefined for one cluster, and for one cluster a point.")
    else:
        with right:
            figure = silhouette_figure(fit.silhouettes, fit.sizes.tolist(), CLUSTERING_HEIGHT)
            show(figure, "silhouettes", f"Each point's silhouette at k = {k}")
        sample = f", estimated from {len(fit.silhouettes.values):,} points"
        st.caption(
            f"The dashed line is the mean silhouette, {score(fit.silhouettes.mean)}"
            f"{sample if fit.silhouettes.estimated else ''}. "
            "A point below 0 is nearer to another cluster than to its own."
        )
    explain_view(dataset)


def show_more_criteria(workspace: Workspace, choice: KChoice) -> None:
    title = "Calinski-Harabasz, BIC and the gap statistic"
    names = [name for name in CRITERIA if name not in MAIN_CRITERIA]
    fold = st.expander(title, key="more-criteria", on_change="rerun")
    if fold.open:
        for name, column in zip(names, fold.columns(len(names)), strict=True):
            with column:
                show_criterion(workspace, choice, name)
