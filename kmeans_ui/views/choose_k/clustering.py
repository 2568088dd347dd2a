"""The clustering at the k on show, beside its silhouettes."""

from functools import partial

import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_core.engine.problem import nearest_centers
from kmeans_ui.presentation.numbers import number, score
from kmeans_ui.scene.cluster_order import playground_order
from kmeans_ui.scene.point_names import point_names
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.routes import HOME, go_to
from kmeans_ui.views.choose_k.selection import selected_k, selection_key
from kmeans_ui.views.choose_k.silhouette_chart import silhouette_figure
from kmeans_ui.widgets.figure import show
from kmeans_ui.widgets.scatter import clustering_figure, explain_view

CLUSTERING_HEIGHT = 420


def show_clustering(workspace: Workspace, choice: KChoice) -> None:
    """Show the selected clustering, with a button that takes it to the playground."""
    dataset, k = workspace.scene.dataset, selected_k(workspace, choice)
    fit = choice.sweep.fits[k - 1]
    fit = fit.renumbered(playground_order(workspace, fit.centers))
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.subheader(f"k = {k}, WCSS {number(fit.inertia)}", anchor=False, width="stretch")
        key, k_max = selection_key(workspace, choice), len(choice.sweep.fits)
        st.number_input("Show k", 1, k_max, key=key, width=125, label_visibility="collapsed")
        if st.button("Take it to the playground", type="primary"):
            note = "where Choose k left them"
            workspace.change(lambda scene: scene.with_start(fit.centers, note, step=1))
            go_to(HOME)
    left, right = st.columns([3, 2])
    with left:
        labels = nearest_centers(dataset.points, fit.centers)[0]
        names = partial(point_names, workspace.scene)
        figure = clustering_figure(
            dataset, labels, fit.centers, CLUSTERING_HEIGHT, name_points=names
        )
        show(figure, "chosen-clustering", f"The clustering at k = {k}")
    # Of the separate groups that it names, the verdict above has said this already.
    if k != choice.k or k not in choice.separate_ks:
        st.markdown(f"**{choice.headline(k)}.** {choice.explain(k)}")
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
    if workspace.scene.is_planned and st.button("Describe these clusters on the Data page"):
        workspace.set(k=k)
        go_to("data")
