"""Assignment in three or more dimensions, with Hamerly's two bounds for each point."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine.compiling import helper, kernel
from kmeans_core.engine.distances import BLOCK, squared_gap, two_nearest
from kmeans_core.engine.structures import UNASSIGNED, Index, State, relabel

# Bounds are loosened by more than their rounding error, so a near tie is always worked out.
LOOSER = 1 + 1e-11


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
    """For each centre: how far it moved, the most that another did, and its safe radius."""
    centers, old = state.centers, state.bounded_centers
    for cluster in range(len(centers)):
        drifts[cluster, 0] = np.sqrt(squared_gap(centers, cluster, old, cluster)) * LOOSER
        for feature in range(centers.shape[1]):
            old[cluster, feature] = centers[cluster, feature]
    for cluster in range(len(centers)):
        most, nearest = 0.0, np.inf
        for other in range(len(centers)):
            if other != cluster:
                most = max(most, drifts[other, 0])
                nearest = min(nearest, squared_gap(centers, cluster, centers, other))
        drifts[cluster, 1], drifts[cluster, 2] = most, np.sqrt(nearest) / (2 * LOOSER)


@helper
def _surely_stays(index: Index, state: State, point: int, drifts: Floats) -> bool:
    cluster, bounds = state.labels[point], state.bounds
    if cluster == UNASSIGNED:
        return False
    bounds[point, 0] += drifts[cluster, 0]
    bounds[point, 1] -= drifts[cluster, 1]
    safe: float = max(bounds[point, 1], drifts[cluster, 2])
    if bounds[point, 0] >= safe:
        own = squared_gap(index.points, point, state.centers, cluster)
        bounds[point, 0] = np.sqrt(own) * LOOSER
    return bool(bounds[point, 0] < safe)


@helper
def _settle(index: Index, state: State, doubtful: Ints, block: Floats, found: Floats) -> int:
    for i, point in enumerate(doubtful):
        for feature, value in enumerate(index.points[point]):
            block[feature, i] = value
    two_nearest(block, len(doubtful), state.centers, found)
    changed = 0
    for i, point in enumerate(doubtful):
        state.bounds[point, 0] = np.sqrt(found[1, i]) * LOOSER
        state.bounds[point, 1] = np.sqrt(found[2, i]) / LOOSER
        if state.labels[point] != found[0, i]:
            relabel(index, state, point, int(found[0, i]))
            changed += 1
    return changed
