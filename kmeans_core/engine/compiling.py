"""How kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba checks only a kernel's own file for changes, not those of the kernels that it calls.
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
    """Serial and free of the GIL. Numba's own parallel mode aborts if two threads enter it."""
    return _compile(function)


def helper(function: Function) -> Function:
    """A kernel that allocates nothing, and so need not count references to its arrays."""
    return _compile(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def summing_helper(function: Function) -> Function:
    """A helper whose sums may be reordered for speed. Never for a value that decides a label."""
    return _compile(function, _nrt=False, fastmath={"reassoc", "nsz"}, no_cpython_wrapper=True)
