"""The Data page's two charts: the one that suits the table best, and a choice of the others."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.curves import curves_of
from kmeans_core.tables.describing.description import Description, basis_of
from kmeans_core.tables.describing.distribution import distribution_of
from kmeans_core.tables.describing.scatter import axis_columns, is_flat
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.figures.base import for_slides
from kmeans_ui.figures.marks import figure_of
from kmeans_ui.presentation.charts.curves import curves_chart
from kmeans_ui.presentation.charts.distribution import distribution_chart
from kmeans_ui.presentation.charts.marks import Chart
from kmeans_ui.presentation.charts.profile import profile_chart
from kmeans_ui.presentation.charts.shares import shares_chart
from kmeans_ui.presentation.charts.splits import splits_chart
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.changes.tables import with_suggested_k
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.progress_bar import progress_bar
from kmeans_ui.settings import MAX_K
from kmeans_ui.views.data import focus_controls
from kmeans_ui.views.data.question import show_shape_switch
from kmeans_ui.views.data.splits import splits_maker
from kmeans_ui.widgets.cluster_picture import show_picture
from kmeans_ui.widgets.figure import show

CURVES, PROFILE, SCATTER = "Curves", "Profile", "Scatter"
COLUMN, SHARES, SPLITS = "One column", "Shares", "As k grows"
VIEW_KEY, COLUMN_KEY = "data-view", "data-column"
HEIGHT = 340


class Layout(NamedTuple):
    """Where the cards and the two charts go."""

    cards: DeltaGenerator
    left: DeltaGenerator
    right: DeltaGenerator


def lay_out(prepared: Prepared) -> Layout:
    """The cards stand above the charts. A map needs the height, so there they stand beside it."""
    if not prepared.is_of_places:
        return Layout(st.container(), *st.columns(2, gap="medium"))
    left, right = st.container(key="beside-a-map").columns([4, 3], gap="medium")
    return Layout(right.container(), left, right)


def show_charts(
    workspace: Workspace,
    found: Found,
    result: TableClustering,
    description: Description,
    layout: Layout,
) -> None:
    """Show the two side by side."""
    charts = _Charts(workspace, found, result, description)
    if result.prepared.sequence:
        main, others = CURVES, [SCATTER, PROFILE, COLUMN, SHARES, SPLITS]
    elif is_flat(result.prepared):
        main, others = SCATTER, [COLUMN, PROFILE, SHARES, SPLITS]
    else:
        main, others = PROFILE, [SCATTER, COLUMN, SHARES, SPLITS]
    seen = session.page_state("data-charted", dict[str, str])
    data = f"{workspace.scene.data_key} {main}"
    if seen.setdefault("data", data) != data:
        # Other data opens on the charts that suit it.
        seen["data"] = data
        session.set_widget(VIEW_KEY, others[0])
        session.set_widget(COLUMN_KEY, next(iter(charts.columns)))
    _keep_among(VIEW_KEY, others)
    with layout.right, st.container(gap="xxsmall"):
        view = st.segmented_control(
            "Chart", others, required=True, key=VIEW_KEY, label_visibility="collapsed"
        )
        second = st.container(gap="xxsmall")
    with layout.left, st.container(gap="xxsmall"):
        charts.show(main, is_main=True)
    with second:
        charts.show(view or others[0], is_main=False)


def _keep_among(key: str, options: list[str]) -> str:
    """The value of a widget that is yet to be drawn. Another table may lack the one that it had."""
    session.widget_default(key, options[0])
    if session.widget_value(key) not in options:
        session.set_widget(key, options[0])
    return str(session.widget_value(key))


class _Charts:
    """A method for each chart."""

    def __init__(
        self, workspace: Workspace, found: Found, result: TableClustering, description: Description
    ) -> None:
        self.workspace, self.found = workspace, found
        self.result, self.description, self.prepared = result, description, result.prepared
        self.columns = {column.name: column for column in description.columns}
        self.has_a_plan = not self.prepared.from_points

    def show(self, view: str, is_main: bool) -> None:
        if is_main and not self.prepared.is_of_places:
            with st.container(horizontal=True, vertical_alignment="center", key="chart-heading"):
                titles = {CURVES: "The clusters as curves", PROFILE: "What tells them apart"}
                st.markdown(f"**{titles.get(view, 'The rows')}**", width="stretch")
                if view == CURVES or self.prepared.plan.by_shape:
                    show_shape_switch(self.workspace, self.prepared)
        draw = {
            CURVES: self._curves,
            PROFILE: self._profile,
            SCATTER: self._scatter,
            COLUMN: self._column,
            SHARES: self._shares,
            SPLITS: self._splits,
        }
        draw[view]()

    def _curves(self) -> None:
        basis = partial(basis_of, self.prepared, self.result.clustered)
        curves = self._remember("curves", lambda: curves_of(self.prepared, basis()))
        self._draw(
            curves_chart(curves, self.result.names), "curves", _show_column, "Click for one column."
        )

    def _profile(self) -> None:
        chart = profile_chart(self.description, self.prepared.plan, marked=self._column_on_show())
        self._draw(chart, "profile", _show_column, "Click one to see its distribution.")

    def _scatter(self) -> None:
        has_boxes = self.has_a_plan and len(axis_columns(self.prepared)) > 2
        with st.container(gap="xxsmall", key="below-boxes" if has_boxes else None):
            first, second = (st.container(gap="xxsmall") for _ in range(2))
            boxes, picture = (second, first) if self.prepared.is_of_places else (first, second)
            if has_boxes:
                with boxes:
                    focus_controls.show_axis_boxes(self.workspace, self.result)
            with picture:
                show_picture(self.found, "result", self.result.focus.axes)

    def _column(self) -> None:
        name = _keep_among(COLUMN_KEY, list(self.columns))
        st.selectbox("Column", list(self.columns), key=COLUMN_KEY, label_visibility="collapsed")
        basis = basis_of(self.prepared, self.result.clustered)
        found = distribution_of(self.prepared, self.columns[name], basis)
        self._draw(distribution_chart(found, name, self.result.names), "distribution")

    def _shares(self) -> None:
        if self.has_a_plan:
            focus_controls.show_amount_and_outcome(self.workspace, self.result)
        chart = shares_chart(self.result)
        chart.caption = " ".join([*self.result.findings[:1], chart.caption])
        self._draw(chart, "shares")

    def _splits(self) -> None:
        with progress_bar("Clustering at each k…") as report:
            splits = splits_maker(self.workspace, self.result)(report)
        self._draw(
            splits_chart(splits, self.result.k), "splits", self._choose_k, "Click a k to take it."
        )

    def _choose_k(self, k: int) -> None:
        if self.has_a_plan and k == self.result.choice.suggested_k:
            self.workspace.change(partial(with_suggested_k, k=k))
        elif k != self.result.k:
            self.workspace.set(k=min(k, MAX_K))

    def _column_on_show(self) -> str | None:
        return (
            session.widget_value(COLUMN_KEY) if session.widget_value(VIEW_KEY) == COLUMN else None
        )

    def _remember(self, name: str, compute: Callable[[], Any]) -> Any:
        key = name, self.result.clustered.centers.tobytes()
        return self.workspace.remember(key, compute, of=self.prepared.dataset)

    def _draw(
        self, chart: Chart, name: str, pick: Callable[[Any], None] | None = None, hint: str = ""
    ) -> None:
        clicks = session.page_state("data-clicks", dict[str, int])

        def on_click(point: dict[str, Any]) -> None:
            clicks[name] = clicks.get(name, 0) + 1
            if pick and point["point_index"] < len(chart.spots):
                pick(chart.spots[point["point_index"]].value)

        figure = for_slides(figure_of(chart, HEIGHT), chart.title, self.result.names, chart.caption)
        # A new key forgets the old click, or a second one on that spot would only unselect it.
        show(
            figure, f"figure-{name}-{clicks.get(name, 0)}", chart.title, on_click if pick else None
        )
        if caption := f"{chart.caption} {hint}".strip():
            st.caption(as_text(caption))


def _show_column(name: str) -> None:
    session.set_widget(VIEW_KEY, COLUMN)
    session.set_widget(COLUMN_KEY, name)
