"""Numba's cache of compiled code, made safe against damage and able to refuse to compile."""

import hashlib
import pickle
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

_this_thread = threading.local()


class NotCompiled(Exception):
    """A kernel was called inside `never_compiling`, and is not in the cache."""


@contextmanager
def never_compiling() -> Iterator[None]:
    """Inside this, a kernel that would have to be compiled raises `NotCompiled` instead."""
    _this_thread.never_compiles = True
    try:
        yield
    finally:
        _this_thread.never_compiles = False


class CheckedCache(FunctionCache):  # type: ignore[misc]
    """The cache of one kernel. Numba's own raises on a cut file, and runs one with a wrong bit."""

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._cache_file: Any = _CheckedFiles(self._cache_file)

    def load_overload(self, signature: Any, target_context: Any) -> Any:
        """The compiled code, if it is there.

        Numba's own first imports all that its compiler knows, which takes half a second. Running
        a kernel needs only the allocator, and the compiler imports the rest if it is called.
        """
        rtsys.initialize(target_context)
        return self._load_overload(signature, target_context)


class NoCache:
    """Stands in where there is no folder to write to, so that every process compiles afresh."""

    cache_path = None

    def load_overload(self, *_: Any) -> None:
        """Find nothing."""
        _report_missing()

    def save_overload(self, *_: Any) -> None:
        """Keep nothing."""


class _CheckedFiles:
    """Takes whatever is wrong with Numba's files for their absence, so that they are made again."""

    def __init__(self, files: Any) -> None:
        self._files = files
        self.flush = files.flush

    def load(self, key: Any) -> Any:
        # Unpickling damaged bytes can raise almost anything.
        with suppress(Exception):
            checksum, content = self._files.load(key)
            if checksum == hashlib.sha256(content).digest():
                saved_key, compiled = pickle.loads(content)
                # Two processes that save at once can leave the index pointing at the wrong file.
                if saved_key == key:
                    return compiled
        _report_missing()
        return None

    def save(self, key: Any, compiled: Any) -> None:
        content = dumps((key, compiled))
        entry = hashlib.sha256(content).digest(), content
        try:
            self._files.save(key, entry)
        except Exception:
            # The index is damaged, and begins afresh. Or the disk is full, and the work goes on.
            with suppress(OSError):
                self._files.flush()
                self._files.save(key, entry)


def _report_missing() -> None:
    if getattr(_this_thread, "never_compiles", False):
        raise NotCompiled
