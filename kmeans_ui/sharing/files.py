"""A scene as a file to keep."""

from kmeans_ui.scene import Scene
from kmeans_ui.sharing.checks import SceneError
from kmeans_ui.sharing.document import FORMAT, read_scene, write_scene

MOST_BYTES = 150 * 2**20


def can_be_saved(scene: Scene) -> bool:
    """Whether the file would be small enough to open again."""
    n, d = scene.dataset.points.shape
    raw = 8 * (n * (d + 2) + scene.dataset.n_set_aside) + (
        len(scene.upload.content) if scene.upload else 0
    )
    return bool(1.4 * raw < MOST_BYTES)


def save_scene(scene: Scene) -> bytes:
    """With every point, so that it opens the same even if a generator should change."""
    return write_scene(scene, all_points=True, with_file=True)


def is_saved_scene(content: bytes) -> bool:
    return (
        content[:200].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and FORMAT.encode() in content
    )


def open_saved_scene(content: bytes) -> Scene:
    try:
        if len(content) > MOST_BYTES:
            raise SceneError(f"it is larger than {MOST_BYTES // 2**20} MB")
        return read_scene(content)
    except SceneError as error:
        raise SceneError(
            f"This file cannot be opened, because {error}. Nothing was changed."
        ) from error
