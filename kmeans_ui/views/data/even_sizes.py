"""The fold that keeps the clusters' sizes even."""

from dataclasses import replace
from functools import partial

import streamlit as st

from kmeans_core.tables.planning import ColumnPlan, EvenSizes, Role
from kmeans_core.tables.planning.plan import MOST_WITHIN, Kind, Plan
from kmeans_core.tables.planning.row_weights import SUMMABLE
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Field
from kmeans_ui.views.data.plan_changes import adopt
from kmeans_ui.widgets.controls import bound, choice_box, number_box

OFF, ROWS, COLUMN = "off", "rows", "column "
WITHIN = Field("Within (% of the mean)", low=0.0, high=100 * MOST_WITHIN)
HELP = "For territories, teams or shifts. The borders shift until the clusters are about one size."


def show_even_sizes(workspace: Workspace, plan: Plan) -> None:
    """Draw the fold, which is open while it is in use."""
    even = plan.even
    shown = OFF if even is None else ROWS if even.by is None else COLUMN + even.by
    titles = {OFF: "No, any size", ROWS: "By weight" if plan.weights else "By rows"}
    titles |= {COLUMN + name: f"By {name}" for name in _columns_to_add_up(plan)}

    def choose(chosen: str) -> None:
        by = None if chosen == ROWS else chosen.removeprefix(COLUMN)
        wish = None if chosen == OFF else replace(even or EvenSizes(), by=by)
        adopt(workspace, replace(plan, even=wish))

    def allow(percent: float) -> None:
        assert even is not None
        adopt(workspace, replace(plan, even=replace(even, within=percent / 100)))

    with st.expander("Keep the sizes even", expanded=even is not None):
        # The browser keeps the words that it shows for as long as the key stays.
        name = f"even-{hash(tuple(titles.values()))}"
        bound(
            workspace,
            name,
            shown,
            partial(choice_box, "Even sizes", titles, shown, help=HELP),
            choose,
        )
        if even:
            percent = round(100 * even.within, 9)
            bound(workspace, "within", percent, partial(number_box, WITHIN, percent), allow)


def _columns_to_add_up(plan: Plan) -> list[str]:
    def is_an_amount(column: ColumnPlan) -> bool:
        is_in_use = column.role != Role.IGNORE and column.kind != Kind.DATE_PART
        return is_in_use and column.treatment in SUMMABLE

    evened = plan.even.by if plan.even else None
    return [c.name for c in plan.columns if is_an_amount(c) or c.name == evened]
