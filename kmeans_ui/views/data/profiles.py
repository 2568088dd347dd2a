"""The clusters described: in charts, in a sentence each, and by their centroids."""

import streamlit as st

from kmeans_core.results.clustered import Clustered
from kmeans_core.results.profiles import Trait, traits_of
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.numbers import contrasted, count_of
from kmeans_ui.presentation.palette import cluster_color
from kmeans_ui.views.data.profile_chart import profile_figure
from kmeans_ui.widgets.figure import show
from kmeans_ui.widgets.scatter import clustering_figure, explain_view

VERY = 1.5
"""From this many standard deviations on, a trait is very high or very low."""


def show_profiles(clustered: Clustered) -> None:
    """Show the clusters, what sets each apart, and their centroids."""
    dataset = clustered.dataset
    left, right = st.columns(2)
    with left:
        st.subheader("The best clustering found", anchor=False)
        show(
            clustering_figure(dataset, clustered.labels, clustered.centers),
            "result",
            "The clusters",
        )
        explain_view(dataset)
    with right:
        st.subheader("What sets each cluster apart", anchor=False)
        show(profile_figure(clustered), "profiles", "Each cluster's centre, column by column")
    sentences = [
        f':color[●]{{foreground="{cluster_color(cluster)}"}} **Cluster {cluster + 1}** has '
        f"{count_of(size, 'row')} ({size / len(dataset):.0%}): {_describe_traits(traits)}."
        for cluster, (size, traits) in enumerate(
            zip(clustered.sizes, traits_of(clustered), strict=True)
        )
    ]
    st.markdown("  \n".join(sentences))
    st.subheader("Centroids, in the data's own units", anchor=False)
    st.dataframe(clustered.center_table(), hide_index=True, alt="Each cluster's size and centroid")


def _describe_traits(traits: list[Trait]) -> str:
    def describe(trait: Trait) -> str:
        level = "high" if trait.deviations > 0 else "low"
        if abs(trait.deviations) >= VERY:
            level = f"very {level}"
        value, overall = contrasted(trait.value, trait.overall)
        return f"{level} {as_text(trait.column)} ({value} against {overall} overall)"

    return ", ".join(map(describe, traits)) or "close to the overall mean in every column"
