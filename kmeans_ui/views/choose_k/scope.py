"""What the page judges: which points, and which range of k."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import streamlit as st

from kmeans_core.choosing import KChoice
from kmeans_core.choosing.first_look import rough_inertia
from kmeans_core.common.arrays import Floats
from kmeans_core.common.plurals import count_of
from kmeans_core.engine.loading.dispatch import runs_in_numpy
from kmeans_core.tables.fitting import FIRST_RANGE
from kmeans_core.tables.planning import Role
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.figures.base import new_figure
from kmeans_ui.figures.criterion import HEIGHT
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.palette import NEUTRAL
from kmeans_ui.scene.changes.tables import with_range
from kmeans_ui.scene.changes.view import is_a_view
from kmeans_ui.scene.results.clusters import points_in_view, points_to_cluster
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.settings import MAX_K, Field
from kmeans_ui.shell.answer import advice_on_k
from kmeans_ui.shell.question import name_the_view, offer_the_whole_table, show_question
from kmeans_ui.widgets.controls import bound, number_box
from kmeans_ui.widgets.figure import show

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

QUESTION = "How many clusters should there be?"
RANGE = Field("Try k up to", "Data's suggestion comes from the same range.", low=2, high=MAX_K)
ON_THE_VIEW = "choose-k-on-the-view"
ONE_K = "They get advice of their own. A k that you choose holds on every page, Data too."
SLOW_IN_NUMPY = 3000
"""Before the engine is compiled, this many values take long enough to show a rough chart."""


def is_on_the_view() -> bool:
    """Whether the person has asked about the playground's columns. Leaving the page undoes that."""
    session.widget_default(ON_THE_VIEW, False)
    return bool(session.widget_value(ON_THE_VIEW))


def choose_points(workspace: Workspace) -> Prepared:
    """Name the points to judge, and return them: Data's, unless the playground's are asked for."""
    scene, prepared = workspace.scene, points_to_cluster(workspace)
    has_a_view = is_a_view(scene)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if scene.upload and scene.prepared and not (has_a_view and is_on_the_view()):
            columns = count_of(len(prepared.plan.having(Role.CLUSTER)), "column")
            about = f"Here: {as_text(scene.upload.name)}, in the {columns} that Data clusters"
            if per := prepared.plan.per:
                about += f", with one row for each {as_text(per.column)}"
            if weights := prepared.plan.weights:
                about += f", weighted by {as_text(weights)}"
            about += ", with even sizes" if prepared.plan.even else ""
            about += ", by shape." if prepared.is_by_shape else "."
        else:
            about = name_the_view(scene)
        show_question(QUESTION, about)
        if has_a_view and st.toggle("The playground's two columns", key=ON_THE_VIEW, help=ONE_K):
            return points_in_view(workspace)
    offer_the_whole_table(workspace)
    return prepared


def advice_in_range(workspace: Workspace, prepared: Prepared, slot: DeltaGenerator) -> KChoice:
    """The advice on k, with the box for its range drawn in `slot`."""
    # A range that was chosen can be changed while it is tried. The rule's is known only afterwards.
    if chosen := workspace.scene.study.k_max:
        _show_range(workspace, chosen, slot)
    meanwhile = st.empty()
    with meanwhile.container():
        choice = advice_on_k(workspace, prepared, _show_first_look)
    meanwhile.empty()
    if not chosen:
        _show_range(workspace, max(len(choice.sweep.fits), FIRST_RANGE), slot)
    return choice


def _show_range(workspace: Workspace, k_max: int, slot: DeltaGenerator) -> None:
    def choose(chosen: int) -> None:
        workspace.change(partial(with_range, k_max=chosen))
        st.rerun()

    # After a restart the browser repeats the lost session's value, which is no change.
    name = f"k-max-{workspace.identity}"
    with slot:
        bound(workspace, name, k_max, partial(number_box, RANGE, k_max), choose)


def _show_first_look(points: Floats) -> None:
    if not runs_in_numpy(points) or points.size <= SLOW_IN_NUMPY:
        return
    inertia = rough_inertia(points, FIRST_RANGE)
    figure = new_figure(HEIGHT, "k", "WCSS").update_xaxes(dtick=1)
    figure.add_scatter(x=np.arange(len(inertia)) + 1, y=inertia, line_color=NEUTRAL)
    with st.columns([2, 3], gap="medium")[0]:
        st.subheader("A first look, from one start at each k", anchor=False)
        show(figure, "first-look", "A rough WCSS by k")
