"""The wire format: a length, a JSON header, then the raw arrays that the header points to."""

import json
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Typed arrays in the browser must start at a multiple of their item size.
ALIGNMENT = 8


def pack(message: Any) -> bytes:
    """Encode JSON-like data that may hold NumPy arrays, which arrive flat. See unpack.js."""
    body = bytearray()

    def store(array: NDArray[Any]) -> dict[str, Any]:
        reference = {"$array": array.dtype.name, "offset": len(body), "length": array.size}
        body.extend(np.ascontiguousarray(array).tobytes())
        body.extend(bytes(-len(body) % ALIGNMENT))
        return reference

    header = json.dumps(message, default=store, allow_nan=False, separators=(",", ":")).encode()
    header += b" " * (-(len(header) + 4) % ALIGNMENT)
    return struct.pack("<I", len(header)) + header + body
