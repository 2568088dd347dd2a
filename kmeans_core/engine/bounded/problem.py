"""One data set with bounds on its clusters' sizes, to be fitted from any start."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from kmeans_core.algorithm.initializers import Start
from kmeans_core.algorithm.lloyd import mean_variance
from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common.arrays import Floats, Ints, read_only
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import parallel_stream
from kmeans_core.engine.bounded.assigner import GRAIN, Assigner
from kmeans_core.engine.bounded.passes import Passes, passes_for
from kmeans_core.engine.loading.dispatch import DISPATCHER
from kmeans_core.engine.problem import Fit, starts_on
from kmeans_core.engine.shared.inputs import NO_WEIGHTS, is_small, locked
from kmeans_core.engine.shared.stopping import GOES_ON, final_count

Run = TypeVar("Run")

LOAD_BITS = 46
"""Loads become whole numbers whose total has this many bits, so that their sums are exact."""


class BoundedFit(NamedTuple):
    """Where one run ended: the `fit`, and (k,) each cluster's price and how far its size is off."""

    fit: Fit
    prices: Floats
    misses: Floats

    @property
    def rank(self) -> tuple[bool, float]:
        """The lower, the better. Meeting the bounds comes before the WCSS."""
        return bool(self.misses.any()), self.fit.inertia


class BoundedProblem:
    """It trusts its input: the `bounds` add up, and are whole numbers if there are no `loads`.

    A row's load is what it adds to a size, and its weight is what it counts in a mean and in the
    WCSS. Either may be 0, and an empty array stands for 1 each.
    """

    def __init__(
        self, X: Floats, bounds: Bounds, loads: Floats = NO_WEIGHTS, weights: Floats = NO_WEIGHTS
    ) -> None:
        self.X, self.bounds, self.loads, self.weights = X, bounds, loads, weights
        self.shape: tuple[int, int] = len(X), X.shape[1]
        DISPATCHER.note_data_set()
        self._total = loads.sum() if len(loads) else len(X)
        self._whole_loads, self._whole_bounds = self._in_whole_numbers()

    def _in_whole_numbers(self) -> tuple[Ints, Bounds]:
        loads, bits = np.ones(len(self.X), np.int64), 0
        if len(self.loads):
            bits = LOAD_BITS - int(np.frexp(self._total)[1])
            # A row with no load at all would not follow the borders.
            loads = np.ldexp(self.loads, bits).round().clip(min=1).astype(np.int64)
        low, high = (np.ldexp(np.minimum(ends, self._total), bits).round() for ends in self.bounds)
        return read_only(loads), Bounds(low.astype(np.int64), high.astype(np.int64))

    def starts(self, init: str, k: int, rngs: Sequence[np.random.Generator]) -> list[Start]:
        """As `Problem.starts`."""
        X, weights = self.X, self.weights
        if not weights.all():
            X, weights = X[weights > 0], weights[weights > 0]
        return starts_on(X, locked(weights), init, k, rngs)

    def part(self, chosen: Ints) -> "BoundedProblem":
        """The problem of just these rows, with bounds in proportion."""
        loads, weights = (own[chosen] if len(own) else own for own in (self.loads, self.weights))
        share = (loads.sum() if len(loads) else len(chosen)) / self._total
        if not (share and (weights.any() or not len(weights))):
            # Nothing that counts was drawn, so the rows stand for themselves.
            loads, weights, share = NO_WEIGHTS, NO_WEIGHTS, len(chosen) / self._total
        low, high = share * self.bounds.low, share * self.bounds.high
        bounds = Bounds(low, high) if len(loads) else Bounds(np.floor(low), np.ceil(high))
        return BoundedProblem(self.X[chosen], bounds, loads, weights)

    def sizes(self, labels: Ints) -> Floats:
        """(k,) the summed loads of the clusters with these `labels`."""
        loads = self.loads if len(self.loads) else None
        return np.bincount(labels, loads, len(self.bounds.low)).astype(np.float64)

    def misses(self, labels: Ints) -> Floats:
        """As `Bounds.misses`, but 0 where it is only rounding."""
        misses = self.bounds.misses(self.sizes(labels))
        return np.where(np.abs(misses) > GRAIN * self._total, misses, 0.0)

    def fit(self, start: Floats, max_iter: int = 300, tol: float = 0.0) -> BoundedFit:
        """Run from the centres in `start` (k, d)."""
        settled = tol * mean_variance(self.X) if tol else 0.0
        assigner, centers = Assigner(self.X, self._whole_loads, self._whole_bounds), start
        with passes_for(self.X) as passes:
            labels = assigner.assign(passes, centers)
        count, seen = GOES_ON, set()
        for iteration in range(1, max_iter + 1):
            checkpoint()
            with passes_for(self.X) as passes:
                moved = self.update(passes, labels, centers)
                switched = assigner.assign(passes, moved)
            # Rounding to whole rows can send the last few of them round in a circle.
            is_still = np.square(moved - centers).sum() <= settled or hash(moved.tobytes()) in seen
            seen.add(hash(moved.tobytes()))
            count = final_count(iteration, max_iter, is_still, (switched != labels).sum(), 0)
            centers, labels = moved, switched
            if count != GOES_ON:
                break
        with passes_for(self.X) as passes:
            prices = assigner.clear_prices(passes, centers, labels)
        return self.ending(centers, labels, prices, count or max_iter, count != GOES_ON)

    def from_each(self, run: Callable[[Floats], Run], starts: Sequence[Floats]) -> Iterator[Run]:
        """`run` from each start. A small run is mostly Python, so threads would slow it down."""
        return map(run, starts) if is_small(self.X) else parallel_stream(run, starts)

    def ending(
        self, centers: Floats, labels: Ints, prices: Floats, n_iter: int, converged: bool
    ) -> BoundedFit:
        """The fit with these parts, and with its WCSS and misses."""
        with passes_for(self.X) as passes:
            inertia = np.bincount(labels, self._squares(passes, centers, labels), len(centers))
        fit = Fit(centers, labels, inertia.astype(np.float64), n_iter, converged)
        return BoundedFit(fit, prices, self.misses(labels))

    def update(self, passes: Passes, labels: Ints, centers: Floats) -> Floats:
        """The means. A centre without rows goes to the worst-served row, which may then join it."""
        moved = passes.means(self.X, self.weights, labels, centers)
        has_stayed = (moved == centers).all(axis=1) & (self.bounds.high > 0)
        if has_stayed.any():
            is_empty = np.bincount(labels, minlength=len(centers)) == 0
            for cluster in np.flatnonzero(has_stayed & is_empty):
                squares = self._squares(passes, moved, labels)
                if squares.any():
                    moved[cluster], labels = self.X[squares.argmax()], labels.copy()
                    labels[squares.argmax()] = cluster
        return moved

    def _squares(self, passes: Passes, centers: Floats, labels: Ints) -> Floats:
        squares = passes.own_squares(self.X, centers, labels)
        return squares * self.weights if len(self.weights) else squares


def labels_at_prices(X: Floats, centers: Floats, prices: Floats) -> Ints:
    """Each row's cheapest cluster, whatever other rows come with it."""
    with passes_for(X) as passes:
        return passes.cheapest_labels(X, centers, prices)


def squares_at_prices(X: Floats, centers: Floats, prices: Floats) -> Floats:
    """Each row's squared distance to the centre of its cheapest cluster."""
    with passes_for(X) as passes:
        return passes.own_squares(X, centers, passes.cheapest_labels(X, centers, prices))
