"""The top of the Starts page: the points that it works on, the diagnosis, the choice of view."""

import streamlit as st

from kmeans_ui import state
from kmeans_ui.diagnosing import describe_diagnosis
from kmeans_ui.page import stop_if
from kmeans_ui.runs import data_problem
from kmeans_ui.sampling import drawn_rows
from kmeans_ui.scene import Scene
from kmeans_ui.sections.replaying import Replay
from kmeans_ui.workspace import Workspace

RACE, MAP = "Race of the starts", "Map of starts"
MOST_POINTS = 5000


def sampled(workspace: Workspace) -> Workspace:
    """The scene that the page works on: the person's own, or one of a sample of its points."""
    scene = workspace.scene
    stop_if(workspace.runs.problem)
    if len(scene.dataset) <= MOST_POINTS:
        return workspace
    st.caption(
        f"All runs here are on a fixed sample of {MOST_POINTS:,} of {len(scene.dataset):,} points."
    )

    def subset() -> Scene:
        sample = scene.dataset.subset(drawn_rows(scene.dataset, MOST_POINTS))
        return Scene(scene.settings, sample, start=workspace.runs.start)

    small = state.side_workspace("sample", scene.revision, subset)
    stop_if(data_problem(small.scene.dataset.points, scene.settings.k))
    return small


def show_diagnosis(workspace: Workspace, replay: Replay) -> None:
    runs = workspace.runs
    if (found := describe_diagnosis(workspace, runs.resumed is not None)) and runs.current:
        sentence = found["sentence"].replace("This run", "The playground's run")
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"**{sentence}**", width="stretch")
            label = "Replay and repair" if found["stuck"] else "Replay"
            st.button(
                label, on_click=replay, args=(runs.current.start.centers, "as on the playground")
            )


def choose_view() -> str:
    state.widget_default("starts-view", RACE)
    view = st.segmented_control(
        "View",
        [RACE, MAP],
        key="starts-view",
        required=True,
        label_visibility="collapsed",
        persist_state="session",
    )
    return view or RACE
