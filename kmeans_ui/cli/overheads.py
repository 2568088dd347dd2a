"""What spares a command the time that Python and its libraries take for themselves."""

import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

OBJECTS_BETWEEN_COLLECTIONS = 200_000
SECONDS_BETWEEN_TURNS = 0.0001


def keep_blas_from_spinning() -> None:
    """Or NumPy's threads hold the cores long after each product. It must precede NumPy's import."""
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "16")


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Importing pandas and Numba makes a great many objects, and none of them is garbage."""
    usual = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # Nor need they be searched once more when the process ends.
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def quick_turns() -> Iterator[None]:
    """Python runs on one thread at a time, and by default a turn lasts 5 ms.

    A thread that needs a moment of Python between two calls to NumPy would idle for all of that.
    """
    usual = sys.getswitchinterval()
    sys.setswitchinterval(SECONDS_BETWEEN_TURNS)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)
