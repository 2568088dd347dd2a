"""Spread independent pieces of work over the cores."""

import math
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Generic, TypeVar

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.thread_pool import POOL

Item = TypeVar("Item")
Result = TypeVar("Result")

ITEMS_AHEAD = 3
"""For each thread."""
CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def thread_count() -> int:
    """KMEANS_THREADS, or else OMP_NUM_THREADS, or else the cores that this process may use."""
    # joblib sets the second in its workers. It may list a number for each level of nesting.
    for variable in ("KMEANS_THREADS", "OMP_NUM_THREADS"):
        wanted = os.environ.get(variable, "").partition(",")[0].strip()
        if wanted.isdecimal():
            return max(1, int(wanted))
    n_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(n_cores or 1, _cores_in_quota(CPU_QUOTA))


@cache
def _cores_in_quota(path: Path) -> int:
    """A container sees all of its host's cores, but may have the time of only a few."""
    try:
        allowed, period = path.read_text().split()
        return math.ceil(int(allowed) / int(period))
    except (OSError, ValueError):
        return sys.maxsize


def parallel_map(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    progress: Callable[[float], object] | None = None,
    alone: bool = False,
) -> list[Result]:
    """`work` on each item, with the results in order. `progress` runs on the calling thread.

    The caller works too, and only helpers that are free join in. So calls can nest, and one
    visitor's long job cannot hold up another's short one. `alone` leaves the helpers out, for
    work that holds the GIL so often that they would only slow it down.
    """
    tasks = _Tasks(work, items)
    # Asking for the number of cores takes a system call, which a single item does not need.
    n_threads = thread_count() if len(items) > 1 and not alone else 1
    if n_threads == 1:
        tasks.drain(progress)
    else:
        with POOL.helping(tasks.drain, len(items) - 1, n_threads):
            tasks.drain(progress)
    return tasks.results()


def parallel_stream(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """As `parallel_map`, a few results at a time. Helpers work on while the caller uses those."""
    n_threads, ready = thread_count(), list[Result]()
    for first, end in spans(len(items), ITEMS_AHEAD * n_threads):
        tasks = _Tasks(work, items[first:end])
        with POOL.helping(tasks.drain, end - first - (not ready), n_threads):
            yield from ready
            tasks.drain()
        ready = tasks.results()
    yield from ready


class _Tasks(Generic[Item, Result]):
    """Items that any number of threads take, one at a time."""

    def __init__(self, work: Callable[[Item], Result], items: Sequence[Item]) -> None:
        self._work, self._count = work, len(items)
        self._waiting = list(enumerate(items))[::-1]
        self._done: dict[int, Result] = {}

    def drain(self, report: Callable[[float], object] | None = None) -> None:
        try:
            while True:
                try:
                    position, item = self._waiting.pop()
                except IndexError:
                    return
                checkpoint()
                self._done[position] = self._work(item)
                if report:
                    report(len(self._done) / self._count)
        finally:
            # After an error, this stops the other threads from taking more work.
            self._waiting.clear()

    def results(self) -> list[Result]:
        return [self._done[position] for position in range(self._count)]


def spans(count: int, size: int) -> list[tuple[int, int]]:
    """Cut `range(count)` into (first, end) pieces of `size`.

    The pieces do not depend on the number of threads, so neither do sums made from them.
    """
    return list(pairwise([*range(0, count, size), count]))
