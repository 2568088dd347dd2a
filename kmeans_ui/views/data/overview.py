"""The top of the Data page: what was found, in a headline and a card for each cluster."""

from functools import partial

import streamlit as st

from kmeans_core.common.plurals import count_of
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing import notes
from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.describing.naming import tidy_name
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.planning.row_names import row_noun
from kmeans_ui.presentation.html.rendering import render
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Scene
from kmeans_ui.scene.results.cluster_names import with_cluster_name
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.widgets.k_choices import show_good_ks


def title_of(scene: Scene) -> str:
    """What the data is called."""
    return scene.upload.name if scene.upload and scene.table else "The playground's points"


def show_headline(workspace: Workspace, result: TableClustering, description: Description) -> None:
    """Say what the clusters are, beside the other good values of k."""
    k, choice, scene, plan = result.k, result.choice, workspace.scene, result.plan
    with st.container(gap=None, key="headline"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.header(f"{as_text(title_of(scene))}: {result.headline}", anchor=False)
            if not plan.even:
                show_good_ks(workspace, choice, k, for_table=scene.prepared is not None)
        said = [f"One row for each “{plan.per.column}”."] if plan.per else []
        said += [f"Weighted by “{plan.weights}”."] if plan.weights else []
        said.append(result.explanation)
        if k > 1 and not plan.even:
            said.append(f"They explain {spoken_share(description.explained)} of the variance.")
        if k_max := scene.study.k_max:
            said.append(f"On Choose k, you set the range of k to {k_max}.")
        text = as_text(" ".join(said))
        if warnings := notes.warnings_on(result.prepared):
            text += f" [:material/warning: {count_of(len(warnings), 'warning')}](#notes)"
        st.markdown(text)


def show_cards(
    workspace: Workspace, found: Found, result: TableClustering, description: Description
) -> None:
    """Show each cluster's name, which can be changed, with its size and what it brings."""
    noun = row_noun(result.plan)
    card = partial(render, "card.html", result=result, description=description, noun=noun)
    with st.container(key="cards"):
        for number, cluster in enumerate(description.clusters):
            sketch = found.sketches[number]
            key = f"name-{number}-{hash(sketch)}-{hash(cluster.name)}"
            with st.container(gap=None, key=f"card-{number}"):
                st.text_area(
                    f"Name of cluster {number + 1}",
                    cluster.name,
                    height="content",
                    key=key,
                    on_change=partial(_rename, workspace, sketch, key),
                    label_visibility="collapsed",
                )
                st.html(card(cluster=number))


def _rename(workspace: Workspace, sketch: str, key: str) -> None:
    name = tidy_name(session.widget_value(key))
    workspace.change(partial(with_cluster_name, sketch=sketch, name=name))
