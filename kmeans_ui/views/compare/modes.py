"""The choice between the Compare page's four comparisons."""

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.address import keep_in_address
from kmeans_ui.shell.question import name_the_view, show_question

SAME_START, MIXTURE = "Same start", "Gaussian mixture"
OWN_WAY, WRONG_TOOL = "Each its own way", "When k-means is the wrong tool"
IN_ADDRESS = {
    "same-start": SAME_START,
    "own-way": OWN_WAY,
    "mixture": MIXTURE,
    "wrong-tool": WRONG_TOOL,
}
QUESTIONS = {
    SAME_START: "Does scikit-learn take the same steps as our k-means?",
    OWN_WAY: "Do our k-means and scikit-learn's find equally good clusters?",
    MIXTURE: "What changes if a point can belong partly to several clusters?",
    WRONG_TOOL: "Would another algorithm suit these points better?",
}
MODE = "compare-mode"


def follow_address() -> None:
    """Switch to the comparison that the address names, or name the one on show there."""
    keep_in_address("view", MODE, IN_ADDRESS)


def settings_in_use() -> tuple[str, ...]:
    """Which of k and the start the sidebar shows."""
    return ("k", "init") if session.widget_value(MODE) in (SAME_START, MIXTURE) else ("k",)


def choose_mode(workspace: Workspace) -> str:
    """Draw the switch and its question, and return the comparison that is chosen."""
    with st.container(gap="xsmall"):
        mode = st.segmented_control(
            "Comparison",
            list(QUESTIONS),
            key=MODE,
            required=True,
            label_visibility="collapsed",
            persist_state="session",
            wrap=True,
        )
        show_question(QUESTIONS[mode or SAME_START], name_the_view(workspace.scene))
    return mode or SAME_START
