"""Number any clustering as the playground's run does, so that a cluster keeps its colour."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.matching import order_like
from kmeans_ui.workspace import Workspace


def playground_order(workspace: Workspace, centers: Floats) -> Ints:
    """`centers[order]` has the numbers of the nearest centres at the end of that run."""
    run = workspace.runs.current
    return np.arange(len(centers)) if run is None else order_like(centers, run.changes[-1].centers)
