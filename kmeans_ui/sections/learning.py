"""The parts of the Learn page."""

from dataclasses import replace

import streamlit as st

from kmeans_ui import state
from kmeans_ui.charts.base import show
from kmeans_ui.lessons import LESSONS, Exhibit
from kmeans_ui.warming import wait_for_engine
from kmeans_ui.workspace import Workspace

LESSON = "lesson"
# The full stop is escaped, or Markdown would make each label a list.
TITLES = {rf"{n}\. {lesson.title}": lesson for n, lesson in enumerate(LESSONS.values(), 1)}
IN_ORDER = [(title, name) for title, lesson in TITLES.items() for name in lesson.exhibits]


def choose_exhibit() -> Exhibit:
    title = st.sidebar.radio("Lesson", TITLES, key=LESSON, persist_state="session")
    lesson, key = TITLES[title], f"part-{title}"
    state.widget_default(key, next(iter(lesson.exhibits)))
    name = state.widget_value(key)
    exhibit = lesson.exhibits[name]
    with st.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.header(lesson.title, anchor=False, width="content")
            if len(lesson.exhibits) > 1:
                st.segmented_control(
                    "Part",
                    lesson.exhibits,
                    required=True,
                    label_visibility="collapsed",
                    wrap=True,
                    key=key,
                )
        st.markdown(exhibit.text)
        with st.container(horizontal=True, vertical_alignment="center", key="task"):
            st.markdown(f"**Try:** {exhibit.task}", width="stretch")
            st.button(
                "Set it up again",
                type="tertiary",
                on_click=state.close_side_workspace,
                args=(LESSON,),
            )
            if following := IN_ORDER[IN_ORDER.index((title, name)) + 1 :]:
                st.button("**Next →**", type="tertiary", on_click=_open, args=following[0])
    if exhibit.formula:
        st.sidebar.latex(exhibit.formula)
    return exhibit


def _open(title: str, name: str) -> None:
    state.set_widget(LESSON, title)
    state.set_widget(f"part-{title}", name)


def workspace_for(exhibit: Exhibit) -> Workspace:
    """Apart from the person's own, so that no lesson touches their drawing."""
    return state.side_workspace(
        LESSON,
        exhibit,
        lambda: replace(exhibit.scene(), layers=exhibit.layers, diagnosed=exhibit.diagnosed),
    )


def show_chart(exhibit: Exhibit, workspace: Workspace) -> None:
    if exhibit.chart is None:
        return
    with st.sidebar:
        wait_for_engine()
        # Imported here, so that lessons without a chart do not wait for scikit-learn.
        from kmeans_ui.charts.lessons import CHARTS

        title, draw = CHARTS[exhibit.chart]
        scene = exhibit.scene()
        st.subheader(title, anchor=False)
        show(
            workspace.remember(exhibit.chart, lambda: draw(scene.dataset, scene.settings.k)),
            "lesson-chart",
            title,
        )
