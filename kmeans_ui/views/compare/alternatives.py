"""The same data under other algorithms."""

from functools import partial

import numpy as np
import streamlit as st

from kmeans_core import Dataset
from kmeans_core.common.arrays import Ints
from kmeans_core.common.matching import match_groups, overlap_table
from kmeans_core.common.plurals import count_of
from kmeans_core.common.renumbering import renumber
from kmeans_core.experiments.comparing.alternatives import (
    ALGORITHMS,
    MOST_POINTS,
    Grouping,
    group_with,
)
from kmeans_core.experiments.comparing.truth import agreement_with_truth
from kmeans_ui.figures.scatter import add_ellipses, clustering_figure
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.presentation.numbers import score
from kmeans_ui.scene.results.cluster_order import playground_order
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.progress_bar import working
from kmeans_ui.shell.page import require_points
from kmeans_ui.views.compare.cases import offer_rings
from kmeans_ui.widgets.figure import explain_view, show

HEIGHT = 300
CLEAR_LEAD = 0.2
"""In the adjusted Rand index with the true groups."""


def show_alternatives(workspace: Workspace) -> None:
    """Show k-means and three other algorithms on the scene's points, or on a sample of them."""
    dataset, settings = workspace.scene.dataset, workspace.scene.settings
    k, seed = settings.k, settings.seed
    sample = dataset.subset(drawn_rows(dataset, MOST_POINTS))
    require_points(sample.points, k)
    finding = st.container(horizontal=True, vertical_alignment="center")
    with working("Running four algorithms…"):
        groupings = workspace.remember(("others", k, seed), partial(_group_all, sample, k, seed))
    if isinstance(ours := groupings["k-means"], Grouping) and ours.centers is not None:
        order = playground_order(workspace, ours.centers)
        labels, centers = renumber(order, ours.labels, ours.centers)
        groupings = groupings | {"k-means": Grouping(labels, centers)}
    with finding:
        _say_who_does_best(workspace, sample, groupings)
    cells = [*st.columns(2), *st.columns(2)]
    for (name, grouping), cell in zip(groupings.items(), cells, strict=True):
        # The words stand beside the plot, which leaves that about as tall as it is wide.
        # They come first, since a narrow screen puts the columns one below the other.
        words, picture = cell.columns([1, 2], gap="xsmall")
        words.subheader(ALGORITHMS[name].title, anchor=False)
        if isinstance(grouping, str):
            picture.info(grouping)
            continue
        with picture:
            _show_grouping(sample, name, grouping, groupings["k-means"])
        words.caption(f"{ALGORITHMS[name].idea}\n\n{_describe_result(sample, grouping.labels)}.")
    if len(sample) < len(dataset):
        st.caption(
            f"All four run on a fixed sample of {MOST_POINTS:,} of the {len(dataset):,} points."
        )
    explain_view(sample)


def _say_who_does_best(
    workspace: Workspace, sample: Dataset, groupings: dict[str, Grouping | str]
) -> None:
    scores = {
        name: agreement_with_truth(sample.true_labels, grouping.labels)
        for name, grouping in groupings.items()
        if isinstance(grouping, Grouping) and sample.true_labels is not None and sample.n_groups
    }
    best = max(scores, key=scores.__getitem__, default=None)
    if best is None or "k-means" not in scores:
        said = "The true groups are not known, so judge by eye."
    elif scores[best] - scores["k-means"] > CLEAR_LEAD:
        st.info(f"**k-means is the wrong tool here.** {ALGORITHMS[best].title} does far better.")
        return
    else:
        said = "On these points no other does much better than k-means."
    st.markdown(said, width="content")
    offer_rings(workspace)


def _group_all(sample: Dataset, k: int, seed: int) -> dict[str, Grouping | str]:
    groupings: dict[str, Grouping | str] = {}
    for name in ALGORITHMS:
        try:
            groupings[name] = group_with(name, sample.points, k, seed)
        except ValueError as error:
            groupings[name] = f"It cannot run on this data. {error}"
    return groupings


def _show_grouping(sample: Dataset, name: str, grouping: Grouping, model: Grouping | str) -> None:
    labels, centers, covariances = grouping
    colors = _colors_like(grouping, grouping if isinstance(model, str) else model)
    recolored = np.where(labels < 0, -1, colors[labels])
    figure = clustering_figure(sample, recolored, centers if covariances is None else None, HEIGHT)
    add_ellipses(figure, sample.plane, centers, covariances, colors.tolist())
    show(figure, f"algorithm-{name}", f"The data under {ALGORITHMS[name].title}")


def _describe_result(sample: Dataset, labels: Ints) -> str:
    found = count_of(len(np.unique(labels[labels >= 0])), "cluster")
    if sample.true_labels is not None and sample.n_groups:
        rand_index = score(agreement_with_truth(sample.true_labels, labels))
        found += f"; adjusted Rand index with the truth **{rand_index}**"
    return found


def _colors_like(grouping: Grouping, model: Grouping) -> Ints:
    """For each cluster, the number of the k-means cluster that it most resembles."""
    if grouping.centers is None:
        # DBSCAN can call every point noise.
        count = max(int(grouping.labels.max()) + 1, 1)
    else:
        count = len(grouping.centers)
    return match_groups(overlap_table(grouping.labels, model.labels, count, model.labels.max() + 1))
