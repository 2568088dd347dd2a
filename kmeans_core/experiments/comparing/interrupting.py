"""Checkpoints inside scikit-learn, which offers no way to end a fit."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from kmeans_core.common.checkpoints import checkpoint

LOOPS_LIE_IN = ("sklearn.cluster.", "sklearn.mixture.", "scipy.sparse.linalg.")


@contextmanager
def with_checkpoints() -> Iterator[None]:
    """Inside this, each function that one of its algorithms calls is a checkpoint.

    Their loops over starts and iterations are plain Python, and Python tells a profiler of each
    call. That slows a small fit down, so time a brief one without this.
    """
    if sys.getprofile() is not None:
        yield
        return
    sys.setprofile(_on_event)
    try:
        yield
    finally:
        sys.setprofile(None)


def _on_event(frame: FrameType, event: str, _: object) -> None:
    # Never in `__exit__`, which puts the number of threads back.
    if event != "call" or frame.f_back is None or frame.f_code.co_name.startswith("__"):
        return
    if frame.f_back.f_globals.get("__name__", "").startswith(LOOPS_LIE_IN):
        checkpoint()
