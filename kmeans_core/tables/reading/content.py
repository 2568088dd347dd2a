"""A file's bytes. A large file is mapped, since copying it takes half as long as parsing it."""

import mmap
from os import PathLike
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from kmeans_core.common.arrays import Mask
from kmeans_core.tables.reading import limits
from kmeans_core.tables.reading.table import TableError

Content: TypeAlias = bytes | mmap.mmap

HEAD = 65_536
"""So many bytes show what kind of file it is."""
MAP_FROM = 2**22
"""A file of this many bytes or more is mapped into memory, and not read."""
CHUNK = 2**17
"""A scan in pieces of this size stays in the processor's cache."""


@limits.within_memory()
def content_of(source: str | PathLike[str] | bytes) -> Content:
    """The bytes at a path, or those given. Raises `TableError` if unreadable or too many."""
    if isinstance(source, bytes | bytearray | memoryview):
        limits.check_bytes(len(source))
        return bytes(source)
    try:
        size = Path(source).stat().st_size
        limits.check_bytes(size)
        with Path(source).open("rb") as file:
            if size >= MAP_FROM:
                return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            # A pipe has no size to check beforehand.
            content = file.read(size or limits.MOST_BYTES + 1)
    except OSError as error:
        raise TableError(f"Cannot open {str(source)[:200]}: {error.strerror}.") from error
    limits.check_bytes(len(content))
    return content


def is_plain_ascii(content: Content) -> bool:
    """No zero byte, and none past 127, which as a signed byte is negative."""
    return bool(np.frombuffer(content, np.int8).min(initial=1) > 0)


def are_digits(codes: NDArray[np.uint8]) -> Mask:
    """Which bytes are ASCII digits."""
    # One comparison is enough: a byte below "0" wraps round to a large number.
    return codes - ord("0") < 10


def count_of_byte(content: Content, byte: int, start: int = 0) -> int:
    """How often a `byte` occurs from `start` on."""
    codes = np.frombuffer(content, np.uint8)
    pieces = (codes[at : at + CHUNK] for at in range(start, len(codes), CHUNK))
    return sum(int(np.count_nonzero(piece == byte)) for piece in pieces)


def count_lines(content: Content, start: int = 0) -> int:
    """The number of lines from byte `start` on, counting a last one that has no line end."""
    line_ends = count_of_byte(content, ord("\n"), start)
    return line_ends if content[-1:] == b"\n" else line_ends + 1
