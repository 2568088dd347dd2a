"""The clustering that the Data page shows and exports."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from kmeans_core.arrays import Ints
from kmeans_core.results.clustered import Clustered, cluster_dataset
from kmeans_ui.scene.cluster_order import playground_order
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search


class Result(NamedTuple):
    """The clustering as it is shown, and the `order` in which its clusters were renumbered."""

    clustered: Clustered
    order: Ints


def cached_result(workspace: Workspace) -> Result:
    """Cluster the scene's points, and number the clusters as the playground does."""
    dataset, settings = workspace.scene.dataset, workspace.scene.settings
    k, seed = settings.k, settings.seed
    wait_to_search(dataset.points)
    with st.spinner("Clustering…", show_time=True):
        found = workspace.remember(
            ("clustered", k, seed), partial(cluster_dataset, dataset, k, seed)
        )
    order = playground_order(workspace, found.centers)
    return Result(found.renumbered(order), order)
