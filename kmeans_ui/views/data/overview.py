"""The top of the Data page: what was found, in a headline and a card for each cluster."""

from functools import partial

import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_core.common.plurals import count_of
from kmeans_core.tables.describing import notes
from kmeans_core.tables.describing.description import ClusterDescription, Description
from kmeans_core.tables.describing.doubts import other_readings
from kmeans_core.tables.describing.naming import tidy_name
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.html.rendering import render
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Scene
from kmeans_ui.scene.results.cluster_names import with_cluster_name
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.views.data.plan_changes import respell
from kmeans_ui.widgets.k_choices import show_good_ks

MOST_NOTES = 6
MOST_OFFERS = 4


def title_of(scene: Scene) -> str:
    """What the data is called."""
    return scene.upload.name if scene.upload and scene.table else "The playground's points"


def show_headline(workspace: Workspace, choice: KChoice, description: Description) -> None:
    """Say what the clusters are, beside the other good values of k."""
    k = len(description.clusters)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header(f"{as_text(title_of(workspace.scene))}: {choice.headline(k)}", anchor=False)
        show_good_ks(workspace, choice, k, for_table=workspace.scene.prepared is not None)
    explained = f" They explain {spoken_share(description.explained)} of the variance."
    k_max = workspace.scene.study.k_max
    in_range = f" On Choose k, you set the range of k to {k_max}." if k_max else ""
    st.markdown(choice.explain(k) + (explained if k > 1 else "") + in_range)


def show_cards(workspace: Workspace, found: Found, description: Description) -> None:
    """Show each cluster's name, which can be changed, with its size and its stability."""
    for number, cluster in enumerate(description.clusters):
        sketch = found.sketches[number]
        key = f"name-{number}-{hash(sketch)}-{hash(cluster.name)}"
        with st.container(gap=None):
            with st.container(
                horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"
            ):
                st.html(render("number.html", cluster=number), width="content")
                st.text_input(
                    f"Name of cluster {number + 1}",
                    cluster.name,
                    key=key,
                    on_change=partial(_rename, workspace, sketch, key),
                    label_visibility="collapsed",
                )
            st.caption(_facts(cluster))


def _rename(workspace: Workspace, sketch: str, key: str) -> None:
    name = tidy_name(session.widget_value(key))
    workspace.change(partial(with_cluster_name, sketch=sketch, name=name))


def _facts(cluster: ClusterDescription) -> str:
    stability = cluster.stability_in_words
    if not stability.startswith("stable"):
        stability = f":material/warning: **{stability}**"
    return " · ".join([cluster.size_in_words, *map(as_text, cluster.remarks), stability])


def show_notes(workspace: Workspace, prepared: Prepared) -> None:
    """Say what was doubtful, and what was done to the columns and the rows."""
    scene = workspace.scene
    warnings = [notes.dominance_note(prepared)]
    if scene.table:
        warnings += notes.reading_notes(prepared.table, prepared.plan)
    if shown := [as_text(warning) for warning in warnings if warning]:
        with st.container(height=170 if len(shown) > MOST_NOTES else "content", border=False):
            st.warning("  \n".join(shown))
    if scene.prepared:
        _offer_other_readings(workspace, prepared)
    if scene.table is None:
        st.caption("To cluster a table of your own, upload or paste it in the sidebar.")
        return
    rows, columns = scene.table.frame.shape
    shape = f"{count_of(rows, 'row')}, {count_of(columns, 'column')}."
    said = [shape, *notes.row_notes(prepared), *notes.treatment_notes(prepared.plan)]
    said.append(notes.scaling_note(prepared, with_weights=False))
    st.caption(as_text(" ".join(said)))


def _offer_other_readings(workspace: Workspace, prepared: Prepared) -> None:
    """A button for each of the first doubts. The plan has controls for all."""
    if not (readings := other_readings(prepared.table, prepared.plan)[:MOST_OFFERS]):
        return
    with st.container(horizontal=True, gap="xsmall"):
        for number, reading in enumerate(readings):
            names = reading.names
            which = as_text(names[0]) if len(names) == 1 else count_of(len(names), "column")
            label = f"{which}: {reading.action[0].lower()}{reading.action[1:]}"
            if st.button(label, key=f"other-reading-{number}", icon=":material/swap_horiz:"):
                respell(workspace, prepared.plan, names, reading.changes)
