"""The wait for the compiler, as a person at a terminal sees it."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from kmeans_core.common.matrices import Matrix
from kmeans_core.engine.loading.background import Loading
from kmeans_core.engine.loading.kernel_groups import (
    KernelGroup,
    for_searching,
    load,
    silhouettes_for,
)
from kmeans_core.engine.shared.inputs import is_small
from kmeans_core.engine.shared.source_digest import cache_may_exist
from kmeans_ui.cli.status_line import StatusLine

LARGE_FILE_BYTES = 1_000_000
"""A file of this size nearly always needs the compiled engine."""
LIKELY_KERNELS = (
    KernelGroup.BOUNDS_RUNS,
    KernelGroup.PICKS,
    KernelGroup.NEAREST,
    KernelGroup.DISTANCES,
    KernelGroup.WIDE_SILHOUETTE,
    KernelGroup.CSV_LINES,
)
"""Those for three or more columns. The others take little time once these are loaded."""


@contextmanager
def loading_meanwhile(file: str) -> Iterator[None]:
    """Inside this, compiled code that is on disk is loaded if the `file` is large."""
    loading = threading.Thread(target=partial(load, LIKELY_KERNELS, may_compile=False))
    with suppress(OSError, ValueError):
        if Path(file).stat().st_size > LARGE_FILE_BYTES and cache_may_exist():
            loading.start()
    try:
        yield
    finally:
        if loading.is_alive():
            loading.join()


def wait_for_engine(X: Matrix, status: StatusLine, *also: KernelGroup) -> None:
    """Load what large data needs, and say why if that takes long."""
    if is_small(X):
        return
    needed = [*for_searching(X), silhouettes_for(X), KernelGroup.CSV_LINES, *also]
    loading = Loading(needed, urgent=True)
    for share in loading.progress():
        if loading.is_compiling:
            status.begin("Compiling the fast engine, this once")
            status.report(share)
