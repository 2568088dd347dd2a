"""The advice on k in words. It leads with the suggested k, which is the one that Data uses."""

from kmeans_core.choosing import CRITERIA, KChoice
from kmeans_core.choosing.suggestion import least_useful_size
from kmeans_core.choosing.verdict import FEW_POINTS
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.markdown import as_text

CONFIDENCE_WORDS = {"high": "sure", "medium": "fairly sure", "low": "not sure"}


def rows_judged(prepared: Prepared, choice: KChoice) -> str:
    """The rows that the advice rests on, or "" if those are just the ones that are clustered."""
    n = choice.sweep.n_points
    if prepared.plan.weights:
        return f"{n:,} rows, drawn in proportion to “{prepared.plan.weights}”"
    return f"a fixed sample of {n:,} rows" if n < len(prepared.inliers) else ""


def lead_with_k(choice: KChoice) -> str:
    """A heading that holds one number."""
    k, sureness = choice.suggested_k, CONFIDENCE_WORDS[choice.confidence]
    if choice.k == k == 1:
        return f"No cluster structure (k = 1) · {sureness}"
    if choice.k == k:
        return f"Best number of clusters: k = {k} · {sureness}"
    if choice.k == 1 and _are_too_few(choice):
        return f"Too few points to tell. To divide them anyway: k = {k}"
    if choice.k == 1:
        return f"No cluster structure. To divide the points anyway: k = {k}"
    return f"Suggested number of clusters: k = {k}"


def criterion_title(choice: KChoice, name: str) -> str:
    """The title of the chart of the criterion called `name`, which gives its choice."""
    criterion, best = CRITERIA[name], choice.curves[name].best
    if name == "elbow":
        title = f"Elbow: bends at k = {best}" if best else "Elbow: no clear elbow"
    elif best:
        title = f"{criterion.title}: best at k = {best}"
    else:
        title = f"{criterion.title}: undefined"
    if name == "gap" and best:
        title += " (globalSEmax)"
    if name == "silhouette" and choice.sweep.fits[-1].silhouettes.estimated:
        title += " (estimated)"
    return title


def explain_advice(choice: KChoice) -> str:
    """Why that number, and what to make of the criteria's own if it is another. In Markdown."""
    k, sureness = choice.suggested_k, CONFIDENCE_WORDS[choice.confidence]
    if k == 1:
        return choice.reason
    return f"{_explain_suggestion(choice, sureness)} {as_text(choice.caveat(k))}".rstrip()


def _explain_suggestion(choice: KChoice, sureness: str) -> str:
    k = choice.suggested_k
    headline = choice.headline(k)
    if choice.k == k:
        agreed = "" if choice.notes else " No criterion disagrees."
        return f"**They are {headline}.** {choice.reason}{agreed}"
    if choice.k == 1:
        test = "" if _are_too_few(choice) else f" The test for that is {sureness}."
        return f"**That gives {headline}.** {choice.reason}{test}"
    return (
        f"**That gives {headline}.** The tests for natural groups point to {choice.k}, and are "
        f"{sureness}. {_why_not_the_verdict(choice)}"
    )


def _are_too_few(choice: KChoice) -> bool:
    return choice.sweep.n_points < FEW_POINTS


def _why_not_the_verdict(choice: KChoice) -> str:
    k, verdict = choice.suggested_k, choice.k
    smallest = int(choice.sweep.fits[verdict - 1].sizes.min())
    if smallest < least_useful_size(choice.sweep.n_points):
        return f"One of those {verdict} would hold only {smallest} of the rows, too few to use."
    if k in choice.separate_ks:
        return f"{k} is suggested, since there are gaps between all of its clusters."
    if k in choice.overlapping_ks:
        return f"{k} is suggested, since the rows thin out between all of its clusters."
    if k > verdict:
        return f"{k} is suggested, since it gives more detail and still fits well."
    return f"{k} is suggested, since it fits about as well with fewer clusters."
