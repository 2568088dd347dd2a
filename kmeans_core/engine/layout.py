"""The arrays that kernels work on. README.md has their shapes and contents."""

from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.jit import kernel

START, END, CHILD, DEPTH = range(4)
"""The columns of `Index.nodes`."""
LEFT, RIGHT, BOTTOM, TOP = range(4)
"""The columns of `Index.boxes`."""
HIGH, LOW = range(2)
"""The two floats of a sum in `State.sums` or `Index.leaf_sums`."""
UPPER, LOWER = range(2)
"""The columns of `State.bounds`."""

LEAF = 0
"""The child of a node that has none. Node 0 is the root, and so nobody's child."""
UNASSIGNED = -1
"""The label of a point, or the owner of a node, before the first assignment."""
MIXED = -2
"""The owner of a node whose points may be in several clusters."""


class Index(NamedTuple):
    """The data, arranged once for every k and every start. Threads share it, read-only."""

    points: Floats
    weights: Floats
    rows: Ints
    points_by_row: Ints
    nodes: Ints
    boxes: Floats
    leaf_sums: Floats
    depth: int


class State(NamedTuple):
    """One run's working memory."""

    centers: Floats
    labels: Ints
    sums: Floats
    sizes: Ints
    owners: Ints
    bounds: Floats
    bounded_centers: Floats


def new_state(index: Index, k: int) -> State:
    """Memory for a run with k clusters, which `restart` makes ready.

    It is allocated outside the kernels, because only NumPy asks the system for huge pages, which
    make large arrays quicker to fill.
    """
    n, d = index.points.shape
    has_tree = len(index.nodes) > 0
    return State(
        centers=np.zeros((k, d)),
        labels=np.empty(n, np.int32),
        sums=np.empty((k, d + 1, 2)),
        sizes=np.empty(k, np.int64),
        owners=np.empty(len(index.nodes), np.int32),
        bounds=np.empty((0 if has_tree else n, 2)),
        bounded_centers=np.zeros((k, d)),
    )


@kernel
def restart(state: State, centers: Floats) -> None:
    """Put the run at these centres, with no point assigned."""
    for cluster in range(len(centers)):
        for feature in range(centers.shape[1]):
            state.centers[cluster, feature] = centers[cluster, feature]
    state.labels.fill(UNASSIGNED)
    state.owners.fill(UNASSIGNED)
    state.sums.fill(0.0)
    state.sizes.fill(0)
