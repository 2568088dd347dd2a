"""The clustering at the chosen k, beside its silhouettes. It is the one that Data describes."""

from functools import partial

import numpy as np
import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_core.choosing.silhouettes import Silhouettes, measure_silhouettes
from kmeans_core.common.matrices import keeping
from kmeans_core.engine.loading.kernel_groups import silhouettes_for
from kmeans_core.tables.describing.description import wcss_of
from kmeans_core.tables.describing.evenness import even_headline, explain_evenness
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_ui.figures.base import for_slides
from kmeans_ui.figures.silhouette import UNDEFINED, silhouette_figure, silhouette_title
from kmeans_ui.presentation.advice import data_problem
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.numbers import number, score
from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.view import on_all_columns
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.server.routes import HOME, go_to
from kmeans_ui.settings import MAX_K
from kmeans_ui.shell.answer import clusters_at_k, k_for
from kmeans_ui.shell.page import PLAYGROUNDS_PLOT
from kmeans_ui.widgets.cluster_picture import show_picture
from kmeans_ui.widgets.controls import bound
from kmeans_ui.widgets.figure import show

CLUSTERING_HEIGHT = 420
MOST_SIZES = 20
MOST_DRAWN = 200_000


def show_clustering(workspace: Workspace, prepared: Prepared, choice: KChoice) -> None:
    """Show the clustering, with a button that takes it to the playground."""
    k = k_for(workspace, prepared)
    bar = st.container(horizontal=True, vertical_alignment="center", gap="small")
    title = bar.container()
    with bar:
        _show_k_box(workspace, k)
    if problem := data_problem(prepared.inliers.matrix, k, PLAYGROUNDS_PLOT):
        st.info(problem, icon=":material/info:")
        return
    left, right = st.columns([3, 2])
    found = clusters_at_k(workspace, prepared)
    wcss = wcss_of(prepared, found.clustered)
    title.subheader(f"k = {k}, WCSS {number(wcss)}", anchor=False)
    # The playground would let the sizes go, and so show other clusters.
    evenness = found.clustered.evenness
    if not evenness and bar.button("Take it to the playground", type="primary"):
        workspace.change(partial(_starting_from, found=found))
        go_to(HOME)
    with left:
        show_picture(found, "chosen-clustering", workspace.scene.study.focus.axes)
    # Of the suggested k, the advice above has said this already.
    if evenness:
        said = explain_evenness(prepared, found.clustered)
        st.markdown(f"**{even_headline(prepared, evenness)}.** {as_text(said)}")
    elif k != choice.suggested_k:
        st.markdown(f"**{choice.headline(k)}.** {as_text(choice.explain(k))}")
    with right:
        silhouettes = _silhouettes(workspace, found)
        _show_silhouettes(silhouettes, found)
    remarks = [_list_sizes(found), _explain_silhouettes(silhouettes)]
    charted = None if evenness else _charted_wcss(prepared, choice, k)
    if charted and number(charted) != number(wcss):
        remarks.append(f"The charts rest on a quicker search, with WCSS {number(charted)}.")
    st.caption(" ".join(remarks))
    if not prepared.from_points and st.button("Describe these clusters on the Data page"):
        go_to("data")


def _show_k_box(workspace: Workspace, k: int) -> None:
    def draw(key: str) -> int:
        return st.number_input(
            "Show k", 1, MAX_K, k, key=key, width=125, label_visibility="collapsed"
        )

    def choose(chosen: int) -> None:
        workspace.set(k=chosen)
        st.rerun()

    bound(workspace, "shown-k", k, draw, choose)


def _starting_from(scene: Scene, found: Found) -> Scene:
    if not found.prepared.from_points:
        scene = on_all_columns(scene)
    return scene.with_start(found.clustered.centers, "where Choose k left them", step=1)


def _list_sizes(found: Found) -> str:
    sizes = found.clustered.sizes.tolist()
    if not 1 < len(sizes) <= MOST_SIZES:
        return ""
    if found.prepared.weights is not None:
        return f"By weight: {' · '.join(spoken_share(size / sum(sizes)) for size in sizes)}."
    # The sizes that were kept even may be those of a column.
    title = "Rows" if found.clustered.evenness else "Sizes"
    return f"{title}: {' · '.join(f'{size:,}' for size in sizes)}."


def _charted_wcss(prepared: Prepared, choice: KChoice, k: int) -> float | None:
    """What the elbow chart has at `k`, if that is of the same points."""
    sweep = choice.sweep
    is_comparable = k <= len(sweep.fits) and sweep.n_points == len(prepared.inliers)
    return sweep.fits[k - 1].inertia if is_comparable and prepared.weights is None else None


def _silhouettes(workspace: Workspace, found: Found) -> Silhouettes:
    prepared, clustered = found.prepared, found.clustered

    def measure() -> Silhouettes:
        points, labels = prepared.inliers.matrix, clustered.labels[prepared.is_inlier]
        if prepared.weights is not None:
            drawn = sample_rows(len(points), MOST_DRAWN, prepared.inlier_weights)
            points, labels = keeping(points, drawn), labels[drawn]
        wait_to_search(points, silhouettes_for(points))
        return measure_silhouettes(points, labels, np.random.default_rng(0))

    key = ("silhouettes", clustered.centers.tobytes())
    return workspace.remember(key, measure, of=prepared.dataset)


def _show_silhouettes(silhouettes: Silhouettes, found: Found) -> None:
    if len(silhouettes.values) == 0:
        st.info(UNDEFINED)
        return
    sizes = found.clustered.sizes.tolist()
    figure = silhouette_figure(silhouettes, sizes, CLUSTERING_HEIGHT)
    title = silhouette_title(len(sizes))
    show(for_slides(figure, title, found.names), "silhouettes", title)


def _explain_silhouettes(silhouettes: Silhouettes) -> str:
    if len(silhouettes.values) == 0:
        return ""
    sample = f", estimated from {len(silhouettes.values):,} points"
    return (
        f"The dashed line is the mean silhouette, {score(silhouettes.mean)}"
        f"{sample if silhouettes.estimated else ''}. "
        "A point below 0 is nearer to another cluster."
    )
