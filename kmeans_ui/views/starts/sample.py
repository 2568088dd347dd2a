"""The points that the race and the map run on."""

import streamlit as st

from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.scene import Scene
from kmeans_ui.scene.playhead import FixedStart, Resumed
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.shell.page import require_points

MOST_POINTS = 5000


def sampled(workspace: Workspace) -> Workspace:
    """The scene that the page works on: the person's own, or one of a sample of its points."""
    scene = workspace.scene
    if len(scene.dataset) <= MOST_POINTS:
        wait_to_search(scene.dataset.points)
        return workspace
    st.caption(
        f"The runs below are on a fixed sample of {MOST_POINTS:,} of {len(scene.dataset):,} points."
    )

    def subset() -> Scene:
        sample = scene.dataset.subset(drawn_rows(scene.dataset, MOST_POINTS))
        runs = workspace.runs
        assert runs.current is not None
        # Carrying on from the end of the person's run gives the clusters their colours there.
        end = Resumed(runs.current.changes[-1].centers, 0)
        return Scene(scene.settings, sample, fixed_start=FixedStart(runs.start), playhead=end)

    small = session.side_workspace("sample", scene.revision, subset)
    require_points(small.scene.dataset.points, scene.settings.k)
    wait_to_search(small.scene.dataset.points)
    return small
