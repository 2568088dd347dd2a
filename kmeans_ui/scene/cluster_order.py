"""The order in which to number a clustering, so that each cluster keeps its colour."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.problem import nearest_centers
from kmeans_core.matching import order_like
from kmeans_ui.scene.workspace import Workspace


def clustering_key(k: int, seed: int = 0) -> tuple[str, int, int]:
    """What the workspace remembers the Data page's clustering under."""
    return "clustered", k, seed


def playground_order(workspace: Workspace, centers: Floats) -> Ints:
    """The order that numbers `centers` as the nearest centres at the end of the scene's run."""
    if workspace.scene.is_planned and (prepared := workspace.scene.prepared):
        # The Data page numbers a plan's clusters by size, as the command line does.
        if shown := workspace.recall(clustering_key(len(centers)), of=prepared.dataset):
            return order_like(centers, shown.centers)
        labels = nearest_centers(workspace.scene.dataset.points, centers)[0]
        return np.argsort(-np.bincount(labels, minlength=len(centers)), kind="stable")
    run = workspace.runs.current
    return np.arange(len(centers)) if run is None else order_like(centers, run.changes[-1].centers)
