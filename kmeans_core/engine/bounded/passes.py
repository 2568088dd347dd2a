"""What both engines offer for bounds on the sizes, and the choice between them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from kmeans_core.algorithm.prices import Balanced, Bounds
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.engine.loading.dispatch import DISPATCHER
from kmeans_core.engine.loading.kernel_groups import KernelGroup
from kmeans_core.engine.numpy_engine import bounded as in_numpy


class Passes(Protocol):
    """The work on all rows. Both engines give the same, bit for bit, so a run can change over."""

    def balance(
        self, X: Floats, centers: Floats, loads: Ints, bounds: Bounds, prices: Floats, reach: float
    ) -> Balanced:
        """The best assignment under the `bounds`, from these `prices` on.

        It is quickest if they change by less than `reach`, which has no effect on the result.
        """

    def cheapest_labels(self, X: Floats, centers: Floats, prices: Floats) -> Ints:
        """Each row's cheapest cluster."""

    def survey(self, X: Floats, centers: Floats, prices: Floats, reach: float) -> tuple[Ints, Mask]:
        """Those labels, and whether each row's next cheapest cluster costs under `reach` more."""

    def sizes_of(self, labels: Ints, loads: Ints, k: int) -> Ints:
        """Each cluster's summed loads."""

    def cheapest_moves(self, X: Floats, centers: Floats, labels: Ints) -> Floats:
        """(k, k) the least that moving a row from one cluster to another adds to the WCSS."""

    def means(self, X: Floats, weights: Floats, labels: Ints, centers: Floats) -> Floats:
        """The clusters' means. One that has no weight keeps its place among the `centers`."""

    def own_squares(self, X: Floats, centers: Floats, labels: Ints) -> Floats:
        """Each row's squared distance to its own centre."""


@contextmanager
def passes_for(X: Floats) -> Iterator[Passes]:
    """The engine that serves X just now."""
    if DISPATCHER.uses_kernels(KernelGroup.PRICES, X):
        from kmeans_core.engine.compiled.bounded import calls

        yield calls
    else:
        with DISPATCHER.timing_numpy():
            yield in_numpy
