"""Write files so that a failure loses nothing: each is written beside its place, then renamed."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeAlias

Pieces: TypeAlias = Iterable[bytes | memoryview]
"""A file's content, which need not be in memory all at once."""
STREAMS = ("/dev/*", "/dev/fd/*", "/proc/*/fd/*")


def save_files(files: Mapping[Path, Pieces]) -> None:
    """Write all the `files`. None is replaced until all are whole. An `OSError` names its file."""
    drafts: dict[Path, Path] = {}
    try:
        for path, pieces in files.items():
            with naming_errors(path):
                if _is_written_in_place(path):
                    with path.open("wb") as file:
                        file.writelines(pieces)
                else:
                    drafts[path] = _draft_for(path)
                    _write_draft(drafts[path], path, pieces)
        for path, draft in drafts.items():
            with naming_errors(path):
                _put_in_place(draft, _real(path))
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def check_writable(path: Path) -> None:
    """Raise the `OSError` that writing to `path` would, as far as that shows beforehand."""
    with naming_errors(path):
        if path.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if path.exists():
            _check_permission(path)
        else:
            # Only the file system knows which names it takes.
            _real(path).touch(exist_ok=False)
            _real(path).unlink()


def are_one_file(path: Path, other: Path) -> bool:
    """Whether two writable paths lead to the same file, or will once it is there."""
    if path.exists() or other.exists():
        return path.exists() and other.exists() and path.samefile(other)
    # Only the file system knows whether it tells the two names apart.
    _real(path).touch(exist_ok=False)
    try:
        return other.exists()
    finally:
        _real(path).unlink()


@contextmanager
def naming_errors(path: Path) -> Iterator[None]:
    """Put `path` into any `OSError`. A full disk names no file, and other errors name the draft."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from error


def _real(path: Path) -> Path:
    """A link stays a link, and the file that it points to is replaced."""
    return Path(os.path.realpath(path))


def _is_written_in_place(path: Path) -> bool:
    if not path.exists():
        return False
    # /dev/stdout and /dev/fd/1 can lead to a plain file, which the shell holds open.
    is_a_stream = any(map(path.absolute().match, STREAMS))
    return is_a_stream or not path.is_file() or not os.access(_real(path).parent, os.W_OK)


def _check_permission(path: Path) -> None:
    if not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))


def _draft_for(path: Path) -> Path:
    return _real(path).with_name(f".{secrets.token_hex(6)}.part")


def _write_draft(draft: Path, path: Path, pieces: Pieces) -> None:
    with draft.open("xb") as file:
        if replaces := path.exists():
            # A rename would pass over the old file's protection.
            _check_permission(path)
            _copy_access(path, draft)
        file.writelines(pieces)
        if replaces:
            # Some disks say only now that they are full.
            file.flush()
            os.fsync(file.fileno())


def _copy_access(path: Path, draft: Path) -> None:
    """As far as the user may, and the file system has owners and modes."""
    old = path.stat()
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(draft, owner, old.st_gid)
    with suppress(OSError):
        shutil.copymode(path, draft)


def _put_in_place(draft: Path, target: Path) -> None:
    try:
        draft.replace(target)
    except OSError as error:
        # A file that is mounted into a container can be written, but not replaced.
        if error.errno not in (errno.EBUSY, errno.EPERM):
            raise
        shutil.copyfile(draft, target)
