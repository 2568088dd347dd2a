"""The methods paragraph of a report, which says what this very run did."""

from typing import NamedTuple

from kmeans_core import __version__
from kmeans_core.choosing.criteria import GAP_RULE
from kmeans_core.common.plurals import count_of
from kmeans_core.data.scaling import NO_SCALING
from kmeans_core.fitting import search
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing import notes
from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.describing.doubts import codes_in_words
from kmeans_core.tables.describing.evenness import percent_in_words
from kmeans_core.tables.fitting import points_to_fit
from kmeans_core.tables.planning import Role, Treatment
from kmeans_core.tables.planning.plan import AUTOMATIC
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.k_advice import rows_judged

REFERENCES = {
    "Arthur and Vassilvitskii 2007": "k-means++: the advantages of careful seeding. "
    "SODA, 1027–1035.",
    "Bradley, Bennett and Demiriz 2000": "Constrained k-means clustering. Microsoft Research, "
    "MSR-TR-2000-65.",
    "Caliński and Harabasz 1974": "A dendrite method for cluster analysis. Communications in "
    "Statistics 3(1), 1–27.",
    "Dudoit and Fridlyand 2002": "A prediction-based resampling method for estimating the number "
    "of clusters in a dataset. Genome Biology 3(7).",
    "Fritzke 2020": "Breathing k-means. arXiv:2006.15666.",
    "Gribel and Vidal 2019": "HG-means: a scalable hybrid genetic algorithm for minimum "
    "sum-of-squares clustering. Pattern Recognition, doi:10.1016/j.patcog.2018.12.022.",
    "Hennig 2007": "Cluster-wise assessment of cluster stability. Computational Statistics & Data "
    "Analysis 52(1), 258–271.",
    "Lloyd 1982": "Least squares quantization in PCM. IEEE Transactions on Information Theory "
    "28(2), 129–137.",
    "Rousseeuw 1987": "Silhouettes: a graphical aid to the interpretation and validation of "
    "cluster analysis. Journal of Computational and Applied Mathematics 20, 53–65.",
    "Tibshirani, Walther and Hastie 2001": "Estimating the number of clusters in a data set via "
    "the gap statistic. Journal of the Royal Statistical Society B 63(2), 411–423.",
}
TREATED = {
    Treatment.LOG: "An inverse hyperbolic sine, which is a logarithm that allows 0, was taken of",
    Treatment.YES_NO: "Yes and no were coded as 1 and 0 in",
    Treatment.ORDERED: "Ordered answers were numbered in",
    Treatment.CATEGORY: "Each category became an indicator in",
    Treatment.TEXT: "Each different text became an indicator in",
    Treatment.TICKS: "Each tick became an indicator in",
    Treatment.DATE: "Dates were counted in days in",
    Treatment.HOUR: "Hours became a sine and a cosine in",
    Treatment.BEARING: "Bearings became a sine and a cosine in",
}
SCALED = {
    "standard": "Each column was standardised to a mean of 0 and a standard deviation of 1.",
    "min-max": "Each column was scaled to run from 0 to 1.",
    "robust": "Each column was centred on its median and divided by its interquartile range.",
    NO_SCALING: "The columns were not scaled.",
}
MOST_NAMED = 40


class Methods(NamedTuple):
    """The paragraph, and the works that it cites."""

    text: str
    references: list[str]


def methods_of(result: TableClustering, description: Description) -> Methods:
    """How the `result` was made."""
    text = " ".join(
        [
            *_preparation(result.prepared),
            *_search(result),
            *_even_sizes(result),
            *_choice_of_k(result),
            *_stability(description),
            f"The software was k-means playground {__version__}.",
        ]
    )
    return Methods(text, [f"{who}. {what}" for who, what in REFERENCES.items() if who in text])


def _named(names: list[str]) -> str:
    if len(names) > MOST_NAMED:
        return f"the {len(names):,} columns so marked in the plan"
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _preparation(prepared: Prepared) -> list[str]:
    plan, dataset = prepared.plan, prepared.dataset
    columns = plan.having(Role.CLUSTER)
    said = notes.question_notes(prepared)
    said.append(
        f"We clustered {count_of(len(dataset), 'row')} on {_named([c.name for c in columns])}."
    )
    if coded := [
        f"{c.name} ({codes_in_words(c.gap_codes)})" for c in plan.columns_read if c.gap_codes
    ]:
        said.append(f"Codes for no answer were taken as missing in {_named(coded)}.")
    if n := dataset.n_set_aside:
        said.append(f"We set aside {count_of(n, 'row')} for missing values.")
    if prepared.weights is not None and (n := int((prepared.weights == 0).sum())):
        said.append(f"We labelled {count_of(n, 'row')} without a positive weight, but fitted none.")
    for treatment, words in TREATED.items():
        if names := [column.name for column in columns if column.treatment == treatment]:
            said.append(f"{words} {_named(names)}.")
    if n := int(prepared.filled.sum()):
        said.append(
            f"Missing values in {count_of(n, 'row')} were imputed by a ridge regression of the "
            "row's known values on up to five principal directions."
        )
    said += _scaling(prepared)
    if n := int(prepared.far.sum()):
        said.append(
            f"We left {count_of(n, 'far outlier')} out of the fit, for labelling afterwards."
        )
    return said


def _scaling(prepared: Prepared) -> list[str]:
    encoder, said = prepared.encoder, []
    if prepared.is_of_places:
        said.append("Places became points on a globe, in kilometres.")
    if prepared.is_by_shape:
        said.append("Each row's curve was standardised by its own mean and standard deviation.")
    if prepared.plan.scaling != AUTOMATIC or encoder.weights is None:
        is_said = said and encoder.scaling.name == NO_SCALING
        return said if is_said else [*said, SCALED[encoder.scaling.name]]
    said.append(
        "Each column of numbers was centred and divided by its standard deviation, but by at least "
        "a sixth of its range; one with two values by half their distance."
    )
    factors = zip(prepared.dataset.axis_names, encoder.weights.tolist(), strict=True)
    if uneven := [f"{name} ({factor:.2f})" for name, factor in factors if round(factor, 2) != 1]:
        said.append(f"By their signs of grouping, factors were applied to {_named(uneven)}.")
    return said


def _search(result: TableClustering) -> list[str]:
    prepared, k = result.prepared, result.k
    n, d = points_to_fit(prepared)[0].shape
    effort = search.TEN_STARTS if prepared.from_points else search.BEST
    if k == 1:
        return ["With one cluster, the centre is the mean."]
    if effort.refine == "thorough" and search.is_solved_exactly(d):
        said = ["In one column, k-means was solved exactly by dynamic programming."]
    else:
        on_a_sample = search.is_searched_on_a_sample(n, d, effort)
        n_starts = search.count_starts(search.SEARCH_SAMPLE if on_a_sample else n, d, k, effort)
        bred = "" if prepared.from_points else " and by a genetic search (Gribel and Vidal 2019)"
        said = [
            f"k-means (Lloyd 1982) was run from {count_of(n_starts, 'greedy k-means++ start')} "
            f"(Arthur and Vassilvitskii 2007) with seed {result.seed}, and the best run was "
            f"refined by breathing (Fritzke 2020){bred}."
        ]
        if on_a_sample:
            said.append(
                f"That search used {search.SEARCH_SAMPLE:,} random rows, and a last run all."
            )
    if not prepared.from_points:
        stray = ", unless it alone had a cluster of under three rows" * prepared.plan.flag_outliers
        said.append(
            "Where the choice of k had tried this k, its centres were run on too, and the lower "
            f"sum of squares was kept{stray}."
        )
    return said


def _even_sizes(result: TableClustering) -> list[str]:
    if (evenness := result.clustered.evenness) is None or (even := result.plan.even) is None:
        return []
    size = f"total of {even.by}" if even.by else "size"
    return [
        "From those centres and from further k-means++ starts, we ran constrained k-means "
        f"(Bradley, Bennett and Demiriz 2000) to keep each cluster's {size} within "
        f"{percent_in_words(even.within)} of the mean, and kept the best run. Each assignment was "
        "solved as a transportation problem and rounded to whole rows. "
        f"Equal rows {'could be parted' if evenness.n_parted else 'stayed together'}."
    ]


def _stability(description: Description) -> list[str]:
    if not description.n_resamples:
        return []
    rows = f"{description.resampled:,} rows" if description.resampled else "the full size"
    return [
        f"Stability is each cluster's mean Jaccard overlap with its best match in "
        f"{description.n_resamples} bootstrap resamples of {rows} (Hennig 2007)."
    ]


def _choice_of_k(result: TableClustering) -> list[str]:
    choice, k = result.choice, result.k
    if not result.is_k_given:
        how = f"We took k = {k}, which the software suggested."
    elif k == choice.suggested_k:
        how = f"We set k = {k}, which the software also suggested."
    else:
        how = f"We set k = {k}, where the software suggested {choice.suggested_k}."
    rows = rows_judged(result.prepared, choice)
    return [
        how,
        f"It tried k = 1 to {len(choice.sweep.fits)}{f' on {rows}' if rows else ''}, and went by "
        "the mean silhouette (Rousseeuw 1987), by how far the rows thin out between the clusters, "
        f"and by a comparison with {len(choice.sweep.noise_inertia)} sets of uniform noise.",
        "The table of criteria adds the index of Caliński and Harabasz 1974, the BIC, and the gap "
        f"statistic (Tibshirani, Walther and Hastie 2001). The gap chooses {GAP_RULE}: see Dudoit "
        "and Fridlyand 2002.",
    ]
