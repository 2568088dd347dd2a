"""The choice of the scatter plot's columns, and of the amount and the outcome."""

from functools import partial
from typing import Any

import streamlit as st

from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.naming import tidy_name
from kmeans_core.tables.describing.scatter import (
    axes_on_show,
    axis_columns,
    is_flat,
    most_telling_pair,
    own_axes,
)
from kmeans_core.tables.describing.totals import amount_columns, outcome_columns
from kmeans_ui.scene.changes.tables import with_focus
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.widgets.controls import bound, choice_box

AS_CLUSTERED = NO_OUTCOME = ""


def show_axis_boxes(workspace: Workspace, result: TableClustering) -> None:
    """Draw a menu for each axis of the scatter plot."""
    prepared, clustered = result.prepared, result.clustered
    names = axis_columns(prepared)
    own = own_axes(prepared)
    axes = axes_on_show(prepared, clustered, result.focus.axes) or own
    whole = "As clustered" if is_flat(prepared) else "All columns (PCA)"
    titles = ({} if own else {AS_CLUSTERED: whole}) | {name: name for name in names}

    def choose(side: int, name: str) -> None:
        chosen = list(axes or most_telling_pair(prepared, clustered) or [names[0], names[-1]])
        if name == chosen[1 - side]:
            chosen.reverse()
        chosen[side] = name
        _change(workspace, axes=tuple(chosen) if name and tuple(chosen) != own else ())

    with st.container(horizontal=True, wrap=False, gap="xsmall", key="axis-boxes"):
        for side, label in enumerate(["Across", "Up"]):
            shown = axes[side] if axes else AS_CLUSTERED
            # The browser keeps the words that it shows for as long as the key stays.
            name = f"scatter-{label}-{hash(tuple(titles.values()))}"
            bound(
                workspace,
                name,
                shown,
                partial(choice_box, label, titles, shown),
                partial(choose, side),
            )


def show_amount_and_outcome(workspace: Workspace, result: TableClustering) -> None:
    """Draw the button that leads to the choice of both."""
    prepared, totals, rates = result.prepared, result.totals, result.rates
    amounts, outcomes = amount_columns(prepared), outcome_columns(prepared)
    added, outcome = totals.columns if totals else (), rates.column if rates else NO_OUTCOME
    title = result.focus.amount_title if totals else ""

    def draw_amounts(key: str) -> tuple[str, ...]:
        hint = "Each cluster gets its total of their sum, and its share."
        return tuple(st.multiselect("Add up", amounts, added, key=key, help=hint, wrap=True))

    def draw_title(key: str) -> str:
        return st.text_input("Call that sum", title, 60, key, placeholder="such as the spending")

    with st.popover("Choose the amount and the outcome", type="tertiary", key="focus"):
        bound(workspace, "amount", added, draw_amounts, lambda new: _change(workspace, amount=new))
        if totals:
            bound(
                workspace,
                "amount-title",
                title,
                draw_title,
                lambda new: _change(workspace, amount=added, amount_title=tidy_name(new)),
            )
        if outcomes:
            titles = {NO_OUTCOME: "None"} | {name: name for name in outcomes}
            draw = partial(choice_box, "Yes-or-no outcome", titles, outcome)
            bound(workspace, "outcome", outcome, draw, lambda new: _change(workspace, outcome=new))


def _change(workspace: Workspace, **changes: Any) -> None:
    workspace.change(partial(with_focus, **changes))
    st.rerun()
