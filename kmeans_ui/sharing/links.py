"""A scene as a string that fits in an address, or in a browser's storage."""

import base64
import zlib

from kmeans_ui.scene import Scene
from kmeans_ui.sharing.document import read_scene, write_scene
from kmeans_ui.sharing.values import SceneError

PARAMETER = "scene"
LONGEST_LINK = 7800
"""Common proxies refuse an address past 8 KB."""
MOST_LINKED_VALUES = 20_000
LONGEST_COPY = 2_000_000
"""A browser gives a site about 5 MB."""
MOST_COPIED_BYTES = 500_000
MOST_UNPACKED_BYTES = 20_000_000


def _pack(content: bytes, level: int) -> str:
    return base64.urlsafe_b64encode(zlib.compress(content, level)).decode().rstrip("=")


def link_token(scene: Scene) -> str | None:
    """The value of a link's parameter, or None if the scene does not fit in one.

    For a table it holds the points that are clustered, and no more.
    """
    if scene.table and scene.dataset.points.size > MOST_LINKED_VALUES:
        return None
    token = _pack(write_scene(scene, all_points=False, with_file=False), zlib.Z_BEST_COMPRESSION)
    return token if len(token) <= LONGEST_LINK else None


def tab_copy(scene: Scene) -> str | None:
    """What the browser's tab keeps against a reload, or None if it would be too large.

    A large table is left out, and only its clustered points go in.
    """
    with_file = scene.upload is not None and len(scene.upload.content) <= MOST_COPIED_BYTES
    if scene.table and not with_file and scene.dataset.points.nbytes > MOST_COPIED_BYTES:
        return None
    token = _pack(write_scene(scene, all_points=False, with_file=with_file), zlib.Z_BEST_SPEED)
    return token if len(token) <= LONGEST_COPY else None


def open_token(token: str, longest: int = LONGEST_LINK, what: str = "This link") -> Scene:
    """The scene in a token of at most `longest` characters.

    Raises `SceneError`, with a sentence for the user that calls the token `what`.
    """
    try:
        if len(token) > longest:
            raise SceneError("it is longer than any that this app makes")
        # Only a tab's copy can be longer than a link, and only that carries a file.
        return read_scene(_unpack(token), may_have_file=longest > LONGEST_LINK)
    except SceneError as error:
        raise SceneError(
            f"{what} cannot be opened, because {error}. Nothing was changed."
        ) from error


def _unpack(token: str) -> bytes:
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(token + "=="), MOST_UNPACKED_BYTES)
    except (ValueError, zlib.error) as error:
        raise SceneError("it is damaged") from error
    if not unpacker.eof:
        raise SceneError("it is cut short, or unpacks to too much")
    return content
