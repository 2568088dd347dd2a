"""The parts of the Learn page."""

from dataclasses import replace

import streamlit as st

from kmeans_ui import state
from kmeans_ui.charts.base import show
from kmeans_ui.lessons import LESSONS, Exhibit, Lesson
from kmeans_ui.warming import wait_for_engine
from kmeans_ui.workspace import Workspace

LESSON = "lesson"


def choose_lesson() -> Lesson:
    titles = {
        f"{number}. {lesson.title}": lesson for number, lesson in enumerate(LESSONS.values(), 1)
    }
    # Escaped, or Markdown would make each label a list.
    title = st.sidebar.radio(
        "Lesson",
        titles,
        format_func=lambda text: text.replace(".", r"\.", 1),
        key="lesson",
        persist_state="session",
    )
    lesson = titles[title]
    if lesson.formula:
        st.sidebar.latex(lesson.formula)
    return lesson


def show_text(lesson: Lesson) -> Exhibit:
    name: str | None = next(iter(lesson.exhibits))
    with st.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.header(lesson.title, anchor=False, width="content")
            if len(lesson.exhibits) > 1:
                name = st.segmented_control(
                    "Part",
                    lesson.exhibits,
                    default=name,
                    required=True,
                    label_visibility="collapsed",
                    wrap=True,
                    key=f"part-{lesson.title}",
                )
        exhibit = lesson.exhibits[name or ""]
        st.markdown(exhibit.text)
        with st.container(horizontal=True, vertical_alignment="center", key="task"):
            st.markdown(f"**Try:** {exhibit.task}", width="stretch")
            st.button(
                "Set it up again",
                type="tertiary",
                on_click=state.close_side_workspace,
                args=(LESSON,),
            )
    return exhibit


def workspace_for(exhibit: Exhibit) -> Workspace:
    """Apart from the person's own, so that no lesson touches their drawing."""
    return state.side_workspace(
        LESSON, exhibit, lambda: replace(exhibit.scene(), layers=exhibit.layers)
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
