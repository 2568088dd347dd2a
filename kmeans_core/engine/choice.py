"""Which engine serves a call: the kernels if they are loaded or the data is large, else NumPy."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from kmeans_core.arrays import Floats
from kmeans_core.engine.background import Loading
from kmeans_core.engine.digest import cache_may_exist
from kmeans_core.engine.inputs import is_small
from kmeans_core.engine.parts import ENGINE_READY, LOADED, Part, load, runs_for

WORTH_LOADING_SECONDS = 0.3
"""Once the standby has worked for this long, or on a second data set, the cache is read."""
WORTH_COMPILING_SECONDS = 5.0
"""Once it has worked for this long, compiling begins in the background."""


class Chooser:
    """Counts the standby's work, and fetches the kernels once more of it is likely to follow.

    Reading the cache takes about a second, which a script with one small fit is spared.
    """

    def __init__(self) -> None:
        self.fetches_kernels = True
        """Off while something else sees to that, such as a server."""
        self._n_data_sets = 0
        self._seconds = 0.0
        self._cache_was_read = False
        self._lock = threading.Lock()

    def note_data_set(self, X: Floats) -> None:
        """Count a data set that is about to be fitted."""
        self._n_data_sets += 1
        if not is_small(X) and not ENGINE_READY.is_set():
            # Its kernels are about to be compiled, and will then serve small data too.
            self._cache_was_read = False

    def uses_kernels(self, part: Part, X: Floats) -> bool:
        """Whether this kind of work on X goes to the compiled engine."""
        if part in LOADED or not is_small(X):
            return True
        # Whoever finds another thread at it carries on in NumPy. So does a child forked meanwhile.
        if self.fetches_kernels and self._lock.acquire(blocking=False):
            try:
                self._fetch_if_worth_it()
            finally:
                self._lock.release()
        return part in LOADED

    @contextmanager
    def timing_the_standby(self) -> Iterator[None]:
        """Count the time inside this as the standby's work."""
        began = time.thread_time()
        yield
        self._seconds += time.thread_time() - began

    def _fetch_if_worth_it(self) -> None:
        has_more_work = self._n_data_sets > 1 or self._seconds > WORTH_LOADING_SECONDS
        if has_more_work and not self._cache_was_read:
            self._cache_was_read = True
            if "kmeans_core.engine.compiled" in sys.modules or cache_may_exist():
                load(Part, may_compile=False)
        if self.fetches_kernels and self._seconds > WORTH_COMPILING_SECONDS:
            self.fetches_kernels = False
            Loading(list(Part), urgent=False)


CHOOSER = Chooser()


def on_standby(X: Floats) -> bool:
    """Whether runs on X would now be made in NumPy."""
    return not CHOOSER.uses_kernels(runs_for(X), X)
