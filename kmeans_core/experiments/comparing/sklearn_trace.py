"""scikit-learn's run as half steps, so that it can be played beside ours."""

from collections.abc import Callable

import numpy as np

from kmeans_core.algorithm import lloyd
from kmeans_core.algorithm.steps import Change, Phase, Relocation, StopReason, Trace
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.experiments.comparing.same_start import Cause, Lockstep


def their_trace(
    X: Floats,
    lockstep: Lockstep,
    max_iter: int,
    progress: Callable[[float], object] = lambda share: None,
) -> Trace:
    """The labels and centres that scikit-learn had in `lockstep`, with the WCSS of each on X.

    `max_iter` is the cap that it ran under, and `progress` is told the share done.
    """
    n_iter = lockstep.their_n_iter or len(lockstep.states) - 1
    centers, first_labels, _ = lockstep.at(0)[1]
    labels = first_labels
    changes = [lockstep.run.changes[0], _change(X, Phase.ASSIGN, 1, centers, labels, labels)]
    reason = StopReason.MAX_ITER if n_iter == max_iter else StopReason.TOLERANCE
    for iteration in range(1, n_iter + 1):
        if iteration > 1 and len(changes[-1].switched) == 0 and not changes[-2].relocated:
            reason = StopReason.NO_CHANGE
            break
        centers, next_labels, _ = lockstep.at(iteration)[1]
        jumps = _jumps(X, labels, centers)
        refilled = labels.copy()
        for cluster, row in jumps:
            refilled[row] = cluster
        changes.append(_change(X, Phase.UPDATE, iteration, centers, labels, refilled, jumps))
        changes.append(_change(X, Phase.ASSIGN, iteration + 1, centers, refilled, next_labels))
        labels = next_labels
        progress(iteration / n_iter)
    if reason is StopReason.MAX_ITER and len(changes[-1].switched) == 0:
        reason = StopReason.NO_CHANGE
    return Trace(lockstep.run.start, first_labels, tuple(changes), n_iter, reason)


def first_step_apart(lockstep: Lockstep, theirs: Trace) -> int | None:
    """The half step at which our run in `lockstep` parts from `theirs`, or None if it does not."""
    if lockstep.difference is None:
        return None
    iteration, _, cause = lockstep.difference
    ends = len(lockstep.run) - 1, len(theirs) - 1
    if cause is Cause.STOPPING:
        return min(min(ends) + 1, max(ends))
    # An iteration's update is step 2i, and the assignment to its centres follows.
    return min(2 * iteration if cause is Cause.EMPTIED else 2 * iteration + 1, max(ends))


def _jumps(X: Floats, labels: Ints, centers: Floats) -> tuple[Relocation, ...]:
    """scikit-learn does not tell which point refilled an empty cluster, but its centre does."""
    empty = np.flatnonzero(np.bincount(labels, minlength=len(centers)) == 0)
    return tuple(
        Relocation(cluster, int(lloyd.squared_distance(X, centers[cluster]).argmin()))
        for cluster in empty.tolist()
    )


def _change(
    X: Floats,
    phase: Phase,
    iteration: int,
    centers: Floats,
    before: Ints,
    labels: Ints,
    jumps: tuple[Relocation, ...] = (),
) -> Change:
    checkpoint()
    switched = np.flatnonzero(labels != before).astype(np.int32)
    inertia = lloyd.cluster_inertia(X, labels, centers)
    sizes = np.bincount(labels, minlength=len(centers))
    return Change(phase, iteration, centers, inertia, sizes, switched, labels[switched], jumps)
