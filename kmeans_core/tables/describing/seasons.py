"""Whether a cluster's dates keep to a part of the week or of the year."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.tables.describing.basis import Basis

MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MOSTLY = 0.8
NOTABLY_MORE = 0.2
LONGEST_SEASON = 7
LEAST_DATES = 10
SATURDAY = 2
"""Days are counted from a Thursday, the first of 1970."""


def remarks_on_dates(days: Floats, basis: Basis) -> list[str]:
    """For each cluster, such as "mostly weekends" or "mostly May to August", or else ""."""
    whole_days = np.floor(days).astype(np.int64)
    is_weekend = np.isin(whole_days % 7, (SATURDAY, SATURDAY + 1))
    months = whole_days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % 12
    *weekends, usual_weekends = _shares(is_weekend * 1, 2, basis)
    *by_month, usual_months = _shares(months, 12, basis)
    remarks = []
    for cluster, n_dates in enumerate(np.bincount(basis.labels, minlength=basis.k)):
        parts = [
            _part_of_the_week(weekends[cluster], usual_weekends),
            _season(by_month[cluster], usual_months),
        ]
        said = ", ".join(filter(None, parts))
        remarks.append(f"mostly {said}" if said and n_dates >= LEAST_DATES else "")
    return remarks


def _shares(codes: Ints, n_codes: int, basis: Basis) -> Floats:
    """(k + 1, n_codes) for each cluster, and last for all."""
    counts = basis.counts(codes, n_codes)
    counts = np.vstack([counts, counts.sum(axis=0)])
    totals = counts.sum(axis=1, keepdims=True)
    shares: Floats = counts / np.where(totals > 0, totals, 1)
    return shares


def _stands_out(own: float, usual: float) -> bool:
    return own >= max(MOSTLY, usual + NOTABLY_MORE)


def _part_of_the_week(own: Floats, usual: Floats) -> str:
    parts = zip(("weekdays", "weekends"), own, usual, strict=True)
    return next((name for name, share, overall in parts if _stands_out(share, overall)), "")


def _season(own: Floats, usual: Floats) -> str:
    """The shortest run of months that holds most of the cluster."""
    for length in range(1, LONGEST_SEASON + 1):
        runs = (np.arange(12)[:, np.newaxis] + np.arange(length)) % 12
        best = runs[own[runs].sum(axis=1).argmax()]
        # Summer and winter together are no season, whatever lies between them.
        is_unbroken = (own[best] >= usual[best] / 2).all()
        if is_unbroken and _stands_out(own[best].sum(), usual[best].sum()):
            return " to ".join(dict.fromkeys([MONTHS[best[0]], MONTHS[best[-1]]]))
    return ""
