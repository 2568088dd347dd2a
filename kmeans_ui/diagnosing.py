"""The verdict on a finished run, worked out when the stage asks for it."""

from typing import Any

import numpy as np

from kmeans_core.arrays import Floats
from kmeans_ui.formatting import number, percent
from kmeans_ui.workspace import Workspace


def best_centers(workspace: Workspace) -> tuple[Floats, float]:
    """The best clustering found for the scene's points and k, and its WCSS."""
    from kmeans_core.breathing import best_found
    from kmeans_core.engine.problem import Problem

    points, k = workspace.scene.dataset.points, workspace.scene.settings.k

    def search() -> tuple[Floats, float]:
        fit = best_found(Problem(points), k, np.random.default_rng(0))
        return fit.centers, fit.inertia

    return workspace.remember(("best", k), search)


def describe_diagnosis(workspace: Workspace, resumed: bool) -> dict[str, Any] | None:
    from kmeans_core.engine.problem import Problem
    from kmeans_core.starts.diagnosis import diagnose

    run = workspace.runs.resumed if resumed else workspace.runs.fresh
    if run is None:
        return None
    centers, points = run.changes[-1].centers, workspace.scene.dataset.points
    best, least = best_centers(workspace)
    found = workspace.remember(
        ("diagnosis", centers.tobytes()), lambda: diagnose(Problem(points), centers, best)
    )
    if not found.is_stuck:
        sentence = "This run is as good as the best found in a thorough search."
    else:
        amount = f"{percent(found.excess)} " if np.isfinite(found.excess) else ""
        sentence = f"This run is {amount}above the best found, WCSS {number(least)}. "
        if found.wasted is None or found.overloaded is None:
            sentence += "No centroid is wasted, but the borders could lie better."
        else:
            sentence += f"Centroid {found.wasted + 1} is wasted, "
            sentence += f"and cluster {found.overloaded + 1} is overloaded."
    return {
        "revision": workspace.scene.revision,
        "resumed": resumed,
        "sentence": sentence,
        "best": least,
        "stuck": found.is_stuck,
        "wasted": found.wasted,
        "overloaded": found.overloaded,
    }
