"""Lloyd's algorithm on an index: the half steps, and the loop round them."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.bounding import assign_by_bounds
from kmeans_core.engine.compiling import helper, kernel, summing_helper
from kmeans_core.engine.distances import squared_gap
from kmeans_core.engine.exact import divide
from kmeans_core.engine.filtering import assign_by_tree
from kmeans_core.engine.structures import (
    CHILD,
    END,
    LEAF,
    MIXED,
    START,
    Index,
    State,
    relabel,
    restart,
    tally,
    weight_of,
)

NO_ROW = -1


@kernel
def assign(index: Index, state: State) -> int:
    """Give each point its nearest centre, and count those that changed."""
    return assign_by_tree(index, state) if len(index.nodes) else assign_by_bounds(index, state)


@kernel
def update(index: Index, state: State, taken: Ints) -> tuple[float, int]:
    """Move the centres to their means. Returns the squared shift and how many were relocated.

    `taken` (k,) receives the row to which each empty cluster jumped, or NO_ROW.
    """
    relocated = 0
    for cluster in range(len(taken)):
        taken[cluster] = NO_ROW
    for size in state.sizes:
        if size == 0:
            relocated = _refill_empty(index, state, taken)
            break
    shift, d = 0.0, state.centers.shape[1]
    for cluster in range(len(taken)):
        sums = state.sums[cluster]
        for feature in range(d if state.sizes[cluster] else 0):
            mean = divide(sums[feature, 0], sums[feature, 1], sums[d, 0], sums[d, 1])
            shift += (mean - state.centers[cluster, feature]) ** 2
            state.centers[cluster, feature] = mean
    return shift, relocated


@helper
def _refill_empty(index: Index, state: State, taken: Ints) -> int:
    """The twin of `lloyd.refill_empty`."""
    relocated = 0
    for cluster in range(len(taken)):
        if state.sizes[cluster]:
            continue
        farthest, most = NO_ROW, 0.0
        for point, label in enumerate(state.labels):
            gap = squared_gap(index.points, point, state.centers, label)
            wins = gap > most or (gap == most > 0 and index.rows[point] < index.rows[farthest])
            if wins and state.sizes[label] > 1:
                farthest, most = point, gap
        if farthest == NO_ROW:
            break
        relabel(index, state, farthest, cluster)
        taken[cluster] = index.rows[farthest]
        relocated += 1
        if len(state.bounds):
            state.bounds[farthest, 0], state.bounds[farthest, 1] = np.inf, 0.0
    if relocated:
        state.owners.fill(MIXED)
        # Afresh: a far outlier that passed through a sum can leave a trace in its last bit.
        state.sums.fill(0.0)
        state.sizes.fill(0)
        for point, label in enumerate(state.labels):
            tally(index, state, point, label, 1)
    return relocated


@kernel
def cluster_inertia(index: Index, state: State) -> Floats:
    totals = np.zeros(len(state.centers))
    if len(index.nodes) == 0:
        _add_pointwise(index, state, 0, len(index.points), totals)
    for node in range(len(index.nodes)):
        if index.nodes[node, CHILD] != LEAF:
            continue
        start, end, owner = index.nodes[node, START], index.nodes[node, END], state.owners[node]
        if owner == MIXED or len(index.weights):
            _add_pointwise(index, state, start, end, totals)
        else:
            center = state.centers[owner]
            totals[owner] += _scatter(index.points[start:end], center[0], center[1])
    return totals


@helper
def _add_pointwise(index: Index, state: State, start: int, end: int, totals: Floats) -> None:
    for point in range(start, end):
        label = state.labels[point]
        gap = squared_gap(index.points, point, state.centers, label)
        totals[label] += weight_of(index.weights, point) * gap


@summing_helper
def _scatter(points: Floats, x: float, y: float) -> float:
    flat, total = points.flat, 0.0
    for i in range(len(points)):
        total += (flat[2 * i] - x) ** 2 + (flat[2 * i + 1] - y) ** 2
    return total


@kernel
def labels_by_row(index: Index, state: State, labels: Ints, first: int, last: int) -> None:
    rows, found = index.rows[first:last], state.labels[first:last]
    for i in range(len(rows)):
        labels[np.uint32(rows[i])] = found[i]


@kernel
def converge_each(
    index: Index, state: State, centers: Floats, max_iter: int, settled: float, outcomes: Floats
) -> None:
    """Run from each of `centers` (m, k, d) by the rules of `tracing._record`, overwriting it.

    `outcomes` (m, k + 2) receives each cluster's inertia, the iterations, and 1 if it converged.
    `state` is left at the end of the last run.
    """
    _, k, d = centers.shape
    taken = np.empty(k, np.int64)
    for run in range(len(centers)):
        restart(state, centers[run])
        assign(index, state)
        n_iter, converged = 0, False
        while n_iter < max_iter and not converged:
            n_iter += 1
            shift, relocated = update(index, state, taken)
            changed = assign(index, state)
            converged = not relocated and (shift <= settled or not changed)
            if converged and shift > settled:
                n_iter = min(n_iter + 1, max_iter)
        inertia = cluster_inertia(index, state)
        for cluster in range(k):
            outcomes[run, cluster] = inertia[cluster]
            for feature in range(d):
                centers[run, cluster, feature] = state.centers[cluster, feature]
        outcomes[run, k], outcomes[run, k + 1] = n_iter, converged
