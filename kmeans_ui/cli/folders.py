"""Write a command's files into a folder, again and again, and leave all others there alone."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from kmeans_core.common.saving import save_files


def write_folder(folder: Path, files: Mapping[str, bytes], command: str) -> None:
    """Write the `files`, and remove those of the `command`'s last run that are not among them.

    Raises ValueError, before anything is changed, if someone else's file is in the way.
    """
    listing = folder / f".kmeans-{command}-files"
    earlier = set(listing.read_text("utf-8").splitlines()) if listing.is_file() else set()
    for name, content in files.items():
        path = folder / name
        if name not in earlier and path.exists() and not _holds(path, content):
            raise ValueError(
                f"{path} is there already, and this command did not write it. Move it away, or "
                "choose another folder."
            )
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    # Listed first, so that a run that fails midway does not take its own files for a stranger's.
    save_files({listing: [_lines(earlier | set(files))]})
    save_files({folder / name: [content] for name, content in files.items()})
    for name in earlier - set(files):
        _remove(folder / name, folder)
    save_files({listing: [_lines(set(files))]})


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _lines(names: set[str]) -> bytes:
    return "".join(f"{name}\n" for name in sorted(names)).encode()


def _remove(path: Path, folder: Path) -> None:
    """With the folders that this leaves empty. The list may have been edited, so it is checked."""
    path, folder = path.resolve(), folder.resolve()
    if folder not in path.parents or not path.is_file():
        return
    path.unlink()
    with suppress(OSError):
        for parent in path.parents[: path.parents.index(folder)]:
            parent.rmdir()
