"""The kernels, in groups that compile apart from each other, and which of them are loaded."""

import threading
from collections.abc import Iterable
from contextlib import nullcontext, suppress
from enum import Enum

import numpy as np

from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common.arrays import read_only
from kmeans_core.common.fallbacks import warn_once
from kmeans_core.common.matrices import Matrix
from kmeans_core.engine.shared.inputs import NO_WEIGHTS, has_tree, locked

ENGINE_READY = threading.Event()
"""Set once every group is loaded."""
NUMBA_HAS_FAILED = threading.Event()
"""Set once it is clear that no more can be."""


class KernelGroup(Enum):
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
    CSV_LINES = "lines of CSV"
    PRICES = "assignment under bounds on the sizes"


LOADED: set[KernelGroup] = set()


def runs_for(X: Matrix) -> KernelGroup:
    """The group that makes whole runs on X."""
    return KernelGroup.TREE_RUNS if has_tree(X) else KernelGroup.BOUNDS_RUNS


def for_tracing(X: Matrix) -> tuple[KernelGroup, ...]:
    """What `trace` needs on X."""
    return KernelGroup.TREE_STEPS if has_tree(X) else KernelGroup.BOUNDS_STEPS, KernelGroup.PICKS


def for_searching(X: Matrix) -> tuple[KernelGroup, ...]:
    """What restarts, breathing and the thorough search need on X."""
    return runs_for(X), KernelGroup.PICKS, KernelGroup.NEAREST, KernelGroup.DISTANCES


def silhouettes_for(X: Matrix) -> KernelGroup:
    """The group that measures silhouettes on X."""
    return KernelGroup.SILHOUETTE if has_tree(X) else KernelGroup.WIDE_SILHOUETTE


def are_loaded(groups: Iterable[KernelGroup]) -> bool:
    """Whether all of these can be used without a wait."""
    return LOADED.issuperset(groups)


def still_to_load(groups: Iterable[KernelGroup]) -> list[KernelGroup]:
    """Those of the `groups` that are worth waiting for."""
    return [] if NUMBA_HAS_FAILED.is_set() else [group for group in groups if group not in LOADED]


def load(groups: Iterable[KernelGroup], may_compile: bool) -> None:
    """Load these groups from the cache. One that is not there is compiled, or else left out.

    Every kernel is first used in here. So this is where it shows if Numba is not installed, or has
    changed one of the private parts that the kernels lean on. NumPy then does their work.
    """
    if NUMBA_HAS_FAILED.is_set():
        return
    try:
        _load(groups, may_compile)
    except MemoryError:
        raise
    except Exception as error:
        NUMBA_HAS_FAILED.set()
        warn_once("Numba", "k-means runs in NumPy instead, which is slower.", error)
    if len(LOADED) == len(KernelGroup):
        ENGINE_READY.set()


def _load(groups: Iterable[KernelGroup], may_compile: bool) -> None:
    from kmeans_core.engine.compiled.tools.cache import NotCompiled, never_compiling

    for group in still_to_load(groups):
        with suppress(NotCompiled), nullcontext() if may_compile else never_compiling():
            _use_once(group)
            LOADED.add(group)


def _use_once(group: KernelGroup) -> None:
    """Numba loads a kernel at its first call, for the types of that call's arguments."""
    from kmeans_core.engine.compiled import csv_cells, merged_rows, runs
    from kmeans_core.engine.compiled.bounded import calls as bounded
    from kmeans_core.engine.compiled.seeding import starts
    from kmeans_core.engine.compiled.stepper import CompiledStepper
    from kmeans_core.engine.compiled.two_columns.silhouette import silhouettes
    from kmeans_core.engine.compiled.wide_silhouette import wide_silhouettes

    X = locked(np.eye(3, 3 if group in (KernelGroup.BOUNDS_STEPS, KernelGroup.BOUNDS_RUNS) else 2))
    match group:
        case KernelGroup.TREE_STEPS | KernelGroup.BOUNDS_STEPS:
            stepper = CompiledStepper(X, X[:2])
            stepper.update()
            stepper.totals()
        case KernelGroup.TREE_RUNS | KernelGroup.BOUNDS_RUNS:
            runs.CompiledRuns(X, NO_WEIGHTS).run_one(X[:2], 1, 0.0)
            if group is KernelGroup.BOUNDS_RUNS:
                merged_rows.distinct_rows(X)
        case KernelGroup.PICKS:
            starts.pick_each(X, NO_WEIGHTS, 2.0, [np.zeros((2, 1))])
        case KernelGroup.NEAREST:
            runs.find_nearest(X, X)
        case KernelGroup.DISTANCES:
            runs.measure_all(X, X, take_roots=True)
        case KernelGroup.LABELS:
            runs.find_labels(X, X)
        case KernelGroup.SILHOUETTE:
            points, numbers = np.eye(2), np.arange(3, dtype=np.int64)
            silhouettes(points, numbers, points, points, numbers[:2], np.ones(2, bool))
        case KernelGroup.WIDE_SILHOUETTE:
            rows = np.arange(2, dtype=np.int64)
            wide_silhouettes(X, [rows[:1], rows[1:]], rows, rows, np.ones(2, bool))
        case KernelGroup.CSV_LINES:
            columns, nothing = np.zeros((0, 2), np.int64), np.zeros((0, 0))
            csv_cells.are_short(nothing)
            csv_cells.lines_of(columns, nothing, np.zeros(1, np.int64), np.zeros(0, np.uint8), "\n")
        case KernelGroup.PRICES:
            ones, prices = np.ones(3, np.int64), np.array([0.0, 0, 9])
            labels = bounded.balance(
                X, X, read_only(ones.copy()), Bounds(ones, ones), prices
            ).labels
            bounded.own_squares(X, bounded.means(X, NO_WEIGHTS, labels, X), labels)
