"""What `trace` asks of an engine, and the readable engine's answer."""

from typing import Protocol

import numpy as np

from kmeans_core.algorithm import lloyd
from kmeans_core.algorithm.steps import Relocation
from kmeans_core.common.arrays import Floats, Ints


class Stepper(Protocol):
    """A run that has made its first assignment, and takes further half steps on request."""

    first_labels: Ints

    @property
    def centers(self) -> Floats:
        """(k, d) where the centres are now."""

    def assign(self) -> None:
        """Give each point its nearest centre."""

    def update(self) -> tuple[Relocation, ...]:
        """Move the centres to their means, and return the jumps of any that had no points."""

    def totals(self) -> tuple[Floats, Ints]:
        """Each cluster's WCSS and size."""

    def take_switches(self) -> tuple[Ints, Ints]:
        """The rows whose label has changed since the last call, in order, and their new labels."""


class ReadableStepper:
    """A `Stepper` that runs on the functions in lloyd.py."""

    def __init__(self, X: Floats, centers: Floats) -> None:
        self._X = X
        self.centers = centers
        self.first_labels = self._labels = self._reported = lloyd.assign(X, centers)

    def assign(self) -> None:
        self._labels = lloyd.assign(self._X, self.centers)

    def update(self) -> tuple[Relocation, ...]:
        rows = lloyd.refill_empty(self._X, self._labels, self.centers)
        self._labels = self._labels.copy()
        for cluster, row in rows.items():
            self._labels[row] = cluster
        self.centers = self._means()
        return tuple(Relocation(*jump) for jump in rows.items())

    def _means(self) -> Floats:
        return lloyd.update(self._X, self._labels, self.centers)

    def totals(self) -> tuple[Floats, Ints]:
        sizes = np.bincount(self._labels, minlength=len(self.centers))
        return lloyd.cluster_inertia(self._X, self._labels, self.centers), sizes

    def take_switches(self) -> tuple[Ints, Ints]:
        rows = np.flatnonzero(self._labels != self._reported).astype(np.int32)
        self._reported = self._labels
        return rows, self._labels[rows]
