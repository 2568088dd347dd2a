"""How best to divide the points, whether or not they have natural clusters."""

from typing import NamedTuple

import numpy as np

from kmeans_core.arrays import Mask
from kmeans_core.choosing.criteria import silhouette
from kmeans_core.choosing.sweep import Sweep
from kmeans_core.choosing.verdict import (
    CLEAR_VALLEY,
    LEAST_MEAN_SIZE,
    SOME_VALLEY,
    Confidence,
    Evidence,
    Verdict,
    weigh,
)

LEAST_SHARE = 0.015
"""A cluster with less than this share of the points is too small to be of use."""
WORTHWHILE_FALL = 0.25
"""A third cluster is worth having if it takes this share off the WCSS of two."""
WORTHWHILE_FALL_FOR_SLICES = 0.18
"""Two slices only say "more" and "less", so less is asked of a third."""
LEAST_POINTS_TO_CUT_A_GROUP = 100
"""Among fewer, chance alone makes a cut through one of two separate groups gain much."""
PRICE_OF_A_CLUSTER = 0.003
"""In silhouette. Of clusterings that score alike, the one with fewer clusters is easier to use."""
PRICE_OF_A_SLICE = 0.01
"""The same where there is no structure, and only chance tells one k from another."""
MOST_ALTERNATIVES = 2


class Suggestion(NamedTuple):
    """The last fields of `KChoice`, which describes them."""

    suggested_k: int
    alternatives: tuple[int, ...]
    separate_ks: tuple[int, ...]


def suggest(sweep: Sweep, with_ties: Sweep, verdict: Verdict) -> Suggestion:
    """The k to use, from the `sweep` that gave the verdict. docs/methods.md has the rule."""
    ks, evidence = sweep.ks, weigh(sweep, silhouette(sweep).values)
    if len(ks) == 1:
        return Suggestion(1, (), ())
    clearly_apart = evidence.beats_noise & (evidence.valley > CLEAR_VALLEY)
    is_accepted = (ks == verdict.k) & (ks > 1) & (verdict.confidence != Confidence.LOW)
    separate = clearly_apart | (is_accepted & (evidence.valley > SOME_VALLEY))
    usable = (_usable(sweep) & _usable(with_ties)) | separate
    if not usable.any():
        usable = ks == 2
    # Ties are no evidence of groups, but once there is structure they do make clusters tight.
    scored = with_ties if verdict.k > 1 and not separate[verdict.k - 1] else sweep
    price = PRICE_OF_A_CLUSTER if verdict.k > 1 else PRICE_OF_A_SLICE
    priced = np.nan_to_num(silhouette(scored).values, nan=-1.0) - price * ks

    if verdict.k > 1 and verdict.confidence == Confidence.HIGH:
        k = verdict.k
    else:
        best = np.where(usable, priced, -np.inf).argmax() + 1
        k = int(max([best, *ks[separate]]))
        # The silhouette leans to two: the widest gap outscores all that lies beside it.
        if k == 2 and 3 in ks[usable] and _is_worth_a_third(sweep, evidence, verdict, separate[1]):
            k = 3

    others = sorted(ks[usable & (ks != k)], key=lambda j: (not separate[j - 1], -priced[j - 1]))
    alternatives = sorted(map(int, others[:MOST_ALTERNATIVES]))
    return Suggestion(k, tuple(alternatives), tuple(ks[separate].tolist()))


def least_useful_size(n_points: int) -> float:
    """A cluster of fewer of the `n_points` is too small to be of use."""
    return max(LEAST_MEAN_SIZE, LEAST_SHARE * n_points)


def _usable(sweep: Sweep) -> Mask:
    """By k from 1: whether no cluster is tiny, and there are points enough for so many."""
    n, ks = sweep.n_points, sweep.ks
    smallest = np.array([fit.sizes.min() for fit in sweep.fits])
    few_enough = ks <= max(3, np.sqrt(n / 2) + 1)
    usable: Mask = (ks > 1) & few_enough & (smallest >= least_useful_size(n))
    return usable


def _is_worth_a_third(sweep: Sweep, evidence: Evidence, verdict: Verdict, two_apart: bool) -> bool:
    if two_apart and sweep.n_points < LEAST_POINTS_TO_CUT_A_GROUP:
        return False
    fall = 1 - sweep.inertia[2] / sweep.inertia[1]
    # In one or two columns any cut gains much, so it must also gain more than one in noise does.
    if fall > WORTHWHILE_FALL and evidence.tightness[2] > evidence.tightness[1]:
        return True
    two_are_arbitrary = not two_apart and (evidence.valley[1] < 0 or verdict.k > 2)
    return bool(two_are_arbitrary and fall > WORTHWHILE_FALL_FOR_SLICES)
