"""The initialisers that pick points by distance. Given the same draws they pick the same rows.

Threads share each pass over the data by blocks of rows. Every block keeps totals of its own, which
the leader adds up in order.
"""

from typing import NamedTuple

import numpy as np

from kmeans_core.algorithm.initializers import TIE_MARGIN
from kmeans_core.common.arrays import Floats, Ints, Whole
from kmeans_core.engine.compiled.arithmetic.cluster_sums import weight_of
from kmeans_core.engine.compiled.arithmetic.distances import BLOCK
from kmeans_core.engine.compiled.arithmetic.float32_screen import round_centers
from kmeans_core.engine.compiled.arithmetic.reductions import place_of_greatest, total_of
from kmeans_core.engine.compiled.seeding.candidates import (
    TILES_PER_BLOCK,
    Shortlist,
    load_block,
    measure_every_row,
    measure_shortlist,
    note_nearest,
    screen_block,
)
from kmeans_core.engine.compiled.tools.jit import helper, kernel, summing_helper, template
from kmeans_core.engine.compiled.tools.simd import EVERY_LANE
from kmeans_core.engine.compiled.tools.task_queue import HELP, KIND, post, serve

EVENLY = 0.0
"""The power at which distance has no effect on a row's chance."""
VALUES_PER_TASK = 32_000
TRY = 0
"""The kind of task that costs the candidates. Kind 1 + i adopts candidate i."""


class Picker(NamedTuple):
    """The data, and the working memory for picking starts from it."""

    X: Floats
    weights: Floats
    power: float
    """A row's chance goes with its distance to this. An infinite power takes the farthest row."""
    nearest: Floats
    """Each row's squared distance to the nearest pick so far."""
    block_totals: Floats
    """A draw first finds its block among these summed chances, and then its row in that block."""
    candidates: Floats
    block_costs: Floats
    """(blocks, candidates) the WCSS that each candidate would leave."""
    shortlist: Shortlist
    queue: Ints


@kernel
def pick_rows(
    picker: Picker, draws: Floats, drawn: Ints, rows: Ints, stint: tuple[int, int]
) -> None:
    """Fill `rows` (starts, k), given `draws` (starts, k, candidates) that are uniform in [0, 1).

    `drawn`, shaped like `draws`, receives the candidates. The first pick uses one draw only.
    The picks of a lone start can be made a `stint` (first, end) at a time.
    """
    n_starts, k, n_candidates = draws.shape
    chances, costs = np.empty(BLOCK), np.empty(n_candidates)
    for start in range(n_starts):
        if stint[0] == 0:
            picker.nearest.fill(np.inf)
            picker.shortlist.may_gain.fill(EVERY_LANE)
        for pick in range(stint[0], stint[1]):
            candidates = drawn[start, pick, : 1 if pick == 0 else n_candidates]
            if pick > 0 and picker.power == np.inf:
                candidates[0] = place_of_greatest(picker.nearest)
            else:
                _draw_each(picker, pick == 0, draws[start, pick], chances, candidates)
            _put_forward(picker, candidates)
            # A lone candidate is tried only for the shortlist's sake.
            if len(candidates) > 1 or (0 < pick < k - 1 and len(picker.shortlist.tiles)):
                work(picker, np.int64(TRY))
            best = _cheapest(picker.block_costs, costs) if len(candidates) > 1 else 0
            rows[start, pick] = candidates[best]
            if pick < k - 1:
                work(picker, 1 + best)


@helper
def _put_forward(picker: Picker, rows: Ints) -> None:
    for i, row in enumerate(rows):
        for feature in range(picker.X.shape[1]):
            picker.candidates[i, feature] = picker.X[row, feature]


@helper
def _cheapest(block_costs: Floats, costs: Floats) -> int:
    """The position of the candidate that leaves the least WCSS; of equally good ones, the first."""
    least, best = np.inf, 0
    for i in range(len(costs)):
        costs[i] = 0.0
        for number in range(len(block_costs)):
            costs[i] += block_costs[number, i]
        least = min(least, costs[i])
    while costs[best] > least * TIE_MARGIN:
        best += 1
    return best


@kernel
def work(picker: Picker, role: Whole) -> None:
    """Lead the tasks of one kind to their end, or HELP for as long as tasks keep coming."""
    shortlist = picker.shortlist
    if role == TRY and len(shortlist.tiles):
        round_centers(picker.candidates, shortlist.frame, shortlist.candidates)
    if role != HELP:
        n_tasks = 1 + (len(picker.block_totals) - 1) // _blocks_per_task(picker.X)
        post(picker.queue, role, n_tasks)
    serve(picker.queue, _do, picker, role == HELP)


@helper
def _blocks_per_task(X: Floats) -> int:
    count: int = 1 + VALUES_PER_TASK // (BLOCK * X.shape[1])
    return count


@template
def _do(picker: Picker, task: int) -> int:
    X, shortlist, kind = picker.X, picker.shortlist, picker.queue[KIND]
    is_screened, size = len(shortlist.tiles) > 0, _blocks_per_task(X)
    block = np.empty((0 if is_screened else X.shape[1], BLOCK))
    squares, listed = np.empty(BLOCK), np.empty(BLOCK, np.int32)
    these = range(len(picker.candidates)) if kind == TRY else range(kind - 1, kind)
    for number in range(task * size, min((task + 1) * size, len(picker.block_totals))):
        first, last = number * BLOCK, (number + 1) * BLOCK
        held = picker.nearest[first:last]
        if not is_screened:
            load_block(X, first, len(held), block)
        elif kind == TRY:
            screen_block(shortlist, number)
        for i in these:
            if is_screened:
                marks = shortlist.may_gain[number * TILES_PER_BLOCK :][:TILES_PER_BLOCK, i]
                center = picker.candidates[i : i + 1]
                measure_shortlist(X[first:last], marks, center, kind != TRY, listed, squares)
            else:
                measure_every_row(block, len(held), picker.candidates[i], squares)
            if kind == TRY:
                picker.block_costs[number, i] = _cost(held, squares, picker.weights[first:last])
            else:
                _adopt(picker, number, squares)
    return 1


@helper
def _adopt(picker: Picker, number: int, squares: Floats) -> None:
    """Let a block's rows take those `squares` that are less. The array is then used as scratch."""
    held = picker.nearest[number * BLOCK : (number + 1) * BLOCK]
    for i in range(len(held)):
        held[i] = min(held[i], squares[i])
    if len(picker.shortlist.tiles):
        note_nearest(picker.shortlist, number * BLOCK, held)
    total = _block_chances(picker.nearest, picker.weights, picker.power, number, squares)
    picker.block_totals[number] = total


@summing_helper
def _cost(held: Floats, squares: Floats, weights: Floats) -> float:
    total = 0.0
    for i in range(len(held)):
        total += min(held[i], squares[i]) * weight_of(weights, i)
    return total


@helper
def _draw_each(picker: Picker, is_first: bool, draws: Floats, chances: Floats, rows: Ints) -> None:
    """Fill `rows` with those that the `draws` land on. `chances` is scratch."""
    nearest, weights, power, totals = (
        picker.nearest,
        picker.weights,
        picker.power,
        picker.block_totals,
    )
    # Distances are no guide before the first pick, or when all of them are 0.
    if is_first or total_of(totals) == 0:
        power = EVENLY
        for number in range(len(totals)):
            totals[number] = _block_chances(nearest, weights, EVENLY, number, chances)
    total = total_of(totals)
    for i in range(len(rows)):
        number, rest = _locate(totals, draws[i] * total)
        _block_chances(nearest, weights, power, number, chances)
        offset, _ = _locate(chances[: len(nearest) - number * BLOCK], rest)
        rows[i] = number * BLOCK + offset


@summing_helper
def _block_chances(
    nearest: Floats, weights: Floats, power: float, number: int, chances: Floats
) -> float:
    """Fill `chances` for one block of rows, and return their sum."""
    squares = nearest[number * BLOCK : (number + 1) * BLOCK]
    own_weights = weights[number * BLOCK : (number + 1) * BLOCK]
    if power == 1:
        for i in range(len(squares)):
            chances[i] = np.sqrt(squares[i])
    else:
        for i in range(len(squares)):
            chances[i] = 1.0 if power == EVENLY else squares[i]
    total = 0.0
    for i in range(len(squares)):
        chances[i] *= weight_of(own_weights, i)
        total += chances[i]
    return total


@helper
def _locate(chances: Floats, target: float) -> tuple[int, float]:
    """The entry in which the running sum passes `target`, and how far into it."""
    last = 0
    for i, chance in enumerate(chances):
        if chance > 0:
            if target < chance:
                return i, target
            last, target = i, target - chance
    # Rounding can leave the target just past the end.
    return last, chances[last]
