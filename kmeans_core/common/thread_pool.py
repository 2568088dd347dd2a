"""The helper threads behind `parallel_map`.

`ThreadPoolExecutor` will not do. It refuses work once the main thread has ended, and in a forked
child it queues work for threads that are not there.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from functools import partial
from queue import SimpleQueue

from kmeans_core.common.checkpoints import checkpoint, watched_by

CHECK_SECONDS = 0.1


class CalledOff(BaseException):
    """Ends a helper's work. It is no `Exception`, so that nothing takes it for bad input."""


class Job:
    """Work for one helper. Whoever first takes `claim` runs it or, being its owner, drops it."""

    def __init__(self, work: Callable[[], object]) -> None:
        # In the caller's context, which holds NumPy's handling of overflow among other things.
        self.work: Callable[[], object] | None = partial(copy_context().run, work)
        self.error: BaseException | None = None
        self.claim = threading.Lock()
        self.unfinished = threading.Lock()
        self.unfinished.acquire()
        self.is_wanted = True

    def end_if_unwanted(self) -> None:
        """What a checkpoint does on the helper's thread."""
        if not self.is_wanted:
            raise CalledOff


class ThreadPool:
    """Threads that are started as they are needed, and lent only while a core is free."""

    def __init__(self) -> None:
        self.begin_afresh()

    def begin_afresh(self) -> None:
        """Have no threads and no jobs, as a forked child must."""
        self._jobs: SimpleQueue[Job] = SimpleQueue()
        self._lock = threading.Lock()
        self._n_threads = self._n_lent = self._n_callers_waiting = 0

    def offer(self, work: Callable[[], object], most: int, n_cores: int) -> list[Job]:
        """Have up to `most` helpers begin on `work`, beside the caller."""
        with self._lock:
            # The caller fills one core. One who only waits for a helper has left theirs free.
            count = max(0, min(most, n_cores - 1 - self._n_lent + self._n_callers_waiting))
            self._grow_to(self._n_lent + count)
            count = min(count, self._n_threads - self._n_lent)
            self._n_lent += count
        jobs = [Job(work) for _ in range(count)]
        for job in jobs:
            self._jobs.put(job)
        return jobs

    @contextmanager
    def helping(self, work: Callable[[], object], most: int, n_cores: int) -> Iterator[None]:
        """Offer `work` for the length of a block. However that ends, every helper is back.

        The block's own error is raised before any helper's, and ends them at their next checkpoint.
        """
        jobs = self.offer(work, most, n_cores)
        try:
            yield
            for job in jobs:
                self._wait_for(job)
        except BaseException:
            for job in jobs:
                job.is_wanted = False
            with watched_by(None):
                for job in jobs:
                    self._wait_for(job)
            raise
        for job in jobs:
            if job.error:
                raise job.error

    def _wait_for(self, job: Job) -> None:
        """Wait for a job that has begun. One that has not is dropped."""
        if job.claim.acquire(blocking=False):
            self._release(job)
            return
        with self._lock:
            self._n_callers_waiting += 1
        try:
            while job.work and not job.unfinished.acquire(timeout=CHECK_SECONDS):
                checkpoint()
        finally:
            with self._lock:
                self._n_callers_waiting -= 1

    def _grow_to(self, n_threads: int) -> None:
        while self._n_threads < n_threads:
            try:
                threading.Thread(target=self._serve, name="kmeans", daemon=True).start()
            except RuntimeError:
                # Python is shutting down, or the system has no more threads. Callers work alone.
                return
            self._n_threads += 1

    def _serve(self) -> None:
        while True:
            self._run(self._jobs.get())

    def _run(self, job: Job) -> None:
        if not job.claim.acquire(blocking=False):
            return
        assert job.work is not None
        try:
            with watched_by(job.end_if_unwanted):
                job.work()
        except BaseException as error:
            job.error = error
        self._release(job)
        job.unfinished.release()

    def _release(self, job: Job) -> None:
        # A dropped job can lie in the queue for a while, and must not keep the data alive.
        with self._lock:
            job.work = None
            self._n_lent -= 1


POOL = ThreadPool()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=POOL.begin_afresh)
