"""Spread independent pieces of work over the cores."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_POOL = ThreadPoolExecutor(max_workers=os.cpu_count(), thread_name_prefix="kmeans")


def thread_count() -> int:
    """The cores that this process may use, or the KMEANS_THREADS variable."""
    if (wanted := os.environ.get("KMEANS_THREADS", "")).isdecimal():
        return max(1, int(wanted))
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def parallel_map(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    progress: Callable[[float], object] | None = None,
    alone: bool = False,
) -> list[Result]:
    """`work` on each item, with the results in order. `progress` runs on the calling thread.

    The caller works too and never waits for a helper that has not begun. So calls can nest, and
    one visitor's long job cannot hold up another's short one. `alone` leaves the helpers out, for
    work that holds the GIL so often that they would only slow it down.
    """
    results: dict[int, Result] = {}
    waiting = list(enumerate(items))[::-1]

    def drain(report: Callable[[float], object] | None = None) -> None:
        try:
            while True:
                try:
                    position, item = waiting.pop()
                except IndexError:
                    return
                results[position] = work(item)
                if report:
                    report(len(results) / len(items))
        finally:
            # After an error, this stops the other threads from taking more work.
            waiting.clear()

    # Asking for the number of cores takes a system call, which a single item does not need.
    n_threads = min(thread_count(), len(items)) if len(items) > 1 and not alone else 1
    helpers = [_POOL.submit(drain) for _ in range(n_threads - 1)]
    drain(progress)
    for helper in helpers:
        if not helper.cancel():
            helper.result()
    return [results[position] for position in range(len(items))]


def spans(count: int, size: int) -> list[tuple[int, int]]:
    """Cut `range(count)` into (first, end) pieces of `size`.

    The pieces do not depend on the number of threads, so neither do sums made from them.
    """
    return list(pairwise([*range(0, count, size), count]))
