"""Lloyd's loop for a batch of starts in step, so that each NumPy call serves them all."""

import numpy as np

from kmeans_core.algorithm import lloyd
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import spans
from kmeans_core.engine.loading.dispatch import DISPATCHER
from kmeans_core.engine.numpy_engine.assignment import Assigner
from kmeans_core.engine.numpy_engine.distances import DISTANCES_PER_BATCH
from kmeans_core.engine.numpy_engine.means import Averager
from kmeans_core.engine.shared.results import Ends, room_for_ends


class NumpyRuns:
    """A `Runs` that needs no compiler."""

    def __init__(self, X: Floats, weights: Floats) -> None:
        self._X, self._weights = X, weights
        self._assigner, self._averager = Assigner(X), Averager(X, weights)

    def run_one(self, start: Floats, max_iter: int, settled: float) -> tuple[Ends, Ints]:
        ends = room_for_ends(start[None])
        return ends, self._converge(ends, max_iter, settled)[0]

    def run_each(self, starts: Floats, max_iter: int, settled: float) -> Ends:
        n_runs, k, _ = starts.shape
        ends = room_for_ends(starts)
        for span in spans(n_runs, max(1, DISTANCES_PER_BATCH // (k * len(self._X)))):
            self._converge(ends.part(*span), max_iter, settled)
        return ends

    @DISPATCHER.timing_numpy()
    def _converge(self, ends: Ends, max_iter: int, settled: float) -> Ints:
        """Run from the centres in `ends`, fill it with the results, and return all the labels.

        The rules for stopping are those of `final_count`, for all the runs at once.
        """
        ends.n_iter[:], ends.converged[:] = max_iter, False
        labels = np.empty((len(ends.centers), len(self._X)), np.int32)
        going, centers = np.arange(len(labels)), ends.centers.copy()
        members = self._assigner.members(centers)
        sums = self._averager.sums(members)
        for iteration in range(1, max_iter + 1):
            checkpoint()
            moved, relocated = self._update(centers, members, sums)
            shift = np.square(moved - centers).reshape(len(going), -1).cumsum(axis=1)[:, -1]
            centers, before, members = moved, members, self._assigner.members(moved)
            changes = members != before
            self._averager.revise(sums, members, changes)
            is_still = shift <= settled
            done = (is_still | ~changes.any(axis=(1, 2))) & ~relocated
            if not done.any():
                continue
            runs = going[done]
            ends.n_iter[runs] = np.where(is_still[done], iteration, min(iteration + 1, max_iter))
            ends.converged[runs] = True
            ends.centers[runs], labels[runs] = centers[done], _labels(members[done])
            going, centers, members, sums = (
                held[~done] for held in (going, centers, members, sums)
            )
            if len(going) == 0:
                break
        ends.centers[going], labels[going] = centers, _labels(members)
        for run, own in enumerate(labels):
            ends.cluster_inertia[run] = self._cluster_inertia(own, ends.centers[run])
        return labels

    def _update(self, centers: Floats, members: Mask, sums: Floats) -> tuple[Floats, Mask]:
        """The new centres, and the runs in which an empty cluster took a point.

        Such a move is also made in `members` and `sums`.
        """
        n_runs, k, _ = members.shape
        relocated = np.zeros(n_runs, dtype=bool)
        means, is_empty = self._averager.means(sums)
        if not is_empty.any():
            return means, relocated
        for run in np.flatnonzero(is_empty.any(axis=1)):
            rows = lloyd.refill_empty(self._X, _labels(members[run]), centers[run])
            for cluster, row in rows.items():
                members[run, :, row] = np.arange(k) == cluster
            relocated[run] = len(rows) > 0
        sums[relocated] = self._averager.sums(members[relocated])
        means, is_empty = self._averager.means(sums)
        return np.where(is_empty[:, :, None], centers, means), relocated

    def _cluster_inertia(self, labels: Ints, centers: Floats) -> Floats:
        squares = lloyd.squared_distance(self._X, centers.take(labels, axis=0))
        weighted = squares * self._weights if len(self._weights) else squares
        return np.bincount(labels, weighted, len(centers)).astype(np.float64)


def _labels(members: Mask) -> Ints:
    """From (..., k, n) to (..., n). This is several times quicker than `argmax`."""
    k = members.shape[-2]
    numbers = np.arange(k, dtype=np.min_scalar_type(k))[:, None]
    labels: Ints = (members.view(np.uint8) * numbers).max(axis=-2).astype(np.int32)
    return labels
