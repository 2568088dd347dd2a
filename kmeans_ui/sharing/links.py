"""A scene as a string that fits in an address, or in a browser's storage."""

import base64
import zlib

from kmeans_ui.scene import Scene
from kmeans_ui.sharing.document import read_scene, write_scene
from kmeans_ui.sharing.values import SceneError, refusing

PARAMETER = "scene"
LONGEST_LINK = 7800
"""Common proxies refuse an address past 8 KB."""
MOST_LINKED_VALUES = 20_000
MOST_UNPACKED_BYTES = 20_000_000


def pack(content: bytes, level: int) -> str:
    """The `content`, compressed at this `level`, in letters that an address allows."""
    return base64.urlsafe_b64encode(zlib.compress(content, level)).decode().rstrip("=")


def link_token(scene: Scene) -> str | None:
    """The value of a link's parameter, or None if the scene does not fit in one.

    For a table it holds the points that are clustered, and no more.
    """
    if scene.table and scene.dataset.matrix.size > MOST_LINKED_VALUES:
        return None
    token = pack(write_scene(scene, all_points=False, with_file=False), zlib.Z_BEST_COMPRESSION)
    return token if len(token) <= LONGEST_LINK else None


def open_token(token: str) -> Scene:
    """The scene in a link. Raises `SceneError`, with a sentence for the user."""
    with refusing("This link"):
        return read_scene(unpack(token, LONGEST_LINK), may_have_file=False)


def unpack(token: str, longest: int) -> bytes:
    """What `pack` packed, into at most `longest` characters. Raises `SceneError`."""
    if len(token) > longest:
        raise SceneError("it is longer than any that this app makes")
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(token + "=="), MOST_UNPACKED_BYTES)
    except (ValueError, zlib.error) as error:
        raise SceneError("it is damaged") from error
    if not unpacker.eof:
        raise SceneError("it is cut short, or unpacks to too much")
    return content
