"""How long work learns that nobody waits for it any more.

Loops call `checkpoint` a few times a second or more. Whoever began the work may watch those calls,
and ends the work by raising an error from one.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Watcher: TypeAlias = Callable[[], object]


class _ThisThread(threading.local):
    watcher: Watcher | None = None


_this_thread = _ThisThread()


def checkpoint() -> None:
    """A place at which the work may be ended. It must leave nothing half changed."""
    if _this_thread.watcher:
        _this_thread.watcher()


@contextmanager
def watched_by(watcher: Watcher | None) -> Iterator[None]:
    """Inside this, each checkpoint on this thread calls the `watcher`, and no earlier one."""
    earlier, _this_thread.watcher = _this_thread.watcher, watcher
    try:
        yield
    finally:
        _this_thread.watcher = earlier
