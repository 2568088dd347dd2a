"""The Python round the initialisers' kernels: room for their work, and threads to share it."""

import math

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.engine.compiled.arithmetic.distances import BLOCK
from kmeans_core.engine.compiled.arithmetic.layout import new_rough_centers
from kmeans_core.engine.compiled.arithmetic.tiles import NO_SCREEN, frame_of, tiles_of
from kmeans_core.engine.compiled.seeding import kernels
from kmeans_core.engine.compiled.seeding.candidates import Shortlist
from kmeans_core.engine.compiled.seeding.kernels import Picker
from kmeans_core.engine.compiled.tools.simd import ROUGH_LANES
from kmeans_core.engine.compiled.tools.task_queue import HELP, new_queue
from kmeans_core.engine.compiled.tools.work_sharing import (
    COPY_WORK,
    WORK_PER_PIECE,
    stints,
    with_helpers,
)

LEAST_SCREENED_COLUMNS = 8
"""With fewer, measuring every row is quicker than finding those that need it."""


def pick_each(
    X: Floats, weights: Floats, power: float, all_draws: list[Floats]
) -> list[tuple[Ints, Ints]]:
    """For each start's draws (k, candidates): the rows picked, and the candidates drawn."""
    if not all_draws:
        return []
    draws = np.array(all_draws)
    (n, d), (n_starts, k, n_candidates) = X.shape, draws.shape
    drawn, rows = np.zeros(draws.shape, np.int64), np.empty((n_starts, k), np.int64)
    frame, tiles = NO_SCREEN
    if d >= LEAST_SCREENED_COLUMNS and k > 1:
        frame = frame_of(X)
        tiles = tiles_of(X, frame)
    n_blocks, pass_work = math.ceil(n / BLOCK), n * (d + 4) * COPY_WORK

    def pick(span: tuple[int, int]) -> None:
        rough = new_rough_centers(n_candidates, d)
        may_gain = np.empty((len(tiles), len(rough.terms)), np.int64)
        rough_nearest = np.zeros(len(tiles) * ROUGH_LANES, np.float32)
        picker = Picker(
            X,
            weights,
            power,
            nearest=np.empty(n),
            block_totals=np.empty(n_blocks),
            candidates=np.zeros((n_candidates, d)),
            block_costs=np.empty((n_blocks, n_candidates)),
            shortlist=Shortlist(frame, tiles, rough, rough_nearest, may_gain),
            queue=new_queue(),
        )
        part = slice(*span)

        def lead() -> None:
            # Starts are only taken together if they are far shorter than a stint.
            for stint in stints(k, pass_work * n_candidates):
                kernels.pick_rows(picker, draws[part], drawn[part], rows[part], stint)

        with_helpers(picker.queue, lead, lambda: kernels.work(picker, HELP), pass_work)

    parallel_map(pick, spans(n_starts, 1 + WORK_PER_PIECE // (k * pass_work)))
    return list(zip(rows, drawn, strict=True))
