"""Lloyd's algorithm on an index: the half steps, and the loop round them."""

from collections.abc import Callable

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.compiled.arithmetic.cluster_sums import JOINS, relabel, tally, weight_of
from kmeans_core.engine.compiled.arithmetic.distances import squared_gap
from kmeans_core.engine.compiled.arithmetic.double_double import divide
from kmeans_core.engine.compiled.arithmetic.layout import (
    CHILD,
    END,
    HIGH,
    LEAF,
    LOW,
    MIXED,
    START,
    Index,
    State,
    restart,
)
from kmeans_core.engine.compiled.many_columns.half_steps import assign_by_bounds, inertia_by_bounds
from kmeans_core.engine.compiled.tools.jit import helper, kernel, summing_helper, template
from kmeans_core.engine.compiled.two_columns.kd_tree import assign_by_tree
from kmeans_core.engine.shared.results import Ends
from kmeans_core.engine.shared.stopping import GOES_ON, final_count

_final_count = template(final_count)

NO_ROW = -1
COLLAPSE = 1e-10
"""A mean that shrinks to this share of itself in one step is summed afresh."""
Assign = Callable[[Index, State], int]
"""Gives each point its nearest centre, and counts those that changed."""
Measure = Callable[[Index, State], Floats]
"""Gives the WCSS of each cluster."""
Stint = tuple[int, int]
"""The iterations that a run has made, and the last that it is to make now."""


@kernel
def update(index: Index, state: State, taken: Ints) -> tuple[float, int]:
    """Move the centres to their means. Returns the squared shift and how many were relocated.

    `taken` (k,) receives the row to which each empty cluster jumped, or NO_ROW.
    """
    relocated = 0
    for cluster in range(len(taken)):
        taken[cluster] = NO_ROW
    if _has_an_empty_cluster(state):
        relocated = _refill_empty(index, state, taken)
    # Taking a far outlier out of a sum can leave its last bit wrong.
    if relocated or _has_a_collapsed_sum(state):
        state.sums.fill(0.0)
        state.sizes.fill(0)
        for point, label in enumerate(state.labels):
            tally(index, state, point, label, JOINS)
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
def _has_an_empty_cluster(state: State) -> bool:
    n_empty = 0
    for size in state.sizes:
        n_empty += size == 0
    return n_empty > 0


@helper
def _has_a_collapsed_sum(state: State) -> bool:
    """Whether so little is left of a sum that the rounding of points that have left may show."""
    d, n_collapsed = state.centers.shape[1], 0
    for cluster, sums in enumerate(state.sums):
        share = COLLAPSE * (sums[d, HIGH] + sums[d, LOW])
        for feature in range(d):
            left = abs(sums[feature, HIGH] + sums[feature, LOW])
            n_collapsed += (left > 0) & (left < share * abs(state.centers[cluster, feature]))
    return n_collapsed > 0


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
        if len(state.slack):
            # So that the next assignment looks at this point.
            state.slack[farthest] = 0
    if relocated:
        state.owners.fill(MIXED)
    return relocated


@kernel
def inertia_by_tree(index: Index, state: State) -> Floats:
    """The WCSS of each cluster."""
    totals = np.zeros(len(state.centers))
    if len(index.points_by_row):
        # In the NumPy engine's order, since the last bit decides between equally good runs.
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
    assign: Assign,
    measure: Measure,
    index: Index,
    state: State,
    max_iter: int,
    settled: float,
    ends: Ends,
    stint: Stint,
) -> bool:
    """Run from the centres of each of `ends`, and fill that with where the run ends.

    `state` is left at the end of the last run. A summed squared shift of at most `settled` counts
    as no movement. A lone run can be made a `stint` at a time: the result says if it is over.
    """
    centers, inertia, n_iter, converged = ends
    n_runs, k, d = centers.shape
    taken, (n_done, last) = np.empty(k, np.int64), stint
    for run in range(n_runs):
        if n_done == 0:
            restart(state, centers[run])
            assign(index, state)
        n_iter[run], converged[run] = max_iter, False
        for iteration in range(n_done + 1, last + 1):
            if not index.refills and _has_an_empty_cluster(state):
                n_iter[run] = iteration - 1
                break
            shift, relocated = update(index, state, taken)
            changed = assign(index, state)
            count = _final_count(iteration, max_iter, shift <= settled, changed, relocated)
            if count != GOES_ON:
                n_iter[run], converged[run] = count, True
                break
        else:
            if last < max_iter:
                return False
        totals = measure(index, state)
        for cluster in range(k):
            inertia[run, cluster] = totals[cluster]
            for feature in range(d):
                centers[run, cluster, feature] = state.centers[cluster, feature]
    return True


# There are two, so that data of one shape does not wait for the other's assignment to compile.
@kernel
def converge_by_tree(
    index: Index, state: State, max_iter: int, settled: float, ends: Ends, stint: Stint
) -> bool:
    """`_converge_each` for an index with a tree."""
    return _converge_each(
        assign_by_tree, inertia_by_tree, index, state, max_iter, settled, ends, stint
    )


@kernel
def converge_by_bounds(
    index: Index, state: State, max_iter: int, settled: float, ends: Ends, stint: Stint
) -> bool:
    """`_converge_each` for an index without a tree."""
    return _converge_each(
        assign_by_bounds, inertia_by_bounds, index, state, max_iter, settled, ends, stint
    )
