"""Share a kernel's work among threads, where that is worth waking them.

Work is counted in float32 multiplications of the screen. A core does some 40,000 a microsecond.
"""

import time
from collections.abc import Callable, Iterator
from typing import TypeVar

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.thread_pool import POOL
from kmeans_core.common.threads import parallel_map, spans, thread_count
from kmeans_core.engine.compiled.tools.task_queue import CLOSED

Result = TypeVar("Result")

COPY_WORK = 30
"""For each float64 that is fetched from X."""
EXACT_WORK = 5
"""For each feature of an exact distance."""
WORK_PER_PIECE = 16_000_000
"""Waking a thread through Python, and waiting for it, takes a fifth as long as this."""
WORK_PER_HELPER = 1_500_000
"""Of each step that threads share. Less is not worth passing between the cores' caches."""
NAP_SECONDS = 0.0005
WORK_PER_STINT = 8_000_000_000
"""A kernel cannot be interrupted, so it returns to Python after at most about this much."""


def exact_work(X: Floats, centers: Floats) -> int:
    """That of the exact distances from each row to each centre."""
    return (X.size + 4 * len(X)) * (COPY_WORK + EXACT_WORK * len(centers))


def stints(n_steps: int, step_work: int) -> Iterator[tuple[int, int]]:
    """Cut `range(n_steps)` into at least one (first, end), with a checkpoint before each."""
    size = 1 + WORK_PER_STINT // step_work
    for first in range(0, max(n_steps, 1), size):
        checkpoint()
        yield first, min(first + size, n_steps)


def is_one_stint(n_steps: int, step_work: int) -> bool:
    """Whether `stints` leaves these steps in one piece."""
    return n_steps <= 1 + WORK_PER_STINT // step_work


def share_out(kernel: Callable[[int, int], object], count: int, work: int) -> None:
    """Call `kernel(first, end)` on pieces that together cover `range(count)`."""
    size = 1 + count // (1 + work // WORK_PER_PIECE)
    parallel_map(lambda span: kernel(*span), spans(count, size))


def with_helpers(
    queue: Ints, lead: Callable[[], Result], assist: Callable[[], None], step_work: int
) -> Result:
    """Call `lead`, while free threads `assist` with the tasks that it posts in the `queue`."""
    most_helpers = step_work // WORK_PER_HELPER - 1
    if most_helpers < 1:
        return lead()

    def stay() -> None:
        assist()
        while not queue[CLOSED]:
            time.sleep(NAP_SECONDS)
            assist()

    queue[CLOSED] = False
    with POOL.helping(stay, most_helpers, thread_count()):
        try:
            return lead()
        finally:
            queue[CLOSED] = True
