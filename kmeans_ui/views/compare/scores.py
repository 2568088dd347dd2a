"""The Compare page's tables."""

from collections.abc import Mapping, Sequence

import streamlit as st

from kmeans_core import Dataset
from kmeans_core.common.plurals import count_of
from kmeans_core.engine.loading.dispatch import runs_in_numpy
from kmeans_core.experiments.comparing.contest import Contest, Entry, largest_distance
from kmeans_core.experiments.comparing.sklearn_kmeans import is_far_from_zero
from kmeans_core.experiments.comparing.truth import TruthScores, score_against_truth
from kmeans_ui.presentation.numbers import duration, number, score
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.compare.cases import offer_make_blobs
from kmeans_ui.views.compare.confusion_chart import confusion_figure
from kmeans_ui.views.compare.side_by_side import SIDES
from kmeans_ui.widgets.figure import show

IN_NUMPY = "Ours ran in plain NumPy, with the same result, because its fast engine is not loaded."
CENTRED = (
    "These values lie so far from zero that scikit-learn would lose digits, so it was given them "
    "less their mean."
)


def show_scores(workspace: Workspace, dataset: Dataset, result: Contest) -> None:
    """Set the two results against each other, and against the true groups if those are known."""
    entries = result.ours, result.theirs
    scored = (score_against_truth(dataset, entry.labels, entry.centers) for entry in entries)
    truths = [truth for truth in scored if truth]
    left, right = st.columns(2)
    with left:
        st.subheader("The two results", anchor=False)
        _table([_totals(entry) for entry in entries])
        remarks = [
            "Each time includes seeding and restarts. Of a brief fit, it is the best of a few."
        ]
        remarks += [IN_NUMPY] * runs_in_numpy(dataset.points)
        remarks += [CENTRED] * is_far_from_zero(dataset.points)
        st.caption(" ".join(remarks))
    if truths:
        with right:
            show_against_truth(dataset, truths, SIDES)
        _show_confusion(dataset, truths)
    with st.expander("More figures"):
        _show_differences(dataset, result)
        if truths:
            show_finer_scores(truths, SIDES)
        offer_make_blobs(workspace)


def _show_differences(dataset: Dataset, result: Contest) -> None:
    entries = result.ours, result.theirs
    centers = [dataset.in_own_units(entry.centers) for entry in entries]
    between = {
        "Largest centroid difference": number(largest_distance(*centers), 3),
        "Adjusted Rand index (1 is the same clustering)": score(result.rand_index),
    }
    cells = {"Between the two": list(between), "Value": list(between.values())}
    st.table(cells, border="horizontal", hide_index=True)
    _table([_by_cluster(entry) for entry in entries])


def _show_confusion(dataset: Dataset, truths: Sequence[TruthScores]) -> None:
    for name, truth, column in zip(SIDES, truths, st.columns(2), strict=True):
        with column:
            st.subheader(f"Confusion matrix: {name}", anchor=False)
            show(confusion_figure(dataset, truth), f"confusion-{name}", f"{name}: confusion matrix")


def show_against_truth(
    dataset: Dataset, truths: Sequence[TruthScores], names: Sequence[str]
) -> None:
    """A table with a column for each of the results that have these `truths` and `names`."""
    st.subheader("Against the true groups", anchor=False)
    _table([_against_truth(truth) for truth in truths], names)
    st.caption(
        f"The {count_of(dataset.n_groups, 'group')} and the clusters are paired to share the "
        f"most points. Points in a cluster left over count as wrong. The Rand index is 1 for a "
        "perfect match, and 0 for chance."
    )


def show_finer_scores(truths: Sequence[TruthScores], names: Sequence[str]) -> None:
    """The scores that `show_against_truth` leaves for a fold."""
    _table([_finer_scores(truth) for truth in truths], names)
    st.caption("Where a true group's centre is not known, its mean stands in.")


def _table(columns: Sequence[Mapping[str, str]], names: Sequence[str] = SIDES) -> None:
    cells = {name: list(column.values()) for name, column in zip(names, columns, strict=True)}
    st.table({"Measure": list(columns[0])} | cells, border="horizontal", hide_index=True)


def _totals(entry: Entry) -> dict[str, str]:
    return {
        "WCSS": number(entry.cluster_inertia.sum(), 7),
        "Iterations": str(entry.n_iter),
        "Fit time": duration(entry.seconds),
    }


def _by_cluster(entry: Entry) -> dict[str, str]:
    return {
        f"WCSS of cluster {j + 1}": number(wcss) for j, wcss in enumerate(entry.cluster_inertia)
    }


def _against_truth(truth: TruthScores) -> dict[str, str]:
    return {"Accuracy": score(truth.accuracy), "Adjusted Rand index": score(truth.rand_index)}


def _finer_scores(truth: TruthScores) -> dict[str, str]:
    return {
        "Precision (weighted)": score(truth.precision),
        "Recall (weighted)": score(truth.recall),
        "F1 (weighted)": score(truth.f1),
        "Centre error (mean absolute)": number(truth.center_error, 3),
    }
