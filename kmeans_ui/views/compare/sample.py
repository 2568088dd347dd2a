"""The points on which ours and scikit-learn's k-means are set against each other."""

import streamlit as st

from kmeans_core import Dataset
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.scene.workspace import Workspace

MOST_VALUES = 20_000_000
"""On more, scikit-learn takes seconds before its first iteration, and cannot be ended in those."""


def compared_points(workspace: Workspace) -> Dataset:
    """The scene's points, or a fixed sample of them if they are very many in many columns."""
    dataset = workspace.scene.dataset
    if dataset.matrix.size <= MOST_VALUES:
        return dataset
    size = MOST_VALUES // dataset.matrix.shape[1] // 1000 * 1000
    return workspace.remember("compared", lambda: dataset.subset(drawn_rows(dataset, size)))


def tell_of_sample(sample: Dataset, dataset: Dataset) -> None:
    """Say so if the two run on fewer points than the `dataset` has."""
    if len(sample) < len(dataset):
        st.caption(f"Both run on a fixed sample of {len(sample):,} of the {len(dataset):,} points.")
