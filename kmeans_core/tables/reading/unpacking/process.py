"""Run a reader in a second process, and end that if it takes too much memory or time."""

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import psutil

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.tables.reading.errors import Overgrown, TableError
from kmeans_core.tables.reading.limits import MB, Allowance

Result = TypeVar("Result")

MEMORY_PER_BYTE = 10
"""A reader holds a table several times over, and each cell as an object."""
SECONDS_PER_MB = 0.4
"""Of processor time, so that a busy computer refuses nothing that an idle one reads."""
SECONDS_BETWEEN_LOOKS = 0.01
LIBRARY = Path(__file__).parents[3]
# An empty stand-in takes the place of the top package, so that this very copy of it is found.
START = """
import sys, types
library, *sys.path[:] = sys.argv[1:]
sys.modules["kmeans_core"] = types.ModuleType("kmeans_core")
sys.modules["kmeans_core"].__path__ = [library]
from kmeans_core.tables.reading.unpacking.worker import serve
serve()
"""
RUST_IS_OUT_OF_MEMORY = b"memory allocation of"

_AT_ONCE = threading.BoundedSemaphore(2)


def read_apart(
    read: Callable[..., Result], content: bytes, allowance: Allowance, *more: Any, damaged: str
) -> Result:
    """`read(content, allowance, *more)`, in a process of its own.

    Raises `TableError`: the reader's own, `Overgrown`, or for any other failure one that says
    `damaged`.
    """
    job = pickle.dumps((read, (content, allowance, *more)))
    # On Windows a virtual environment's Python only starts the real one, which is the one to watch.
    python = getattr(sys, "_base_executable", sys.executable)
    command = [python, "-I", "-S", "-c", START, str(LIBRARY), *map(str, sys.path)]
    pipe = subprocess.PIPE
    with _turn(), subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as process:
        said: Future[tuple[bytes, bytes]] = Future()
        talk = threading.Thread(target=_talk, args=(process, job, said), daemon=True)
        talk.start()
        try:
            is_overgrown = _watch(process, allowance, talk)
        finally:
            process.kill()
            talk.join()
    answer, complaints = said.result()
    if is_overgrown or RUST_IS_OUT_OF_MEMORY in complaints:
        raise Overgrown(str(allowance.refusal()))
    if process.returncode != 0:
        raise TableError(damaged) from RuntimeError(complaints.decode(errors="replace"))
    result = pickle.loads(answer)
    if isinstance(result, BaseException):
        raise result
    return cast(Result, result)


@contextmanager
def _turn() -> Iterator[None]:
    while not _AT_ONCE.acquire(timeout=SECONDS_BETWEEN_LOOKS):
        checkpoint()
    try:
        yield
    finally:
        _AT_ONCE.release()


def _talk(
    process: "subprocess.Popen[bytes]", job: bytes, said: "Future[tuple[bytes, bytes]]"
) -> None:
    try:
        said.set_result(process.communicate(job))
    except Exception as error:
        said.set_exception(error)


def _watch(
    process: "subprocess.Popen[bytes]", allowance: Allowance, talk: threading.Thread
) -> bool:
    """Wait for the `talk` with it to end, unless it takes too much. Returns whether it did.

    This looks from outside, since only some systems can cap a process's memory.
    """
    most_memory = MEMORY_PER_BYTE * allowance.most_bytes
    most_seconds = SECONDS_PER_MB * allowance.most_bytes / MB
    while True:
        talk.join(SECONDS_BETWEEN_LOOKS)
        if not talk.is_alive():
            return False
        checkpoint()
        with suppress(psutil.NoSuchProcess, psutil.AccessDenied):
            watched = psutil.Process(process.pid)
            times = watched.cpu_times()
            if times.user + times.system > most_seconds or watched.memory_info().rss > most_memory:
                return True
