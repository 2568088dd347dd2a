import errno
import os
import stat
import threading
from pathlib import Path

import pytest

from kmeans_core import cluster_table
from kmeans_core.common.saving import are_one_file, check_writable, save_files
from tests.kmeans_core.made_up_tables import blobs


def failing(error):
    yield b"half"
    raise error


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space"), KeyboardInterrupt()])
def test_a_failure_in_one_file_leaves_all_as_they_were(tmp_path, error):
    first, second, new = (tmp_path / name for name in ("first", "second", "new"))
    first.write_text("old")
    second.write_text("old")
    with pytest.raises(type(error)) as raised:
        save_files({first: [b"new"], new: [b"new"], second: failing(error)})
    assert {path: path.read_text() for path in tmp_path.iterdir()} == {first: "old", second: "old"}
    assert getattr(raised.value, "filename", str(second)) == str(second)


def test_the_librarys_save_keeps_the_old_model_on_a_full_disk(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space")

    (path := tmp_path / "model.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"model\.json"):
        cluster_table(blobs(), k=2).save(path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_a_link_stays_a_link_and_a_private_file_private(tmp_path):
    (real := tmp_path / "real").write_text("old")
    real.chmod(0o600)
    (link := tmp_path / "link").symlink_to(real)
    save_files({link: [b"ne", memoryview(b"w")]})
    assert (link.is_symlink(), real.read_text()) == (True, "new")
    assert stat.S_IMODE(real.stat().st_mode) == 0o600


def test_pipes_devices_and_open_files_are_written_where_they_are(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    heard = []
    reader = threading.Thread(target=lambda: heard.append(pipe.read_bytes()))
    reader.start()
    with (tmp_path / "held").open("w+b") as held:
        stream = Path(f"/dev/fd/{held.fileno()}")
        save_files({pipe: [b"piped"], Path(os.devnull): [b"gone"], stream: [b"streamed"]})
        assert held.read() == b"streamed"
    reader.join()
    assert (heard, pipe.is_fifo(), Path(os.devnull).is_char_device()) == ([b"piped"], True, True)


def test_a_file_that_cannot_be_renamed_over_is_copied_into(tmp_path, monkeypatch):
    def mounted(*_):
        raise OSError(errno.EBUSY, "Busy")

    (path := tmp_path / "mounted").write_text("old")
    monkeypatch.setattr(Path, "replace", mounted)
    save_files({path: [b"new"]})
    assert [each.read_text() for each in tmp_path.iterdir()] == ["new"]


def test_the_checks_name_the_path_and_leave_nothing_behind(tmp_path):
    check_writable(tmp_path / "fine")
    for path in (tmp_path, tmp_path / "no" / "folder", tmp_path / ("long" * 100)):
        with pytest.raises(OSError, match=path.name):
            check_writable(path)
    (tmp_path / "alias").symlink_to(tmp_path)
    assert are_one_file(tmp_path / "a", tmp_path / "alias" / "a")
    assert not are_one_file(tmp_path / "a", tmp_path / "b")
    assert [path.name for path in tmp_path.iterdir()] == ["alias"]
