"""The runs that a scene gives, or the reason why it gives none."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from kmeans_core import Trace, trace
from kmeans_core.common.arrays import Floats
from kmeans_core.engine.loading.kernel_groups import are_loaded, for_tracing
from kmeans_core.engine.shared.inputs import is_small
from kmeans_core.experiments.starts.repair import repair
from kmeans_core.fitting.even_tracing import trace_even
from kmeans_core.fitting.tracing import LARGE, work_of
from kmeans_ui.presentation.advice import THE_PLOT, data_problem
from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.playhead import FromStart, Playhead, Repairing, Resumed
from kmeans_ui.settings import BY_HAND

WORTH_COMPILING = 10 * LARGE
"""Up to this much work, seconds of NumPy beat waiting for the compiler."""


@dataclass(frozen=True, eq=False)
class Runs:
    """The run from a scene's start, and the one that carries on after an edit if there is one."""

    start: Floats
    """The starting centres so far: fewer than k while they are being placed."""
    fresh: Trace | None = None
    resumed: Trace | None = None
    problem: str | None = None
    """Why there is no run, and what to do about it."""
    moves: tuple[str, ...] = ()
    """If `resumed` is a repair, what each of its steps does."""

    @property
    def current(self) -> Trace | None:
        """The run that the stage opens on."""
        return self.resumed or self.fresh

    def under(self, playhead: Playhead) -> Trace | None:
        """The run in which `playhead` counts its step."""
        return self.fresh if isinstance(playhead, FromStart) else self.resumed


def same_runs(scene: Scene, other: Scene) -> bool:
    """Whether the two scenes surely give the same runs, as when only the step differs."""
    return (
        scene.dataset is other.dataset
        and scene.start is other.start
        and scene.resume is other.resume
        and scene.repair_to == other.repair_to
        and scene.settings == other.settings
        and scene.keeps_even == other.keeps_even
    )


def run_problem(scene: Scene, plot: str = THE_PLOT) -> str | None:
    """A sentence saying what to do, if the scene gives no run. `plot` names where to click."""
    settings, points = scene.settings, scene.dataset.points
    n_placed = 0 if scene.start is None else len(scene.start)
    if settings.init != BY_HAND or n_placed >= settings.k:
        return data_problem(points, settings.k, plot)
    if points.shape[1] != 2:
        return "Centroids can be placed by hand only on two columns. Choose another start."
    return f"Click {plot} to place centroid {n_placed + 1} of {settings.k}."


def needs_kernels(scene: Scene) -> bool:
    """Whether the scene is too large for the readable engine to trace."""
    points = scene.dataset.matrix
    return not is_small(points) and work_of(points, scene.settings.k) > WORTH_COMPILING


def compute_runs(scene: Scene) -> Runs:
    """Run k-means as the scene says. `Workspace.runs` keeps the result."""
    settings, points = scene.settings, scene.dataset.points
    if problem := run_problem(scene):
        placed = np.empty((0, points.shape[1])) if scene.start is None else scene.start
        return Runs(placed, problem=problem)

    def run_from(init: str | Floats) -> Trace:
        # Between small data and the largest, "auto" would wait for the compiler.
        may_choose = is_small(points) or needs_kernels(scene) or are_loaded(for_tracing(points))
        engine: Literal["auto", "readable"] = "auto" if may_choose else "readable"
        stopping = settings.max_iter, settings.tol
        run = trace(points, settings.k, init, *stopping, settings.seed, engine=engine)
        return trace_even(points, run.start, settings.max_iter) if scene.keeps_even else run

    fresh = run_from(settings.init if scene.start is None else scene.start)
    match scene.playhead:
        case FromStart():
            return Runs(fresh.start.centers, fresh)
        case Resumed(centers):
            return Runs(fresh.start.centers, fresh, run_from(centers))
        case Repairing(centers, target):
            mended, moves = repair(points, centers, target)
            return Runs(fresh.start.centers, fresh, mended, moves=tuple(moves))
