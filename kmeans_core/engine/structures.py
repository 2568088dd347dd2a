"""The arrays that kernels work on."""

from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.compiling import helper, kernel
from kmeans_core.engine.exact import add, add_product

UNASSIGNED = -1
MIXED = -2
# Columns of `Index.nodes` and `Index.boxes`.
START, END, CHILD, DEPTH = range(4)
LEFT, RIGHT, BOTTOM, TOP = range(4)
LEAF = 0
"""The child of a node that has none. Node 0 is the root, and so nobody's child."""


class Index(NamedTuple):
    """The data, arranged once for every k and every start. Threads share it, read-only."""

    points: Floats
    """(n, d). In a tree: sorted so that each node is a run of points, and padded to d = 2."""
    weights: Floats
    """(n,) in the order of `points`, all positive; or empty if all are 1."""
    rows: Ints
    """(n,) each point's row in X."""
    nodes: Ints
    """(m, 4). The children are CHILD and CHILD + 1. Without a tree m is 0."""
    boxes: Floats
    """(m, 4) the tight bounds of each node's points."""
    leaf_sums: Floats
    """(m, 3, 2) like `State.sums`, for leaves."""
    depth: int


class State(NamedTuple):
    """One run's working memory."""

    centers: Floats
    labels: Ints
    """(n,) in the order of `Index.points`."""
    sums: Floats
    """(k, d + 1, 2) each cluster's weighted coordinates and then its weight, high and low."""
    sizes: Ints
    owners: Ints
    """(m,) the cluster that holds all of a node's points, or MIXED."""
    bounds: Floats
    """Without a tree, (n, 2): at most this far from its own centre, at least from any other."""
    bounded_centers: Floats
    """The centres for which `bounds` hold."""


def new_state(index: Index, k: int) -> State:
    """Memory for a run, which `restart` makes ready. NumPy gets huge pages; Numba does not."""
    (n, d), m = index.points.shape, len(index.nodes)
    return State(
        np.zeros((k, d)),
        np.empty(n, np.int32),
        np.empty((k, d + 1, 2)),
        np.empty(k, np.int64),
        np.empty(m, np.int32),
        np.empty((0 if m else n, 2)),
        np.zeros((k, d)),
    )


@kernel
def restart(state: State, centers: Floats) -> None:
    for cluster in range(len(centers)):
        for feature in range(centers.shape[1]):
            state.centers[cluster, feature] = centers[cluster, feature]
    state.labels.fill(UNASSIGNED)
    state.owners.fill(UNASSIGNED)
    state.sums.fill(0.0)
    state.sizes.fill(0)


@helper
def weight_of(weights: Floats, point: int) -> float:
    return weights[point] if len(weights) else 1.0


@helper
def tally(index: Index, state: State, point: int, cluster: int, sign: int) -> None:
    """Add a point to a cluster's sums, or with a sign of -1 take it out."""
    sums, coordinates = state.sums[cluster], index.points[point]
    d, weight = len(coordinates), sign * weight_of(index.weights, point)
    for j in range(d):
        sums[j, 0], sums[j, 1] = add_product(sums[j, 0], sums[j, 1], weight, coordinates[j])
    sums[d, 0], sums[d, 1] = add(sums[d, 0], sums[d, 1], weight)
    state.sizes[cluster] += sign


@helper
def relabel(index: Index, state: State, point: int, cluster: int) -> None:
    if state.labels[point] != UNASSIGNED:
        tally(index, state, point, state.labels[point], -1)
    tally(index, state, point, cluster, 1)
    state.labels[point] = cluster
