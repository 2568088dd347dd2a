"""The compiled half steps, one at a time, for `trace`."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine import iterating
from kmeans_core.engine.problem import Problem, labels_of
from kmeans_core.engine.structures import new_state, restart
from kmeans_core.steps import Relocation


class CompiledStepper:
    """See `stepper.Stepper`."""

    def __init__(self, problem: Problem, centers: Floats) -> None:
        self._index = problem.index
        self._n_features = problem.X.shape[1]
        self._state = new_state(self._index, len(centers))
        restart(self._state, centers.copy())
        iterating.assign(self._index, self._state)
        self.first_labels = labels_of(self._index, self._state)
        self._reported = self._state.labels.copy()

    @property
    def centers(self) -> Floats:
        return self._state.centers[:, : self._n_features].copy()

    def assign(self) -> None:
        iterating.assign(self._index, self._state)

    def update(self) -> tuple[Relocation, ...]:
        taken = np.empty(len(self._state.centers), np.int64)
        iterating.update(self._index, self._state, taken)
        return tuple(
            Relocation(*to) for to in enumerate(taken.tolist()) if to[1] != iterating.NO_ROW
        )

    def totals(self) -> tuple[Floats, Ints]:
        return iterating.cluster_inertia(self._index, self._state), self._state.sizes.copy()

    def take_switches(self) -> tuple[Ints, Ints]:
        labels = self._state.labels
        points = np.flatnonzero(labels != self._reported)
        self._reported[points] = labels[points]
        points = points[self._index.rows[points].argsort()]
        return self._index.rows[points], labels[points]
