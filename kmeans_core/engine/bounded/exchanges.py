"""Meet bounds that no straight borders meet, by moving or swapping a few rows near them."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.matrices import for_each_row
from kmeans_core.engine.bounded.assigner import GRAIN
from kmeans_core.engine.bounded.passes import passes_for
from kmeans_core.engine.bounded.problem import BoundedFit, BoundedProblem
from kmeans_core.engine.numpy_engine.distances import all_squares

MOST_CANDIDATES = 400
EXCHANGES_PER_CLUSTER = 4


def with_exchanges(problem: BoundedProblem, found: BoundedFit) -> BoundedFit:
    """The fit after exchanges that make it meet its bounds, or as it is if none are found."""
    if not found.misses.any() or (labels := _exchanged(problem, found)) is None:
        return found
    with passes_for(problem.X) as passes:
        centers = passes.means(problem.X, problem.weights, labels, found.fit.centers)
    return problem.ending(centers, labels, found.prices, found.fit.n_iter, found.fit.converged)


def _exchanged(problem: BoundedProblem, found: BoundedFit) -> Ints | None:
    centers, labels, k = found.fit.centers, found.fit.labels.copy(), len(found.prices)
    rows = _near_borders(problem.X, found)
    # A move is a swap with a blank, of which each cluster has one.
    loads = np.append(problem.loads[rows], np.zeros(k))
    costs = loads[:, np.newaxis] * np.vstack(
        [all_squares(problem.X[rows], centers), np.zeros((k, k))]
    )
    sizes, (low, high) = problem.sizes(labels), problem.bounds
    for _ in range(EXCHANGES_PER_CLUSTER * k):
        checkpoint()
        own = np.append(labels[rows], np.arange(k))
        # In these square arrays, row i leaves its cluster for that of row j, and j comes instead.
        after = (sizes[own] - loads)[:, np.newaxis] + loads
        missed = np.abs(after - after.clip(low[own, np.newaxis], high[own, np.newaxis]))
        gains = missed.diagonal()[:, np.newaxis] - missed
        extra = costs[:, own] - costs[np.arange(len(own)), own][:, np.newaxis]
        gains, extra = gains + gains.T, extra + extra.T
        helps = (gains > GRAIN * sizes.sum()) & (own[:, np.newaxis] != own)
        if not helps.any():
            break
        best = np.flatnonzero(helps)[(extra[helps] / gains[helps]).argmin()]
        for one, other in (pair := divmod(best, len(own))), pair[::-1]:
            sizes[own[one]] = after[one, other]
            if one < len(rows):
                labels[rows[one]] = own[other]
    return None if problem.misses(labels).any() else labels


def _near_borders(X: Floats, found: BoundedFit) -> Ints:
    """The rows of each cluster that would lose least by a move."""
    centers, labels = found.fit.centers, found.fit.labels

    def margins(rows: Floats) -> Floats:
        costs = np.partition(all_squares(rows, centers) + found.prices, 1)
        return np.asarray(costs[:, 1] - costs[:, 0])

    order, each = for_each_row(margins, X).argsort(), 1 + MOST_CANDIDATES // len(centers)
    return np.concatenate([order[labels[order] == j][:each] for j in range(len(centers))])
