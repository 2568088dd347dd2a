"""How best to divide the points, whether or not they have natural clusters."""

from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Floats, Mask
from kmeans_core.choosing.sweep import Sweep
from kmeans_core.choosing.verdict import (
    CLEAR_VALLEY,
    LEAST_MEAN_SIZE,
    SOME_VALLEY,
    Confidence,
    Evidence,
    Verdict,
)

LEAST_SHARE = 0.015
"""A cluster with less than this share of the points is too small to be of use."""
WORTHWHILE_FALL = 0.25
"""A third cluster is worth having if it takes this share off the WCSS of two."""
WORTHWHILE_FALL_FOR_SLICES = 0.18
"""Two slices only say "more" and "less", so less is asked of a third."""
PRICE_OF_A_CLUSTER = 0.01
"""In silhouette. Among slices that score alike, fewer are easier to use."""
MOST_ALTERNATIVES = 2


class Suggestion(NamedTuple):
    """The last fields of `KChoice`, which describes them."""

    suggested_k: int
    alternatives: tuple[int, ...]
    separate_ks: tuple[int, ...]


def suggest(sweep: Sweep, silhouette: Floats, evidence: Evidence, verdict: Verdict) -> Suggestion:
    """The k to use, given the mean `silhouette` at each k. docs/methods.md has the rule."""
    ks = sweep.ks
    if len(ks) == 1:
        return Suggestion(1, (), ())
    clearly_apart = evidence.beats_noise & (evidence.valley > CLEAR_VALLEY)
    is_accepted = (ks == verdict.k) & (ks > 1) & (verdict.confidence != Confidence.LOW)
    separate = clearly_apart | (is_accepted & (evidence.valley > SOME_VALLEY))
    usable = _usable(sweep) | separate
    if not usable.any():
        usable = ks == 2
    priced = np.nan_to_num(silhouette, nan=-1.0) - PRICE_OF_A_CLUSTER * ks

    if verdict.k > 1 and verdict.confidence == Confidence.HIGH:
        k = verdict.k
    else:
        best = np.where(usable, priced, -np.inf).argmax() + 1
        k = int(max([best, *ks[separate]]))
        # The silhouette leans to two: the widest gap outscores all that lies beside it.
        if k == 2 and 3 in ks[usable] and _is_worth_a_third(sweep, evidence, separate[1]):
            k = 3

    others = sorted(ks[usable & (ks != k)], key=lambda j: (not separate[j - 1], -priced[j - 1]))
    alternatives = sorted(map(int, others[:MOST_ALTERNATIVES]))
    return Suggestion(k, tuple(alternatives), tuple(ks[separate].tolist()))


def _usable(sweep: Sweep) -> Mask:
    """By k from 1: whether no cluster is tiny, and there are points enough for so many."""
    n, ks = sweep.n_points, sweep.ks
    smallest = np.array([fit.sizes.min() for fit in sweep.fits])
    few_enough = ks <= max(3, np.sqrt(n / 2) + 1)
    usable: Mask = (ks > 1) & few_enough & (smallest >= max(LEAST_MEAN_SIZE, LEAST_SHARE * n))
    return usable


def _is_worth_a_third(sweep: Sweep, evidence: Evidence, two_are_separate: bool) -> bool:
    fall = 1 - sweep.inertia[2] / sweep.inertia[1]
    if not two_are_separate:
        return bool(fall > WORTHWHILE_FALL_FOR_SLICES)
    # In one or two columns any cut gains much, so it must also gain more than one in noise does.
    return bool(fall > WORTHWHILE_FALL and evidence.tightness[2] > evidence.tightness[1])
