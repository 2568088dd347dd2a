"""The exhibit on show: choosing it, its text and task, and its own workspace."""

import streamlit as st

from kmeans_ui.lessons import LESSONS, Exhibit
from kmeans_ui.presentation import words
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.address import keep_in_address
from kmeans_ui.shell.question import show_question

LESSON = "lesson"
# The full stop is escaped, or Markdown would make each label a list.
TITLES = {rf"{n}\. {lesson.title}": lesson for n, lesson in enumerate(LESSONS.values(), 1)}
IN_ORDER = [(title, name) for title, lesson in TITLES.items() for name in lesson.exhibits]


def choose_exhibit() -> Exhibit:
    """Draw the list of lessons and the text of the chosen exhibit, and return that exhibit."""
    keep_in_address("lesson", LESSON, dict(zip(LESSONS, TITLES, strict=True)), always=True)
    title = st.sidebar.radio("Lesson", TITLES, key=LESSON, persist_state="session")
    lesson, key = TITLES[title], f"part-{title}"
    keep_in_address("part", key, lesson.addresses)
    name = session.widget_value(key)
    exhibit = lesson.exhibits[name]
    with st.container(gap="xsmall"):
        # Only here, since later lessons need the height and have a title that says as much.
        if (title, name) == IN_ORDER[0]:
            show_question(words.LEARN_QUESTION, words.about_the_lessons(len(LESSONS)))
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
                    persist_state="session",
                )
        st.markdown(exhibit.text)
        with st.container(horizontal=True, vertical_alignment="center", key="task"):
            st.markdown(f"**Try:** {exhibit.task}", width="stretch")
            st.button(
                words.SET_UP_AGAIN,
                type="tertiary",
                on_click=session.close_side_workspace,
                args=(LESSON,),
            )
            following = IN_ORDER.index((title, name)) + 1
            if following < len(IN_ORDER):
                st.button("**Next →**", type="tertiary", on_click=_open, args=IN_ORDER[following])
    if exhibit.formula:
        st.sidebar.latex(exhibit.formula)
    return exhibit


def _open(title: str, name: str) -> None:
    session.set_widget(LESSON, title)
    session.set_widget(f"part-{title}", name)


def workspace_for(exhibit: Exhibit) -> Workspace:
    """The exhibit's workspace. It is not the person's own, so no lesson touches their drawing."""
    return session.side_workspace(LESSON, exhibit, exhibit.set_up)
