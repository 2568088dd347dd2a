"""The Python round the kernels: it makes room for their results, and spreads them over threads."""

from collections.abc import Callable

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.engine.compiled import lloyd
from kmeans_core.engine.compiled.arithmetic import distances, float32_screen
from kmeans_core.engine.compiled.arithmetic.layout import Index, State, new_rough_centers, new_state
from kmeans_core.engine.compiled.arithmetic.tiles import frame_of
from kmeans_core.engine.compiled.index import build_index
from kmeans_core.engine.compiled.many_columns import half_steps, nearest_labels
from kmeans_core.engine.compiled.tools.task_queue import HELP
from kmeans_core.engine.compiled.tools.work_sharing import (
    COPY_WORK,
    Result,
    exact_work,
    is_one_stint,
    share_out,
    stints,
    with_helpers,
)
from kmeans_core.engine.shared.inputs import locked
from kmeans_core.engine.shared.results import Ends, room_for_ends

# For each kind of work, the number of rows that makes it worth handing to another thread.
ROWS_PER_COPY_TASK = 250_000
ROWS_PER_RUN_TASK = 20_000


class CompiledRuns:
    """A `Runs` on the kernels. Unless it `refills`, a run breaks off at an empty cluster."""

    def __init__(self, X: Floats, weights: Floats, refills: bool = True) -> None:
        self._index = build_index(X, weights)._replace(refills=refills)

    def _converge(self, state: State, max_iter: int, settled: float, ends: Ends) -> None:
        index = self._index
        converge = lloyd.converge_by_tree if len(index.nodes) else lloyd.converge_by_bounds

        def lead() -> None:
            for stint in stints(max_iter, _step_work(index, len(state.centers))):
                if converge(index, state, max_iter, settled, ends, stint):
                    return

        on_all_cores(index, state, lead)

    def run_one(self, start: Floats, max_iter: int, settled: float) -> tuple[Ends, Ints]:
        state, ends = new_state(self._index, len(start)), room_for_ends(start[None])
        self._converge(state, max_iter, settled, ends)
        return ends, labels_of(self._index, state)

    def run_each(self, starts: Floats, max_iter: int, settled: float) -> Ends:
        n_runs, k, _ = starts.shape
        index, ends = self._index, room_for_ends(starts)

        def run(span: tuple[int, int]) -> None:
            self._converge(new_state(index, k), max_iter, settled, ends.part(*span))

        are_brief = is_one_stint(max_iter, _step_work(index, k))
        at_once = ROWS_PER_RUN_TASK // len(index.points) if are_brief else 1
        parallel_map(run, spans(n_runs, max(1, at_once)))
        return ends


def on_all_cores(index: Index, state: State, lead: Callable[[], Result]) -> Result:
    """Call `lead`, with helpers for its tasks. A step on a tree is too short to share."""
    if len(index.nodes):
        return lead()
    work = _step_work(index, len(state.centers))
    return with_helpers(state.queue, lead, lambda: half_steps.work(index, state, HELP), work)


def _step_work(index: Index, k: int) -> int:
    n, d = index.points.shape
    # Keeping the two least scores costs as much as a few more features, and the slack as much as
    # a few more centres.
    return int(n * (d + 4) * (k + 8))


def labels_of(index: Index, state: State) -> Ints:
    """The run's labels, in the order of the rows of X."""
    if len(index.nodes) == 0:
        return state.labels.copy()
    labels = np.empty(len(state.labels), np.int32)
    parallel_map(
        lambda span: lloyd.labels_by_row(index, state, labels, *span),
        spans(len(labels), ROWS_PER_COPY_TASK),
    )
    return labels


def find_nearest(X: Floats, centers: Floats) -> tuple[Ints, Floats]:
    """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
    points, fixed = locked(X), locked(centers)
    labels, squares = np.empty(len(X), np.int32), np.empty((len(X), 2))

    def search(first: int, last: int) -> None:
        part = slice(first, last)
        distances.find_nearest(points[part], fixed, labels[part], squares[part])

    share_out(search, len(X), exact_work(X, centers))
    return labels, squares


def measure_all(X: Floats, centers: Floats, take_roots: bool) -> Floats:
    """(n, k) each row's squared distance to each centre, or its root."""
    points, fixed, out = locked(X), locked(centers), np.empty((len(X), len(centers)))

    def measure(first: int, last: int) -> None:
        distances.measure_all(points[first:last], fixed, take_roots, out[first:last])

    share_out(measure, len(X), exact_work(X, centers))
    return out


def find_labels(X: Floats, centers: Floats) -> Ints:
    """Each row's nearest centre."""
    points, fixed, labels = locked(X), np.array(centers, order="C"), np.empty(len(X), np.int32)
    frame, rough = frame_of(X), new_rough_centers(*centers.shape)
    float32_screen.round_centers(fixed, frame, rough)

    def search(first: int, last: int) -> None:
        nearest_labels.find_labels(points[first:last], fixed, frame, rough, labels[first:last])

    share_out(search, len(X), len(X) * (X.shape[1] + 4) * (COPY_WORK + len(centers)))
    return labels
