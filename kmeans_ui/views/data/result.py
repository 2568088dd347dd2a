"""The clustering that the Data page shows and exports."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import streamlit as st

from kmeans_core import Table
from kmeans_core.analysis.description import Description, describe_clusters
from kmeans_core.analysis.fitting import advise, fit_clusters
from kmeans_core.analysis.naming import name_clusters
from kmeans_core.choosing import KChoice
from kmeans_core.planning import ColumnPlan, Plan, Role, Treatment
from kmeans_core.planning.prepared import Prepared, prepare_points
from kmeans_core.results.clustered import Clustered, cluster_dataset, point_table
from kmeans_ui.scene import Scene
from kmeans_ui.scene.cluster_names import name_given, sketch_of
from kmeans_ui.scene.cluster_order import clustering_key, playground_order
from kmeans_ui.scene.tables import with_shared_k
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.widgets.progress_bar import progress_bar

SURELY_SLOW = 200_000
"""With more values than this, the progress bar shows at once."""


class Found(NamedTuple):
    """The clusters as they are numbered and named on the page."""

    prepared: Prepared
    clustered: Clustered
    names: tuple[str, ...]
    sketches: tuple[str, ...]
    """Of each cluster's rows, as `Study.names` has them."""


def prepared_of(workspace: Workspace) -> Prepared:
    """The table under its plan, or else the scene's points as they are."""
    scene = workspace.scene
    return scene.prepared or workspace.remember("prepared", partial(_prepare_points, scene))


def _prepare_points(scene: Scene) -> Prepared:
    if scene.table and scene.upload:
        return prepare_points(scene.dataset, scene.table, scene.upload.proposal)
    frame = point_table(scene.dataset)
    names, d = tuple(frame.columns), scene.dataset.points.shape[1]
    dataset = replace(scene.dataset, source_rows=np.arange(len(frame)), axis_names=names[:d])
    columns = (ColumnPlan(name, Role.DESCRIBE, Treatment.CATEGORY, "Known") for name in names)
    return prepare_points(dataset, Table(frame), Plan(tuple(columns)))


def cached_advice(workspace: Workspace, prepared: Prepared) -> KChoice:
    """The choice of k for these points."""

    def compute() -> KChoice:
        with progress_bar("Choosing k…", prepared.dataset.points.size > SURELY_SLOW) as report:
            return advise(prepared, report)

    return workspace.remember("advice", compute, of=prepared.dataset)


def k_on_show(workspace: Workspace, prepared: Prepared) -> int:
    """The person's k, or else the one that is suggested for the plan."""
    scene = workspace.scene
    if prepared.from_points:
        return scene.settings.k
    k = scene.study.k or cached_advice(workspace, prepared).suggested_k
    if scene.is_planned:
        workspace.amend(partial(with_shared_k, k=k))
    return k


def cached_clusters(workspace: Workspace, prepared: Prepared, k: int) -> Found:
    """Cluster the points. Those of the playground are numbered as it numbers them."""
    seed = workspace.scene.settings.seed if prepared.from_points else 0
    choice = None if prepared.from_points else cached_advice(workspace, prepared)

    def compute() -> Clustered:
        wait_to_search(prepared.inliers.points)
        with st.spinner(f"Clustering {len(prepared.dataset):,} rows…", show_time=True):
            if choice is None:
                return cluster_dataset(prepared.dataset, k, seed)
            return fit_clusters(prepared, choice, k, seed)

    clustered = workspace.remember(clustering_key(k, seed), compute, of=prepared.dataset)
    if prepared.from_points:
        clustered = clustered.renumbered(playground_order(workspace, clustered.centers))
    rows, given = clustered.dataset.source_rows, workspace.scene.study.names
    sketches = tuple(sketch_of(rows[clustered.labels == cluster]) for cluster in range(k))
    ours = zip(sketches, name_clusters(prepared, clustered.centers), strict=True)
    names = tuple(name_given(given, sketch) or name for sketch, name in ours)
    return Found(prepared, clustered, names, sketches)


def cached_description(workspace: Workspace, found: Found) -> Description:
    """The clusters' profiles, rules and stability, under their present names."""

    def compute() -> Description:
        with st.spinner("Describing the clusters…"):
            return describe_clusters(found.prepared, found.clustered, found.names)

    key = ("description", found.clustered.centers.tobytes())
    return workspace.remember(key, compute, of=found.prepared.dataset).named(found.names)
