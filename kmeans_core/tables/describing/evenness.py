"""What is said of clusters whose sizes were kept even. None of it claims that they are groups."""

import math

import numpy as np

from kmeans_core.common.plurals import count_of
from kmeans_core.tables.clustered import Clustered, Evenness
from kmeans_core.tables.describing.description import wcss_of
from kmeans_core.tables.describing.rounding import spoken, spoken_total
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_names import row_noun

NO_GROUPS = "The borders are drawn for the sizes, and need not follow any gaps."
NEW_ROWS = (
    "The sizes were kept even for the rows that this model was made from. New rows go by the same "
    "borders, and can upset the balance."
)


def even_headline(prepared: Prepared, evenness: Evenness) -> str:
    """Such as "6 territories of even size"."""
    noun = "territories" if prepared.is_of_places else "clusters"
    return f"{len(evenness.totals)} {noun} of {'' if evenness.is_met else 'roughly '}even size"


def explain_evenness(prepared: Prepared, clustered: Clustered) -> str:
    """How even the sizes are, and what that cost."""
    evenness = clustered.evenness
    assert evenness is not None
    cost = _cost(wcss_of(prepared, clustered), evenness.free_wcss)
    said = [_how_even(prepared, evenness), cost, NO_GROUPS]
    if evenness.n_parted:
        said.append(
            "Rows that are alike in all clustered columns had to be parted. The model cannot tell "
            f"them apart, and would put {evenness.n_parted:,} in another cluster."
        )
    return " ".join(said)


def _how_even(prepared: Prepared, evenness: Evenness) -> str:
    assert prepared.plan.even is not None
    totals, within = evenness.totals, prepared.plan.even.within
    most, mean = amount_in_words(prepared, totals.max()), totals.mean()
    least = spoken_total(totals.min())
    has = f"Each has {most}" if least == spoken_total(totals.max()) else ""
    off = np.abs(totals / mean - 1).max()
    if has and evenness.is_met:
        return f"{has}."
    has = has or f"Each has {least} to {most}"
    if not evenness.is_met:
        return (
            f"{has}, up to {percent_in_words(_rounded_up(off))} from the mean. No straight borders "
            f"were found that keep within {percent_in_words(within)}, as a row cannot be divided."
        )
    if off > within + 1e-9:
        return f"{has}, which is as even as whole numbers allow."
    return f"{has}, within {percent_in_words(within)} of the mean."


def _rounded_up(share: float) -> float:
    return math.ceil(1000 * share) / 1000


def _cost(wcss: float, free_wcss: float) -> str:
    if wcss <= free_wcss * (1 + 1e-9):
        return "That cost nothing in WCSS."
    before, after = (spoken(value, wcss - free_wcss) for value in (free_wcss, wcss))
    if free_wcss == 0:
        return f"That raised the WCSS from 0 to {after}."
    rise = wcss / free_wcss - 1
    by = "under 1%" if rise < 0.01 else f"{rise:,.0%}"
    return f"That raised the WCSS by {by}, from {before} to {after}."


def percent_in_words(share: float) -> str:
    """Such as "5%" or "2.5%"."""
    return f"{100 * share:.6g}%"


def amount_in_words(prepared: Prepared, load: float) -> str:
    """So much of what is kept even: "155 rows", or "512 in “parcels”"."""
    plan, figure = prepared.plan, spoken_total(load)
    if name := (plan.even and plan.even.by) or plan.weights:
        return f"{figure} in “{name}”"
    return count_of(round(load), row_noun(plan).removesuffix("s"))
