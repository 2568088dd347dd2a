"""The Compare page's tables."""

from collections.abc import Mapping, Sequence

import streamlit as st

from kmeans_core import Dataset
from kmeans_core.comparing.contest import Contest, Entry, largest_distance
from kmeans_core.comparing.truth import TruthScores, score_against_truth
from kmeans_core.counting import count_of
from kmeans_core.engine.choice import on_standby
from kmeans_ui.presentation.numbers import duration, number, score
from kmeans_ui.views.compare.confusion_chart import confusion_figure
from kmeans_ui.views.compare.side_by_side import SIDES
from kmeans_ui.widgets.figure import show

NOT_YET_COMPILED = (
    "Ours ran in plain NumPy, with the same result, because its fast engine is not loaded yet."
)


def show_scores(dataset: Dataset, result: Contest) -> None:
    """Set the two results against each other, and against the true groups if those are known."""
    entries = result.ours, result.theirs
    truths = [score_against_truth(dataset, entry.labels, entry.centers) for entry in entries]
    left, right = st.columns(2)
    with left:
        st.subheader("The two results", anchor=False)
        centers = [dataset.in_own_units(entry.centers) for entry in entries]
        between = {
            "Largest centroid difference": number(largest_distance(*centers), 3),
            "Adjusted Rand index (1 is the same clustering)": score(result.rand_index),
        }
        _table([_totals(entry) | _by_cluster(entry) for entry in entries])
        st.table(
            {"Between the two": list(between), "Value": list(between.values())},
            border="horizontal",
            hide_index=True,
        )
        slower = f" {NOT_YET_COMPILED}" if on_standby(dataset.points) else ""
        st.caption(
            f"Each time is the fastest of a few warm fits, seeding and restarts included.{slower}"
        )
    known = [truth for truth in truths if truth]
    if not known:
        return
    with right:
        show_against_truth(dataset, known, SIDES)
    for name, truth, column in zip(SIDES, known, st.columns(2), strict=True):
        with column:
            st.subheader(f"Confusion matrix: {name}", anchor=False)
            show(confusion_figure(dataset, truth), f"confusion-{name}", f"{name}: confusion matrix")


def show_against_truth(
    dataset: Dataset, truths: Sequence[TruthScores], names: Sequence[str]
) -> None:
    """A table with a column for each of the results that have these `truths` and `names`."""
    st.subheader("Against the true groups", anchor=False)
    _table([_against_truth(truth) for truth in truths], names)
    means = "" if dataset.true_centers is not None else " A group's centre is its mean."
    st.caption(
        f"The {count_of(dataset.n_groups, 'group')} and the clusters are paired to share the "
        f"most points. Points in a cluster left over count as wrong.{means}"
    )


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
    return {
        "Accuracy": score(truth.accuracy),
        "Precision (weighted)": score(truth.precision),
        "Recall (weighted)": score(truth.recall),
        "F1 (weighted)": score(truth.f1),
        "Adjusted Rand index": score(truth.rand_index),
        "Centre error (mean absolute)": number(truth.center_error, 3),
    }
