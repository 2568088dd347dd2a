"""The kernels in groups that compile apart from each other, and which of them are loaded."""

import threading
from collections.abc import Iterable
from contextlib import nullcontext
from enum import Enum

import numpy as np

from kmeans_core.arrays import Floats
from kmeans_core.engine.inputs import NO_WEIGHTS, locked

ENGINE_READY = threading.Event()
"""Set once every part is loaded."""


class Part(Enum):
    """The kernels for one kind of work. Listed in the order in which the app needs them."""

    TREE_STEPS = "half steps in 1 or 2 columns"
    TREE_RUNS = "whole runs in 1 or 2 columns"
    PICKS = "starts that pick points by distance"
    NEAREST = "nearest centres"
    SILHOUETTE = "silhouettes"
    BOUNDS_STEPS = "half steps in more columns"
    BOUNDS_RUNS = "whole runs in more columns"


LOADED: set[Part] = set()


def runs_for(X: Floats) -> Part:
    """The part that makes whole runs on X."""
    return Part.TREE_RUNS if X.shape[1] <= 2 else Part.BOUNDS_RUNS


def for_tracing(X: Floats) -> tuple[Part, ...]:
    """What `trace` needs on X."""
    return Part.TREE_STEPS if X.shape[1] <= 2 else Part.BOUNDS_STEPS, Part.PICKS


def for_searching(X: Floats) -> tuple[Part, ...]:
    """What restarts and breathing need on X."""
    return runs_for(X), Part.PICKS, Part.NEAREST


def are_loaded(parts: Iterable[Part]) -> bool:
    """Whether all of these can be used without a wait."""
    return LOADED.issuperset(parts)


def load(parts: Iterable[Part], may_compile: bool) -> None:
    """Load these parts from the cache. One that is not there is compiled, or else left out."""
    from kmeans_core.engine.cache import NotCompiled, never_compiling

    for part in parts:
        try:
            with nullcontext() if may_compile else never_compiling():
                _use_once(part)
        except NotCompiled:
            continue
        LOADED.add(part)
    if len(LOADED) == len(Part):
        ENGINE_READY.set()


def _use_once(part: Part) -> None:
    """Numba loads a kernel at its first call, for the types of that call's arguments."""
    from kmeans_core.engine import compiled
    from kmeans_core.engine.silhouette import silhouettes
    from kmeans_core.engine.stepper import CompiledStepper

    X = locked(np.eye(3, 3 if part in (Part.BOUNDS_STEPS, Part.BOUNDS_RUNS) else 2))
    match part:
        case Part.TREE_STEPS | Part.BOUNDS_STEPS:
            stepper = CompiledStepper(X, X[:2])
            stepper.update()
            stepper.totals()
        case Part.TREE_RUNS | Part.BOUNDS_RUNS:
            compiled.CompiledRuns(X, NO_WEIGHTS).run_one(X[:2], 1, 0.0)
        case Part.PICKS:
            compiled.pick_each(X, NO_WEIGHTS, 2.0, [np.zeros((2, 1))])
        case Part.NEAREST:
            compiled.find_nearest(X, X)
        case Part.SILHOUETTE:
            points, numbers = np.eye(2), np.arange(3, dtype=np.int64)
            silhouettes(points, numbers, points, points, numbers[:2], np.ones(2, bool))
