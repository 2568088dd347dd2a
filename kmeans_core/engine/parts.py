"""The kernels in groups that compile apart from each other, and which of them are loaded."""

import threading
from collections.abc import Iterable
from contextlib import nullcontext
from enum import Enum

import numpy as np

from kmeans_core.arrays import Floats
from kmeans_core.engine.inputs import NO_WEIGHTS, has_tree, locked

ENGINE_READY = threading.Event()
"""Set once every part is loaded."""


class Part(Enum):
    """The kernels for one kind of work. Listed in the order in which the app needs them."""

    TREE_STEPS = "half steps in 1 or 2 columns"
    TREE_RUNS = "whole runs in 1 or 2 columns"
    PICKS = "starts that pick points by distance"
    NEAREST = "nearest centres"
    DISTANCES = "distances to all centres"
    SILHOUETTE = "silhouettes in 1 or 2 columns"
    BOUNDS_STEPS = "half steps in more columns"
    BOUNDS_RUNS = "whole runs in more columns"
    WIDE_SILHOUETTE = "silhouettes in more columns"
    LABELS = "nearest centres in more columns, without their distances"


LOADED: set[Part] = set()


def runs_for(X: Floats) -> Part:
    """The part that makes whole runs on X."""
    return Part.TREE_RUNS if has_tree(X) else Part.BOUNDS_RUNS


def for_tracing(X: Floats) -> tuple[Part, ...]:
    """What `trace` needs on X."""
    return Part.TREE_STEPS if has_tree(X) else Part.BOUNDS_STEPS, Part.PICKS


def for_searching(X: Floats) -> tuple[Part, ...]:
    """What restarts, breathing and the thorough search need on X."""
    return runs_for(X), Part.PICKS, Part.NEAREST, Part.DISTANCES


def silhouettes_for(X: Floats) -> Part:
    """The part that measures silhouettes on X."""
    return Part.SILHOUETTE if has_tree(X) else Part.WIDE_SILHOUETTE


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
    from kmeans_core.engine import compiled, merged, picking
    from kmeans_core.engine.silhouette import silhouettes
    from kmeans_core.engine.stepper import CompiledStepper
    from kmeans_core.engine.wide_silhouette import wide_silhouettes

    X = locked(np.eye(3, 3 if part in (Part.BOUNDS_STEPS, Part.BOUNDS_RUNS) else 2))
    match part:
        case Part.TREE_STEPS | Part.BOUNDS_STEPS:
            stepper = CompiledStepper(X, X[:2])
            stepper.update()
            stepper.totals()
        case Part.TREE_RUNS | Part.BOUNDS_RUNS:
            compiled.CompiledRuns(X, NO_WEIGHTS).run_one(X[:2], 1, 0.0)
            if part is Part.BOUNDS_RUNS:
                merged.distinct_rows(X)
        case Part.PICKS:
            picking.pick_each(X, NO_WEIGHTS, 2.0, [np.zeros((2, 1))])
        case Part.NEAREST:
            compiled.find_nearest(X, X)
        case Part.DISTANCES:
            compiled.measure_all(X, X, take_roots=True)
        case Part.LABELS:
            compiled.find_labels(X, X)
        case Part.SILHOUETTE:
            points, numbers = np.eye(2), np.arange(3, dtype=np.int64)
            silhouettes(points, numbers, points, points, numbers[:2], np.ones(2, bool))
        case Part.WIDE_SILHOUETTE:
            rows = np.arange(2, dtype=np.int64)
            wide_silhouettes(X, [rows[:1], rows[1:]], rows, rows, np.ones(2, bool))
