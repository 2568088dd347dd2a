"""The line at the top of the Starts page, on how the playground's own run did."""

import streamlit as st

from kmeans_ui.presentation.narration import describe_outcome
from kmeans_ui.scene.diagnosis import diagnose_run, is_proven
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.starts.replay import Replay


def show_diagnosis(workspace: Workspace, replay: Replay) -> None:
    """Compare the scene's run with the best found, and offer to replay it."""
    run = workspace.runs.current
    if run is None:
        return
    found, best_wcss = diagnose_run(workspace, run)
    sentence = describe_outcome(found, best_wcss, "The playground's run", is_proven(workspace))
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.markdown(f"**{sentence}**", width="stretch")
        label = "Replay and repair" if found.is_stuck else "Replay"
        st.button(label, on_click=replay, args=(run.start.centers, "as on the playground"))
