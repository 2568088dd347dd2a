"""The Python round the kernels: it makes room for their results, and spreads them over threads."""

import numpy as np

from kmeans_core.arrays import Floats, Ints
from kmeans_core.engine import distances, lloyd
from kmeans_core.engine.ends import Ends, room_for_ends
from kmeans_core.engine.index import build_index
from kmeans_core.engine.initializers import pick_rows
from kmeans_core.engine.inputs import locked
from kmeans_core.engine.layout import Index, State, new_state
from kmeans_core.threads import parallel_map, spans

# For each kind of work, the number of rows that makes it worth handing to another thread.
ROWS_PER_COPY_TASK = 250_000
ROWS_PER_SEARCH_TASK = 25_000
ROWS_PER_RUN_TASK = 20_000


class CompiledRuns:
    """A `Runs` on the kernels."""

    def __init__(self, X: Floats, weights: Floats) -> None:
        self._index = build_index(X, weights)
        has_tree = len(self._index.nodes) > 0
        self._converge = lloyd.converge_by_tree if has_tree else lloyd.converge_by_bounds

    def run_one(self, start: Floats, max_iter: int, settled: float) -> tuple[Ends, Ints]:
        state, ends = new_state(self._index, len(start)), room_for_ends(start[None])
        self._converge(self._index, state, max_iter, settled, ends)
        return ends, labels_of(self._index, state)

    def run_each(self, starts: Floats, max_iter: int, settled: float) -> Ends:
        n_runs, k, _ = starts.shape
        index, ends = self._index, room_for_ends(starts)

        def run(span: tuple[int, int]) -> None:
            self._converge(index, new_state(index, k), max_iter, settled, ends.part(*span))

        parallel_map(run, spans(n_runs, max(1, ROWS_PER_RUN_TASK // len(index.points))))
        return ends


def pick_each(
    X: Floats, weights: Floats, power: float, all_draws: list[Floats]
) -> list[tuple[Ints, Ints]]:
    """For each start's draws (k, candidates): the rows picked, and the candidates drawn."""

    def pick(draws: Floats) -> tuple[Ints, Ints]:
        drawn = np.zeros(draws.shape, np.int64)
        return pick_rows(X, weights, power, draws, drawn), drawn

    if not all_draws or len(X) * len(all_draws[0]) < ROWS_PER_SEARCH_TASK:
        return [pick(draws) for draws in all_draws]
    return parallel_map(pick, all_draws)


def labels_of(index: Index, state: State) -> Ints:
    """The run's labels, in the order of the rows of X."""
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

    def search(span: tuple[int, int]) -> None:
        part = slice(*span)
        distances.find_nearest(points[part], fixed, labels[part], squares[part])

    parallel_map(search, spans(len(X), ROWS_PER_SEARCH_TASK))
    return labels, squares
