"""Which engine serves a call: the kernels if they are loaded or the data is large, else NumPy."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from kmeans_core.common.arrays import Floats
from kmeans_core.engine.loading.background import Loading
from kmeans_core.engine.loading.kernel_groups import (
    LOADED,
    KernelGroup,
    load,
    runs_for,
)
from kmeans_core.engine.shared.inputs import is_small
from kmeans_core.engine.shared.source_digest import cache_may_exist

WORTH_LOADING_SECONDS = 0.3
"""Once the NumPy engine has worked for this long, or on a second data set, the cache is read."""
WORTH_COMPILING_SECONDS = 5.0
"""Once it has worked for this long, compiling begins in the background."""
IN_A_BROWSER = sys.platform == "emscripten"
"""Python has no threads there, and no Numba."""
_thread_time = time.monotonic if IN_A_BROWSER else time.thread_time


class Dispatcher:
    """Counts the NumPy engine's work, and fetches the kernels once more of it is likely to follow.

    Reading the cache takes about a second, which a script with one small fit is spared.
    """

    def __init__(self) -> None:
        self.fetches_kernels = not IN_A_BROWSER
        """Off while something else sees to that, such as a server."""
        self._n_data_sets = 0
        self._seconds = 0.0
        self._cache_was_read = False
        self._lock = threading.Lock()

    def note_data_set(self) -> None:
        """Count a data set that is about to be fitted."""
        self._n_data_sets += 1

    def uses_kernels(self, group: KernelGroup, X: Floats) -> bool:
        """Whether this kind of work on X goes to the compiled engine. Large data waits for it."""
        if group in LOADED:
            return True
        if not is_small(X):
            load([group], may_compile=True)
        # Whoever finds another thread at it carries on in NumPy. So does a child forked meanwhile.
        elif self.fetches_kernels and self._lock.acquire(blocking=False):
            try:
                self._fetch_if_worth_it()
            finally:
                self._lock.release()
        return group in LOADED

    @contextmanager
    def timing_numpy(self) -> Iterator[None]:
        """Count the time inside this as the NumPy engine's work."""
        began = _thread_time()
        yield
        self._seconds += _thread_time() - began

    def _fetch_if_worth_it(self) -> None:
        has_more_work = self._n_data_sets > 1 or self._seconds > WORTH_LOADING_SECONDS
        if has_more_work and not self._cache_was_read:
            self._cache_was_read = True
            if LOADED or cache_may_exist():
                load(KernelGroup, may_compile=False)
        if self.fetches_kernels and self._seconds > WORTH_COMPILING_SECONDS:
            self.fetches_kernels = False
            Loading(list(KernelGroup), urgent=False)


DISPATCHER = Dispatcher()


def runs_in_numpy(X: Floats) -> bool:
    """Whether runs on X would now be made in NumPy."""
    return not DISPATCHER.uses_kernels(runs_for(X), X)
