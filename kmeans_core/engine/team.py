"""The half steps without a tree, as tasks on a board, so that threads can share one run."""

import numpy as np

from kmeans_core.arrays import Floats, Whole
from kmeans_core.engine.board import FIRST, HELP, KIND, POSTED, post, serve, team_size
from kmeans_core.engine.hamerly import count_blocks, label_blocks, prepare
from kmeans_core.engine.jit import kernel, template
from kmeans_core.engine.lanes import count_bits
from kmeans_core.engine.layout import Index, State
from kmeans_core.engine.totals import measure_inertia, tally_moves

LABEL, TALLY, MEASURE = range(3)
"""The kinds of task. The first is shared by blocks of points, and the others by clusters."""


@template
def assign_by_bounds(index: Index, state: State) -> int:
    """Bring the labels and sums up to date with the centres, and count the changes."""
    work(index, state, np.int64(LABEL))
    changed = 0
    for moved in state.moved:
        changed += count_bits(moved)
    if changed:
        work(index, state, np.int64(TALLY))
    return changed


@template
def inertia_by_team(index: Index, state: State) -> Floats:
    """The WCSS of each cluster."""
    work(index, state, np.int64(MEASURE))
    return state.inertia


@kernel
def work(index: Index, state: State, role: Whole) -> None:
    """Lead the tasks of one kind to their end, or HELP for as long as tasks keep coming.

    This is one kernel and not four, because each would compile all that it calls once more.
    """
    board = state.board
    if role == LABEL:
        prepare(index, state)
        post(board, role, count_blocks(index, state))
    elif role != HELP:
        # Each part looks at every point to find its own, so there are no more parts than threads.
        post(board, role, min(team_size(board), len(state.centers)))
    serve(board, _do, (index, state), role == HELP)


@template
def _do(run: tuple[Index, State], task: int) -> int:
    index, state = run
    board, k = state.board, len(state.centers)
    if board[KIND] == LABEL:
        return label_blocks(index, state, task)
    n_parts = board[POSTED] - board[FIRST]
    first, last = k * task // n_parts, k * (task + 1) // n_parts
    if board[KIND] == TALLY:
        tally_moves(index, state, first, last)
    else:
        measure_inertia(index, state, first, last)
    return 1
