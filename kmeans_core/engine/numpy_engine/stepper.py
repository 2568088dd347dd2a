"""Half steps for `trace` on small data, while there are no kernels, as in a browser."""

import numpy as np

from kmeans_core.algorithm.stepper import ReadableStepper
from kmeans_core.common.arrays import Floats
from kmeans_core.engine.numpy_engine.means import Averager
from kmeans_core.engine.shared.inputs import NO_WEIGHTS


class NumpyStepper(ReadableStepper):
    """The readable steps, but for the means: their sums are revised, and not taken afresh."""

    def __init__(self, X: Floats, centers: Floats) -> None:
        super().__init__(X, centers)
        self._averager = Averager(X, NO_WEIGHTS)
        self._clusters = np.arange(len(centers), dtype=np.int32)[None, :, None]
        self._members = self._labels == self._clusters
        self._sums = self._averager.sums(self._members)

    def _means(self) -> Floats:
        before, self._members = self._members, self._labels == self._clusters
        self._averager.revise(self._sums, self._members, self._members != before)
        means, is_empty = self._averager.means(self._sums)
        return np.where(is_empty[0, :, None], self.centers, means[0])
