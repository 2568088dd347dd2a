"""The wire format: a length, a JSON header, then the raw arrays that the header points to."""

import json
import struct
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Typed arrays in the browser must start at a multiple of their item size.
ALIGNMENT = 8
HEADER_LENGTH = struct.Struct("<I")


def pack(message: Mapping[str, object]) -> bytes:
    """The message as bytes, which frontend/host/unpack.js decodes. Its arrays arrive flat."""
    body = bytearray()

    def store(array: NDArray[Any]) -> dict[str, Any]:
        reference = {"$array": array.dtype.name, "offset": len(body), "length": array.size}
        body.extend(np.ascontiguousarray(array).tobytes())
        body.extend(bytes(-len(body) % ALIGNMENT))
        return reference

    header = json.dumps(message, default=store, allow_nan=False, separators=(",", ":")).encode()
    header += b" " * (-(HEADER_LENGTH.size + len(header)) % ALIGNMENT)
    return HEADER_LENGTH.pack(len(header)) + header + body
