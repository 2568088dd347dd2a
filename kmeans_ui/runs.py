"""The runs that a scene gives, or the reason why it gives none."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from kmeans_core import Trace, trace
from kmeans_core.arrays import Floats
from kmeans_core.tracing import LARGE
from kmeans_core.validation import count_distinct
from kmeans_core.warming import ENGINE_READY
from kmeans_ui.formatting import count_of
from kmeans_ui.scene import Scene
from kmeans_ui.settings import BY_HAND


@dataclass(frozen=True, eq=False)
class Runs:
    start: Floats
    """The starting centres so far: fewer than k while they are being placed."""
    fresh: Trace | None = None
    resumed: Trace | None = None
    problem: str | None = None
    moves: tuple[str, ...] = ()
    """If `resumed` is a repair, what each of its steps does."""

    @property
    def current(self) -> Trace | None:
        return self.resumed or self.fresh


def same_runs(scene: Scene, other: Scene) -> bool:
    shared = (
        scene.dataset is other.dataset,
        scene.start is other.start,
        scene.resume is other.resume,
    )
    return all(shared) and (scene.settings, scene.repair_to) == (other.settings, other.repair_to)


def compute_runs(scene: Scene) -> Runs:
    settings, points = scene.settings, scene.dataset.points
    placed = np.empty((0, points.shape[1])) if scene.start is None else scene.start
    if settings.init == BY_HAND and len(placed) < settings.k:
        ask = f"Click the plot to place centroid {len(placed) + 1} of {settings.k}."
        cannot = "Centroids can be placed by hand only on two columns. Choose another start."
        return Runs(placed, problem=ask if points.shape[1] == 2 else cannot)
    if problem := data_problem(points, settings.k):
        return Runs(placed, problem=problem)

    def run_from(init: str | Floats) -> Trace:
        # Until the engine is compiled, seconds of NumPy beat half a minute of waiting for it.
        patient = ENGINE_READY.is_set() or points.size * (settings.k + 10) > 10 * LARGE
        stopping = settings.max_iter, settings.tol
        engine: Literal["auto", "readable"] = "auto" if patient else "readable"
        return trace(points, settings.k, init, *stopping, settings.seed, engine=engine)

    fresh = run_from(settings.init if scene.start is None else scene.start)
    if scene.resume is not None and scene.repair_to is not None:
        from kmeans_core.starts.repair import repair

        mended, moves = repair(points, scene.resume, scene.repair_to)
        return Runs(fresh.start.centers, fresh, mended, moves=tuple(moves))
    resumed = None if scene.resume is None else run_from(scene.resume)
    return Runs(fresh.start.centers, fresh, resumed)


def data_problem(points: Floats, k: int) -> str | None:
    """A sentence saying what to do, if these points cannot make k clusters."""
    if len(points) == 0:
        return "There are no points yet. Click the plot to add some, or choose data or a file."
    distinct = count_distinct(points, k)
    if distinct == k:
        return None
    if distinct == len(points):
        found = f"There {'is' if distinct == 1 else 'are'} only {count_of(distinct, 'point')}"
    elif distinct == 1:
        found = f"All {len(points):,} points are in the same place"
    else:
        found = f"The {len(points):,} points lie in only {distinct} different places"
    return f"{found}, too few for {k} clusters. Add points, or lower k to {distinct}."
