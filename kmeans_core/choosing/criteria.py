"""Scores for each k. To add one, write a function and list it in `CRITERIA`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kmeans_core.choosing.sweep import Sweep
from kmeans_core.common.arrays import Floats

CLEAR_BEND = 2.0
"""A knee bends this many times as sharply as noise does at that k."""
GAP_RULE = (
    "the least k within one standard error of the highest gap, which is Dudoit and Fridlyand's "
    "rule (globalSEmax in R) and not Tibshirani's own"
)


class Curve(NamedTuple):
    """One criterion's scores.

    Attributes
    ----------
    values : by k from 1, and NaN where the score is undefined.
    best : the k that this criterion would choose, or None.
    errors : the standard error of each value, for the gap statistic.
    """

    values: Floats
    best: int | None
    errors: Floats | None = None


def elbow(sweep: Sweep) -> Curve:
    """The knee is where the WCSS, having fallen by a large share, next falls by a small one."""
    noise, bends = sweep.noise_inertia.mean(axis=0), _bends(sweep.inertia)
    sharper = bends >= CLEAR_BEND * np.fmax(_bends(noise), 1)
    lower = sweep.inertia / positive(sweep.inertia[:1]) < noise / positive(noise[:1])
    knee = _highest(np.where(sharper & lower, bends, np.nan))
    return Curve(sweep.inertia, knee)


def silhouette(sweep: Sweep) -> Curve:
    """The mean silhouette. The highest is best."""
    values = np.array([fit.silhouettes.mean for fit in sweep.fits])
    return Curve(values, _highest(values))


def calinski_harabasz(sweep: Sweep) -> Curve:
    """The variance between clusters over that within them. The highest is best."""
    within, ks = positive(sweep.inertia), sweep.ks
    between = sweep.inertia[0] - within
    values = between / positive(ks.astype(float) - 1) / within * (sweep.n_points - ks)
    return Curve(values, _highest(values))


def bic(sweep: Sweep) -> Curve:
    """The BIC of round Gaussians with one variance, each point wholly in its own cluster."""
    n, d = sweep.n_points, sweep.n_features
    variance = positive(sweep.inertia) / (n * d)
    filled = [fit.sizes[fit.sizes > 0] for fit in sweep.fits]
    shares = np.array([(sizes * np.log(sizes / n)).sum() for sizes in filled])
    log_likelihood = shares - n * d / 2 * (np.log(2 * np.pi * variance) + 1)
    values = sweep.ks * (d + 1) * np.log(n) - 2 * log_likelihood
    return Curve(values, _highest(-values))


def gap(sweep: Sweep) -> Curve:
    """Tibshirani, Walther and Hastie's gap, with `GAP_RULE` and not their own rule for k."""
    noise = np.log(positive(sweep.noise_inertia))
    values = noise.mean(axis=0) - np.log(positive(sweep.inertia))
    errors = noise.std(axis=0) * np.sqrt(1 + 1 / len(noise))
    if peak := _highest(values):
        peak = int(np.argmax(values >= values[peak - 1] - errors[peak - 1])) + 1
    return Curve(values, peak, errors)


def positive(values: Floats) -> Floats:
    """Zero becomes NaN, so that a ratio or a logarithm of it is undefined and not infinite."""
    return np.where(values > 0, values, np.nan)


def _bends(inertia: Floats) -> Floats:
    """At each k, the fall in log WCSS on the way to it over the fall on the way to the next."""
    falls = -np.diff(np.log(positive(inertia)), prepend=np.nan, append=np.nan)
    return falls[:-1] / positive(falls[1:])


def _highest(values: Floats) -> int | None:
    return None if np.isnan(values).all() else int(np.nanargmax(values)) + 1


@dataclass(frozen=True)
class Criterion:
    """An entry of `CRITERIA`: how to work out a score, and the words that go with it."""

    title: str
    curve: Callable[[Sweep], Curve]
    reading: str
    """How to read its chart."""
    why_fewer: str
    """Why it can choose fewer clusters than there are; completes "..., because"."""
    why_more: str


CRITERIA: dict[str, Criterion] = {
    "elbow": Criterion(
        "Elbow",
        elbow,
        "The WCSS always falls as k grows. Look for a sharp bend that the grey band, noise of "
        "the same extent, does not have.",
        "the first cuts between far-apart groups bend the curve most",
        "an even number of cuts can bend the curve inside one group",
    ),
    "silhouette": Criterion(
        "Silhouette",
        silhouette,
        "How much nearer points are to their own cluster than to the next. Higher is better; "
        "it is undefined for one cluster.",
        "it rewards wide gaps, and so merges clusters that are close neighbours",
        "a few stray points score well as a cluster of their own",
    ),
    "calinski_harabasz": Criterion(
        "Calinski-Harabasz",
        calinski_harabasz,
        "Spread between clusters over spread within them. Higher is better.",
        "small clusters count for little in it",
        "it gains from cutting up long or wide clusters",
    ),
    "bic": Criterion(
        "BIC",
        bic,
        "The misfit of round clusters of equal spread, plus a price for each. Lower is better.",
        "it asks much evidence for clusters that overlap",
        "it expects round clusters of one width, and cuts up any that are not",
    ),
    "gap": Criterion(
        "Gap statistic",
        gap,
        "How much tighter the clusters are than those in noise. Higher is better. "
        f"It chooses {GAP_RULE}.",
        "overlapping clusters are hardly tighter than noise",
        "it gains from cutting up a dense or wide cluster",
    ),
}
