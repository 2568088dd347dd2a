"""The decorators that hand a function to Numba, and the cache of what it compiles."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba renews a cached kernel when its own file changes, but not when a kernel that it calls does.
# With this digest in every kernel's name, a change to any file here renews them all.
SOURCE_DIGEST = hashlib.sha256(
    b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
).hexdigest()[:8]


def _compile(function: Function, **options: Any) -> Function:
    function.__qualname__ += f"_{SOURCE_DIGEST}"
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        # There is no folder to write the cache to, so every process compiles afresh.
        return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python can call and that may allocate arrays.

    It runs on one thread and releases the GIL. Numba's own parallel mode is not used, because it
    aborts the process if two threads enter it.
    """
    return _compile(function)


def helper(function: Function) -> Function:
    """Compile a function that only kernels call. It must allocate nothing.

    That lets Numba skip counting references to its arrays, which is slow in an inner loop.
    """
    return _compile(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def summing_helper(function: Function) -> Function:
    """Compile a helper whose sums may be reordered for speed. Never for what decides a label."""
    return _compile(function, _nrt=False, fastmath={"reassoc", "nsz"}, no_cpython_wrapper=True)
