"""The rest of the Data page: what to cluster, what came out, and the downloads."""

import codecs
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from kmeans_core import Table
from kmeans_core.arrays import Ints
from kmeans_core.results import spreadsheets
from kmeans_core.results.clustered import Clustered, cluster_dataset, point_table
from kmeans_core.results.profiles import Trait, traits_of
from kmeans_core.table.model import name_rows
from kmeans_core.table.suggesting import suggest_columns
from kmeans_ui.advice import describe_dominance, describe_set_aside
from kmeans_ui.charts.base import show
from kmeans_ui.charts.profiles import profile_figure
from kmeans_ui.charts.scatter import clustering_figure, explain_view
from kmeans_ui.controls import bound, choice_box, setting_choice, setting_number
from kmeans_ui.formatting import as_text, contrasted, count_of
from kmeans_ui.navigation import page
from kmeans_ui.numbering import playground_order
from kmeans_ui.palette import cluster_color
from kmeans_ui.script import POINTS_FILE, input_file, reproducing_script
from kmeans_ui.workspace import Workspace

NO_LABELS = ""
MOST_LISTED_ROWS = 5000


class Result(NamedTuple):
    clustered: Clustered
    order: Ints


def show_choices(workspace: Workspace) -> None:
    if table := workspace.scene.table:
        _column_controls(workspace, table)
    setting_choice(workspace, "scaling")
    setting_number(workspace, "k")
    st.page_link(page("choose-k"), label="Help me choose k", icon=":material/help:")


def _column_controls(workspace: Workspace, table: Table) -> None:
    columns = workspace.scene.settings.columns

    def draw(key: str) -> tuple[str, ...]:
        return tuple(
            st.multiselect("Columns to cluster", table.numeric_columns, columns, key=key, wrap=True)
        )

    def choose(chosen: tuple[str, ...]) -> None:
        if chosen:
            workspace.set(columns=chosen)

    # An emptied box stays empty, so that one can clear it and then pick afresh.
    if not bound(workspace, "columns", columns, draw, choose, transient=()):
        st.info("Choose at least one column.")
        st.stop()
    suggested = workspace.remember("suggested", partial(suggest_columns, table))
    if len(suggested) > len(workspace.scene.settings.columns):
        st.button(f"Use the {len(suggested)} suggested columns", on_click=choose, args=(suggested,))
    label = workspace.scene.settings.label_column or NO_LABELS
    titles = {NO_LABELS: "None"} | {name: name for name in table.frame.columns}
    draw_label = partial(choice_box, "True labels, to compare with", titles, label)
    bound(
        workspace,
        "labels",
        label,
        draw_label,
        lambda name: workspace.set(label_column=name or None),
    )


def show_warnings(workspace: Workspace) -> None:
    dataset, table = workspace.scene.dataset, workspace.scene.table
    if dominance := describe_dominance(dataset):
        st.warning(as_text(dominance), icon=":material/balance:")
    if table and dataset.n_set_aside:
        with st.expander(f"{describe_set_aside(dataset)}: {name_rows(dataset.set_aside)}"):
            rows = table.frame.iloc[dataset.set_aside[:MOST_LISTED_ROWS]]
            st.dataframe(rows.set_axis(rows.index + 1), alt="The rows that were set aside")
            st.caption("In the download they keep their places, with no cluster.")


def cached_result(workspace: Workspace) -> Result:
    dataset, k, seed = (
        workspace.scene.dataset,
        workspace.scene.settings.k,
        workspace.scene.settings.seed,
    )
    with st.spinner("Clustering…", show_time=True):
        found = workspace.remember(
            ("clustered", k, seed), partial(cluster_dataset, dataset, k, seed)
        )
    order = playground_order(workspace, found.centers)
    return Result(found.renumbered(order), order)


def show_profiles(clustered: Clustered) -> None:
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
        level = ("very " if abs(trait.deviations) >= 1.5 else "") + (
            "high" if trait.deviations > 0 else "low"
        )
        value, overall = contrasted(trait.value, trait.overall)
        return f"{level} {as_text(trait.column)} ({value} against {overall} overall)"

    return ", ".join(map(describe, traits)) or "close to the overall mean in every column"


def show_downloads(workspace: Workspace, result: Result) -> None:
    scene, clustered = workspace.scene, result.clustered
    rows = partial(clustered.labelled_rows, scene.table)
    n_cells = (scene.table.frame if scene.table else scene.dataset.points).size
    needs_points = input_file(scene) == POINTS_FILE
    with st.container(horizontal=True):
        _offer_csv("Labelled rows", "clustered.csv", rows, primary=True)
        if n_cells <= spreadsheets.MOST_XLSX_CELLS:
            _offer(
                "Labelled rows for Excel", "clustered.xlsx", lambda: spreadsheets.to_xlsx(rows())
            )
        _offer_csv("Centroids", "centroids.csv", clustered.center_table)
        if needs_points:
            _offer_csv("Points", POINTS_FILE, partial(point_table, scene.dataset))
        script = reproducing_script(scene, result.order)
        hint = f"Run it beside {as_text(input_file(scene))}, with this package installed."
        _offer("Python script", "reproduce.py", script.encode, hint=hint)


def _offer_csv(
    label: str, name: str, make: Callable[[], pd.DataFrame], primary: bool = False
) -> None:
    # Excel reads a CSV as UTF-8 only after a byte-order mark.
    _offer(label, name, lambda: codecs.BOM_UTF8 + spreadsheets.to_csv(make()).encode(), primary)


def _offer(
    label: str, name: str, make: Callable[[], bytes], primary: bool = False, hint: str | None = None
) -> None:
    st.download_button(
        label,
        make,
        name,
        help=hint,
        on_click="ignore",
        icon=":material/download:",
        type="primary" if primary else "secondary",
    )
