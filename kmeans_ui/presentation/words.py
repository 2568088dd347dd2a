"""What the app and the static site both say round the stage. Longer ones are Markdown."""

from kmeans_ui.presentation.working import MOST_POINTS

TITLE = "k-means playground"

PLAYGROUND_QUESTION = "How does k-means find groups?"
PURPOSE = "It sorts things that are alike, such as customers or colours, into k clusters."
START_HERE = "New to k-means? Start here"
MORE_SETTINGS = "Seeds and stopping"
EDIT_GROUPS = "Edit the groups"
EDITED = "Edited by hand."
DISCARD = "Discard the edits"

LEARN_QUESTION = "How does k-means work, and when does it fail?"
SET_UP_AGAIN = "Set it up again"

TYPED_POINTS = "Points that you type"
EDIT_POINTS = "Edit the points"
TYPING_TITLE = "Type the points in"
POINTS_HINT = f"Up to {MOST_POINTS}, with names or without. For one column: 2, 4, 10, 12."
CENTROIDS = "Starting centroids"
CENTROIDS_HINT = "Points' names, or places such as (2, 10), (5, 8). If none, the sidebar's start."
USE_POINTS = "Use these points"
NEW_EXERCISE = "New exercise"
HOLD_BACK = "Hold back the working until each step is answered"

SHARE_TITLE = "Share, save or open"
SCENE_FILE = "Scene file"
OPEN_FILE = "Open a scene file"
NO_ROOM_IN_A_LINK = "These points do not fit in a link. Send the playground's scene file instead."


def about_the_lessons(count: int) -> str:
    """What follows the Learn page's question."""
    return f"{count} short lessons, each with something to try."


def about_the_start(note: str) -> str:
    """Says that the centroids do not start as the menu has it, but as the `note` says."""
    return f"For now the centroids start {note}."
