"""A scene as a file to keep."""

from kmeans_core.common import saved_json
from kmeans_ui.scene import Scene
from kmeans_ui.sharing.document import (
    FORMAT,
    parse_document,
    read_document,
    read_scene,
    without_table,
    write_scene,
)
from kmeans_ui.sharing.values import SceneError, refusing

MOST_BYTES = 150 * 2**20
BYTES_PER_VALUE = 8
GROWTH_AS_TEXT = 1.4
"""Base64 adds a third, and this leaves a little to spare."""


def can_be_saved(scene: Scene) -> bool:
    """Whether the file would be small enough to open again."""
    n, d = scene.dataset.matrix.shape
    # Each point is saved with its source row and its true label.
    n_values = n * (d + 2) + scene.dataset.n_set_aside
    table_bytes = len(scene.upload.content) if scene.upload else 0
    return bool(GROWTH_AS_TEXT * (BYTES_PER_VALUE * n_values + table_bytes) < MOST_BYTES)


def save_scene(scene: Scene) -> bytes:
    """The file's bytes. It holds every point, so it opens the same even if a generator changes."""
    return write_scene(scene, all_points=True, with_file=True)


def is_saved_scene(content: bytes) -> bool:
    """Whether an upload looks like a scene file, and not like a table."""
    return saved_json.has_format(content, FORMAT)


def open_saved_scene(content: bytes, notes: list[str] | None = None) -> Scene:
    """The scene in a file. What had to be left out is said in `notes`.

    Raises `SceneError`, with a whole sentence for the user.
    """
    with refusing("This file"):
        return read_scene(_within_the_limit(content), notes=notes)


def open_points_alone(content: bytes, notes: list[str]) -> Scene:
    """As `open_saved_scene`, where no table can be read. The `notes` say if one was left out."""
    with refusing("This file"):
        document = parse_document(_within_the_limit(content))
        if document.get("file") is None:
            return read_document(document)
        notes.append("The scene's points were opened without its table. The app opens it whole.")
        return read_document(without_table(document))


def _within_the_limit(content: bytes) -> bytes:
    if len(content) > MOST_BYTES:
        raise SceneError(f"it is larger than {MOST_BYTES // 2**20} MB")
    return content
