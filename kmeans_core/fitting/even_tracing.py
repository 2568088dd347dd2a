"""Run k-means with clusters of one size, and record how the borders shift."""

import numpy as np

from kmeans_core.algorithm import lloyd
from kmeans_core.algorithm.initializers import Start
from kmeans_core.algorithm.prices import Balanced, Bounds, Market
from kmeans_core.algorithm.steps import Change, Phase, StopReason, Trace
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.engine.bounded.borders import clear_prices
from kmeans_core.engine.numpy_engine.bounded import cheapest_moves
from kmeans_core.fitting.tracing import NO_ROWS

MOST_SHIFTS = 5
MOVES_PER_SHIFT = 6
"""A step stands for at least so many of the market's, so that there is something to see."""


def trace_even(X: Floats, start: Start, max_iter: int) -> Trace:
    """The run from `start` in which sizes differ by 1 at most. It trusts its input.

    The first assignment is shown in stages, from the plain borders to those that make it even.
    """
    (n, _), k, centers = X.shape, len(start.centers), start.centers
    bounds, prices = Bounds(np.full(k, n // k), np.full(k, -(-n // k))), np.zeros(k)
    changes = [Change(Phase.INIT, 0, centers, None, None, NO_ROWS, NO_ROWS, prices=prices)]
    labels = first_labels = lloyd.assign(X, centers)

    def note(phase: Phase, iteration: int, new: Ints) -> None:
        rows = np.flatnonzero(new != labels).astype(np.int32)
        totals = lloyd.cluster_inertia(X, new, centers), np.bincount(new, minlength=k)
        changes.append(Change(phase, iteration, centers, *totals, rows, new[rows], prices=prices))

    for state in _states(X, centers, bounds, prices):
        prices = state.prices
        note(Phase.ASSIGN, 1, state.labels)
        labels = state.labels
    for iteration in range(2, max_iter + 2):
        centers = lloyd.update(X, labels, centers)
        state = _states(X, centers, bounds, prices)[-1]
        # As in any run, the borders move with the centres, and then the points follow.
        prices = state.prices
        note(Phase.UPDATE, iteration - 1, labels)
        note(Phase.ASSIGN, iteration, state.labels)
        has_converged, labels = np.array_equal(state.labels, labels), state.labels
        if has_converged:
            break
    reason = StopReason.NO_CHANGE if has_converged else StopReason.MAX_ITER
    return Trace(start, first_labels, tuple(changes), min(iteration, max_iter), reason)


def _states(X: Floats, centers: Floats, bounds: Bounds, prices: Floats) -> list[Balanced]:
    """The assignment at these `prices`, and a few on the way from there to even sizes."""
    market = Market(X, centers, np.ones(len(X), np.int64), bounds, prices)
    states = [market.outcome()]
    while market.pass_on_surplus():
        checkpoint()
        states.append(market.outcome())
    end = states[-1]
    if np.array_equal(end.labels, states[0].labels):
        return states[:1]
    costs = cheapest_moves(X, centers, end.labels)
    room = end.sizes < bounds.high, end.sizes > bounds.low
    states[-1] = end._replace(prices=clear_prices(costs, end.prices, *room))
    n_shifts = min(max(len(states) // MOVES_PER_SHIFT, 1), MOST_SHIFTS)
    return [states[(len(states) - 1) * shift // n_shifts] for shift in range(n_shifts + 1)]
