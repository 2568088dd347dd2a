"""Hartigan's moves: hand one point to another cluster, allowing for how both means then shift.

Lloyd's algorithm holds the means still while it assigns, and so misses these gains. They matter
where clusters have few points.
"""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.threads import spans
from kmeans_core.engine.problem import Problem

MOST_ROWS = 1000
"""In more rows a single point moves a mean too little to be worth the search."""
SQUARES_PER_BATCH = 400_000
"""So few stay in the processor's cache."""
ROUNDING_ROOM = 1 + 1e-12
COLUMNS_PER_PASS = 8
"""Looking for moves costs one pass of Lloyd's algorithm, and another for each so many columns."""


def move_points(problem: Problem, centers: Floats, chosen: Mask) -> tuple[Floats, Mask]:
    """Make the best moves that share no cluster, in the `chosen` of some clusterings (any, k, d).

    Returns the new means of those in which a move gains, and which they are.
    """
    (_, k, d), n, m = centers.shape, problem.shape[0], int(chosen.sum())
    has_moved = np.zeros(len(centers), bool)
    if n > MOST_ROWS or m == 0:
        return centers[has_moved], has_moved
    problem.n_passes += m * (1 + d // COLUMNS_PER_PASS)
    shifted = centers[chosen]
    batches = spans(m, 1 + SQUARES_PER_BATCH // (n * k))
    has_moved[chosen] = np.concatenate([_move(problem, shifted[slice(*at)]) for at in batches])
    return shifted[has_moved[chosen]], has_moved


def _move(problem: Problem, centers: Floats) -> Mask:
    """Shift these `centers` (m, k, d) where they are, and say in which of them a point moved."""
    (m, k, d), n = centers.shape, problem.shape[0]
    weights = problem.weights if len(problem.weights) else np.ones(n)
    # From here on the clusters of all the clusterings are numbered through, from 0 to m * k.
    shifted = centers.reshape(m * k, d)
    squares = problem.squares(shifted)
    labels = squares.reshape(n, m, k).argmin(axis=2) + np.arange(m) * k
    totals = np.bincount(labels.ravel(), weights.repeat(m), m * k).astype(np.float64)
    rows, givers, takers = _best_moves(squares, labels, weights, totals)
    points = problem.rows(rows)
    for clusters, weight in ((givers, -weights[rows]), (takers, weights[rows])):
        shares = weight / (totals[clusters] + weight)
        shifted[clusters] += (points - shifted[clusters]) * shares[:, None]
    return np.bincount(givers // k, minlength=m) > 0


def _best_moves(squares: Floats, labels: Ints, weights: Floats, totals: Floats) -> Ints:
    """(3, moves) the row, the cluster that gives it and the one that takes it."""
    (n, m), k = labels.shape, len(totals) // labels.shape[1]
    own = np.arange(n)[:, None], labels
    # For each unit of a point's weight: the WCSS that its leaving saves, and that its joining adds.
    left = totals[labels] - weights[:, None]
    saved = squares[own] * (totals[labels] / np.where(left > 0, left, np.inf))
    # Joining adds at least this share of the square, which rules out nearly all moves in one pass.
    least_shares = (totals / (totals + weights.max())).reshape(m, k).min(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        limits = np.where(least_shares > 0, saved / least_shares * ROUNDING_ROOM, np.inf)
    may_gain = squares.reshape(n, m, k) < limits[:, :, None]
    may_gain.reshape(n, m * k)[own] = False
    rows, takers = np.divmod(np.flatnonzero(may_gain), m * k)
    added = squares[rows, takers] * (totals[takers] / (totals[takers] + weights[rows]))
    gains = weights[rows] * (saved[rows, takers // k] - added)
    rows, takers, gains = (each[gains > 0] for each in (rows, takers, gains))
    moves = np.array([rows, labels[rows, takers // k], takers]).T[np.argsort(-gains, kind="stable")]
    chosen, touched = [], set[int]()
    for row, giver, taker in moves.tolist():
        if giver not in touched and taker not in touched:
            touched |= {giver, taker}
            chosen.append((row, giver, taker))
    return np.array(chosen, np.int64).reshape(-1, 3).T
