"""New starts from old clusterings. Each function takes a batch of them, shaped (m, k, d)."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.problem import Problem

PLACES = 100
"""A moved centre goes to one of so many rows, drawn anew for each batch."""
MANY_COLUMNS = 8
"""Along fewer, NumPy sums slowly."""


def crossed(these: Floats, those: Floats, rng: np.random.Generator) -> Floats:
    """Pair up the centres of two parents, and take one of each pair at random."""
    partners = np.take_along_axis(those, pair_up(these, those)[:, :, None], axis=1)
    return np.where(rng.random((*these.shape[:2], 1)) < 0.5, these, partners)


def pair_up(these: Floats, those: Floats) -> Ints:
    """(m, k) for each of these centres, its partner among those: the closest pairs first.

    SciPy would find the best pairing, but takes longer to import than a whole search does.
    """
    m, k, _ = these.shape
    gaps = _squares_between(these, those)
    partners = np.empty((m, k), np.int64)
    is_single = np.ones((m, k), bool)
    while is_single.any():
        favourites = gaps.argmin(axis=2)
        is_returned = np.take_along_axis(gaps.argmin(axis=1), favourites, axis=1) == np.arange(k)
        parent, center = np.nonzero(is_returned & is_single)
        partner = favourites[parent, center]
        partners[parent, center], is_single[parent, center] = partner, False
        gaps[parent, center, :] = gaps[parent, :, partner] = np.inf
    return partners


def _squares_between(these: Floats, those: Floats) -> Floats:
    """(m, k, k) the squared distances from each of these centres to each of those."""
    m, k, d = these.shape
    if d >= MANY_COLUMNS:
        return np.stack([np.square(those - these[:, [i]]).sum(axis=2) for i in range(k)], axis=1)
    squares = np.zeros((m, k, k))
    for ours, theirs in zip(these.transpose(2, 0, 1), those.transpose(2, 0, 1), strict=True):
        squares += np.square(theirs[:, np.newaxis, :] - ours[:, :, np.newaxis])
    return squares


def mutated(problem: Problem, children: Floats, rng: np.random.Generator) -> Floats:
    """Move one centre of each to a row, drawn by its squared distance from the other centres."""
    m, k, d = children.shape
    moved, places = rng.integers(k, size=m), rng.integers(problem.shape[0], size=PLACES)
    squares = problem.squares(children.reshape(m * k, d), places).reshape(PLACES, m, k)
    squares[:, np.arange(m), moved] = np.inf
    chances = squares.min(axis=2)
    if len(problem.weights):
        chances *= problem.weights[places, None] / problem.weights.max()
    running = chances.cumsum(axis=0)
    drawn = (running < rng.random(m) * running[-1]).sum(axis=0)
    changed = children.copy()
    changed[np.arange(m), moved] = problem.rows(places[drawn])
    return changed
