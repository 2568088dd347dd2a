"""Lloyd's algorithm on an index: the half steps, and the loop round them."""

from collections.abc import Callable

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.cluster_sums import JOINS, relabel, tally, weight_of
from kmeans_core.engine.distances import squared_gap
from kmeans_core.engine.double_double import divide
from kmeans_core.engine.ends import Ends
from kmeans_core.engine.hamerly import assign_by_bounds
from kmeans_core.engine.jit import helper, kernel, summing_helper, template
from kmeans_core.engine.kd_tree import assign_by_tree
from kmeans_core.engine.layout import (
    CHILD,
    END,
    HIGH,
    LEAF,
    LOW,
    LOWER,
    MIXED,
    START,
    UPPER,
    Index,
    State,
    restart,
)

NO_ROW = -1
Assign = Callable[[Index, State], int]
"""Gives each point its nearest centre, and counts those that changed."""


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
        if state.sizes[cluster] == 0:
            continue
        sums = state.sums[cluster]
        for feature in range(d):
            mean = divide(sums[feature, HIGH], sums[feature, LOW], sums[d, HIGH], sums[d, LOW])
            shift += (mean - state.centers[cluster, feature]) ** 2
            state.centers[cluster, feature] = mean
    return shift, relocated


@helper
def _refill_empty(index: Index, state: State, taken: Ints) -> int:
    """Give each empty cluster a point, as the readable `refill_empty` does, and count them."""
    relocated = 0
    for cluster in range(len(taken)):
        if state.sizes[cluster] > 0:
            continue
        farthest, most = NO_ROW, 0.0
        for point, label in enumerate(state.labels):
            gap = squared_gap(index.points, point, state.centers, label)
            # The points are sorted for the tree, but a tie must go to the first row of X.
            tied = gap == most and farthest != NO_ROW
            wins = gap > most or (tied and index.rows[point] < index.rows[farthest])
            if wins and state.sizes[label] > 1:
                farthest, most = point, gap
        if farthest == NO_ROW:
            break
        relabel(index, state, farthest, cluster)
        taken[cluster] = index.rows[farthest]
        relocated += 1
        if len(state.bounds):
            # Bounds that rule nothing out, so that the next assignment measures this point.
            state.bounds[farthest, UPPER], state.bounds[farthest, LOWER] = np.inf, 0.0
    if relocated:
        state.owners.fill(MIXED)
        # The sums are made again: taking a far outlier out of one can leave its last bit wrong.
        state.sums.fill(0.0)
        state.sizes.fill(0)
        for point, label in enumerate(state.labels):
            tally(index, state, point, label, JOINS)
    return relocated


@kernel
def cluster_inertia(index: Index, state: State) -> Floats:
    """The WCSS of each cluster."""
    totals = np.zeros(len(state.centers))
    if len(index.nodes) == 0:
        _add_pointwise(index, state, 0, len(index.points), totals)
    if len(index.points_by_row):
        # In the standby's order, since the last bit decides between equally good runs.
        flat, centers = index.points.flat, state.centers
        for point in index.points_by_row:
            at, label = np.uint32(point), np.uint32(state.labels[np.uint32(point)])
            x, y = flat[2 * at] - centers[label, 0], flat[2 * at + 1] - centers[label, 1]
            totals[label] += weight_of(index.weights, point) * (x**2 + y**2)
        return totals
    for node in range(len(index.nodes)):
        if index.nodes[node, CHILD] != LEAF:
            continue
        start, end, owner = index.nodes[node, START], index.nodes[node, END], state.owners[node]
        if owner == MIXED or len(index.weights):
            _add_pointwise(index, state, start, end, totals)
        else:
            center = state.centers[owner]
            totals[owner] += _summed_squares(index.points[start:end], center[0], center[1])
    return totals


@helper
def _add_pointwise(index: Index, state: State, start: int, end: int, totals: Floats) -> None:
    for point in range(start, end):
        label = state.labels[point]
        gap = squared_gap(index.points, point, state.centers, label)
        totals[label] += weight_of(index.weights, point) * gap


@summing_helper
def _summed_squares(points: Floats, x: float, y: float) -> float:
    flat, total = points.flat, 0.0
    for i in range(len(points)):
        total += (flat[2 * i] - x) ** 2 + (flat[2 * i + 1] - y) ** 2
    return total


@kernel
def labels_by_row(index: Index, state: State, labels: Ints, first: int, last: int) -> None:
    """Copy the labels of the points from `first` to `last` to their rows of `labels`."""
    rows, found = index.rows[first:last], state.labels[first:last]
    for i in range(len(rows)):
        labels[np.uint32(rows[i])] = found[i]


@template
def _converge_each(
    assign: Assign, index: Index, state: State, max_iter: int, settled: float, ends: Ends
) -> None:
    """Run from the centres of each of `ends`, and fill that with where the run ends.

    `state` is left at the end of the last run. The rules for stopping are those of
    `tracing._record`: a summed squared shift of at most `settled` counts as no movement.
    """
    centers, inertia, n_iter, converged = ends
    n_runs, k, d = centers.shape
    taken = np.empty(k, np.int64)
    for run in range(n_runs):
        restart(state, centers[run])
        assign(index, state)
        n_iter[run], converged[run] = max_iter, False
        for iteration in range(1, max_iter + 1):
            shift, relocated = update(index, state, taken)
            changed = assign(index, state)
            if relocated:
                continue
            if shift <= settled:
                n_iter[run], converged[run] = iteration, True
                break
            if changed == 0:
                # The pass that finds no change counts as an iteration, as in scikit-learn.
                n_iter[run], converged[run] = min(iteration + 1, max_iter), True
                break
        totals = cluster_inertia(index, state)
        for cluster in range(k):
            inertia[run, cluster] = totals[cluster]
            for feature in range(d):
                centers[run, cluster, feature] = state.centers[cluster, feature]


# There are two, so that data of one shape does not wait for the other's assignment to compile.
@kernel
def converge_by_tree(index: Index, state: State, max_iter: int, settled: float, ends: Ends) -> None:
    """`_converge_each` for an index with a tree."""
    _converge_each(assign_by_tree, index, state, max_iter, settled, ends)


@kernel
def converge_by_bounds(
    index: Index, state: State, max_iter: int, settled: float, ends: Ends
) -> None:
    """`_converge_each` for an index without a tree."""
    _converge_each(assign_by_bounds, index, state, max_iter, settled, ends)
