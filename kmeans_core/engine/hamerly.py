"""Assignment in three or more dimensions, after Hamerly.

Each point keeps an upper bound on the distance to its own centre, and a lower bound on that to any
other. While the first is below the second it cannot switch, and no distance need be measured.
"""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.cluster_sums import relabel
from kmeans_core.engine.distances import BLOCK, LABEL, NEAREST, SECOND, squared_gap, two_nearest
from kmeans_core.engine.jit import helper, kernel
from kmeans_core.engine.layout import LOWER, UNASSIGNED, UPPER, Index, State

# Bounds are loosened by more than their rounding error, so a near tie is always worked out.
LOOSER = 1 + 1e-11
# The columns of `drifts`, which has a row for each centre: how far it moved, the farthest that any
# other moved, and half the way to its nearest neighbour, inside which no other centre is nearer.
MOVED, OTHERS_MOVED, SAFE_RADIUS = range(3)


@kernel
def assign_by_bounds(index: Index, state: State) -> int:
    """Bring the labels and sums up to date with the centres, and count the changes."""
    n, d = index.points.shape
    drifts = np.empty((len(state.centers), 3))
    _measure_drifts(state, drifts)
    block, found = np.empty((d, BLOCK)), np.empty((4, BLOCK))
    doubtful = np.empty(BLOCK, np.int64)
    changed = count = 0
    for point in range(n):
        if not _surely_stays(index, state, point, drifts):
            doubtful[count] = point
            count += 1
        if count == BLOCK or point == n - 1:
            changed += _settle(index, state, doubtful[:count], block, found)
            count = 0
    return changed


@helper
def _measure_drifts(state: State, drifts: Floats) -> None:
    """Fill `drifts` with the moves since the bounds were last true."""
    centers, old = state.centers, state.bounded_centers
    for cluster in range(len(centers)):
        drifts[cluster, MOVED] = np.sqrt(squared_gap(centers, cluster, old, cluster)) * LOOSER
        for feature in range(centers.shape[1]):
            old[cluster, feature] = centers[cluster, feature]
    for cluster in range(len(centers)):
        most, nearest = 0.0, np.inf
        for other in range(len(centers)):
            if other != cluster:
                most = max(most, drifts[other, MOVED])
                nearest = min(nearest, squared_gap(centers, cluster, centers, other))
        drifts[cluster, OTHERS_MOVED] = most
        drifts[cluster, SAFE_RADIUS] = np.sqrt(nearest) / (2 * LOOSER)


@helper
def _surely_stays(index: Index, state: State, point: int, drifts: Floats) -> bool:
    """Widen the point's bounds by the drifts, and say whether they still rule out a switch."""
    cluster, bounds = state.labels[point], state.bounds
    if cluster == UNASSIGNED:
        return False
    bounds[point, UPPER] += drifts[cluster, MOVED]
    bounds[point, LOWER] -= drifts[cluster, OTHERS_MOVED]
    safe: float = max(bounds[point, LOWER], drifts[cluster, SAFE_RADIUS])
    if bounds[point, UPPER] >= safe:
        own = squared_gap(index.points, point, state.centers, cluster)
        bounds[point, UPPER] = np.sqrt(own) * LOOSER
    return bool(bounds[point, UPPER] < safe)


@helper
def _settle(index: Index, state: State, doubtful: Ints, block: Floats, found: Floats) -> int:
    """Measure these points against every centre, renew their bounds, and count the switches."""
    for i, point in enumerate(doubtful):
        for feature, value in enumerate(index.points[point]):
            block[feature, i] = value
    two_nearest(block, len(doubtful), state.centers, found)
    changed = 0
    for i, point in enumerate(doubtful):
        state.bounds[point, UPPER] = np.sqrt(found[NEAREST, i]) * LOOSER
        state.bounds[point, LOWER] = np.sqrt(found[SECOND, i]) / LOOSER
        if state.labels[point] != found[LABEL, i]:
            relabel(index, state, point, int(found[LABEL, i]))
            changed += 1
    return changed
