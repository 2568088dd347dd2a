"""How one column's values are spread within each cluster."""

import math
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.whole_numbers import all_whole
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.picture import Axis, axis_for
from kmeans_core.tables.describing.profile import ColumnProfile, speaker_for
from kmeans_core.tables.planning.prepared import Prepared

N_BINS = 30
MOST_ANSWERS = 12
"""Rarer answers than these share one bar."""


class Distribution(NamedTuple):
    """A histogram of m bars for each cluster.

    Attributes
    ----------
    places, width : (m,) the middle of each bar along the `axis`, and how wide all are.
    texts : what each bar holds, such as "20 to 30".
    shares : (k, m) of each cluster's rows.
    is_of_answers : whether each bar is one answer, and not a stretch of numbers.
    """

    places: Floats
    width: float
    texts: list[str]
    shares: Floats
    axis: Axis
    is_of_answers: bool = False


def distribution_of(prepared: Prepared, profile: ColumnProfile, basis: Basis) -> Distribution:
    """The distribution of the column with this `profile`, in the rows of the `basis`."""
    if profile.counts:
        return _of_answers(profile.name, profile.counts.texts, profile.counts.shares)
    column = prepared.plan[profile.name]
    values = prepared.numbers(column, basis.points)
    basis, values = basis.among(~np.isnan(values)), values[~np.isnan(values)]
    if len(values) == 0:
        return Distribution(np.empty(0), 1, [], np.empty((basis.k, 0)), Axis(profile.title))
    places, axis = axis_for(column, values)
    edges = _edges(places)
    bins = (np.searchsorted(edges, places, side="right") - 1).clip(0, len(edges) - 2)
    counts = basis.counts(bins, len(edges) - 1)
    shares = counts / np.where(basis.sizes > 0, basis.sizes, 1)[:, np.newaxis]
    speak, texts = speaker_for(column, values), []
    for own in (values[bins == number] for number in range(len(edges) - 1)):
        ends = dict.fromkeys(map(speak, [own.min(), own.max()] if len(own) else []))
        texts.append(" to ".join(ends))
    return Distribution((edges[1:] + edges[:-1]) / 2, edges[1] - edges[0], texts, shares, axis)


def _edges(places: Floats) -> Floats:
    """Whole numbers get bars of a whole width, or some bars would hold more of them than others."""
    low, high = float(places.min()), float(places.max())
    if low == high or (all_whole(places) and high - low < 100 * N_BINS):
        width = math.ceil((high - low + 1) / N_BINS)
        n_edges = math.ceil((high - low + 1) / width) + 1
        return low - 0.5 + width * np.arange(n_edges, dtype=np.float64)
    return np.linspace(low, high, N_BINS + 1)


def _of_answers(name: str, texts: list[str], shares: Floats) -> Distribution:
    if len(texts) > MOST_ANSWERS + 1:
        kept = np.sort(np.argsort(-shares[-1], kind="stable")[:MOST_ANSWERS])
        others = np.delete(shares, kept, axis=1).sum(axis=1)
        texts = [*(texts[code] for code in kept), f"{len(texts) - MOST_ANSWERS} others"]
        shares = np.column_stack([shares[:, kept], others])
    places = np.arange(len(texts), dtype=np.float64)
    axis = Axis(name, dict(zip(places.tolist(), texts, strict=True)))
    return Distribution(places, 0.8, texts, shares[:-1], axis, True)
