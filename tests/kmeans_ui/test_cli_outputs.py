"""What the command leaves on disk and on the terminal when things go wrong."""

import errno
import io
import os
import pty
import resource
import signal
import subprocess
import sys
import threading
from contextlib import nullcontext, suppress
from unittest.mock import Mock

import pandas as pd
import pytest

from devtools.server import ROOT
from kmeans_ui.cli import main, outputs, planned
from kmeans_ui.presentation.html import report
from tests.kmeans_ui.helpers import SHOP

# It says when it has begun to write, and then waits there.
STALLING = """
import time
from kmeans_ui.cli import main, outputs

def stall(*_, progress):
    yield b"half"
    progress(0.5)
    print("writing", flush=True)
    time.sleep(60)

outputs.csv_pieces = stall
main()
"""
OUTPUTS = {"-o": "out.csv", "--save-model": "m.json", "--report": "r.html"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop.csv").write_bytes(SHOP)
    for name in OUTPUTS.values():
        (tmp_path / name).write_bytes(b"old")
    return tmp_path


def is_untouched(folder):
    found = {path.name: path.read_bytes() for path in folder.iterdir()}
    return found == {"shop.csv": SHOP} | dict.fromkeys(OUTPUTS.values(), b"old")


def start(program, **options):
    flags = [word for pair in OUTPUTS.items() for word in pair]
    command = [sys.executable, "-c", program, "cluster", "shop.csv", "--auto", *flags]
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, **options)


def test_a_full_disk_is_named_and_costs_no_file(folder):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    program = "from kmeans_ui.cli import main; main()"
    process = start(program, stderr=subprocess.PIPE, preexec_fn=little_room)
    assert process.communicate()[1] == b"kmeans-playground: r.html: File too large.\n"
    assert is_untouched(folder)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_terminal_sees_progress_and_an_interruption_leaves_no_trace(folder, ending):
    screen, terminal = pty.openpty()

    def as_in_a_shell():
        signal.signal(ending, signal.SIG_DFL)

    with start(STALLING, stderr=terminal, preexec_fn=as_in_a_shell) as process:
        os.close(terminal)
        assert process.stdout.readline() == b"writing\n"
        shown = b""
        while b"Writing [##########          ]" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(ending)
    with suppress(OSError):
        while more := os.read(screen, 1000):
            shown += more
    os.close(screen)
    assert process.returncode == (-ending if ending == signal.SIGINT else 128 + ending)
    assert b"\n" not in shown
    assert shown.split(b"\r")[-2].isspace()
    assert is_untouched(folder)


@pytest.mark.parametrize("flag", OUTPUTS)
def test_paths_are_checked_before_the_file_is_read(folder, flag, monkeypatch, capsys):
    monkeypatch.delattr(planned, "read_input")
    os.link("shop.csv", "SHOP.csv")
    for path, cause in [
        ("no/folder", "no/folder: No such file"),
        (".", ".: Is a directory"),
        ("SHOP.csv", "SHOP.csv would overwrite the input"),
    ]:
        with pytest.raises(SystemExit):
            main(["cluster", "shop.csv", "--auto", flag, path])
        assert cause in capsys.readouterr().err


def test_the_file_on_standard_input_is_an_input_too(folder, monkeypatch, capsys):
    with (folder / "shop.csv").open() as file, pytest.raises(SystemExit):  # noqa: PT012
        monkeypatch.setattr(sys, "stdin", file)
        main(["cluster", "-", "-o", "shop.csv"])
    assert "overwrite" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("number", "said"),
    [(errno.EPIPE, ""), (errno.EINVAL, ""), (errno.ENOSPC, "kmeans-playground: Standard output")],
)
def test_a_closed_pipe_is_no_error_on_any_system(folder, number, said, monkeypatch, capsys):
    class Closed(io.BytesIO):
        def writelines(self, _):
            raise OSError(number, os.strerror(number))

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Closed()))
    with pytest.raises(SystemExit) if said else nullcontext():
        main(["cluster", "shop.csv", "-k", "2"])
    assert capsys.readouterr().err.partition(": No space")[0] == said


def test_parquet_holds_what_the_csv_does(folder):
    for name in ("out.csv", "out.PARQUET"):
        main(["cluster", "shop.csv", "--auto", "-o", name])
    typed = pd.read_parquet("out.PARQUET")
    written = pd.read_csv("out.csv", dtype={"id": str})
    pd.testing.assert_frame_equal(typed, written, check_dtype=False, rtol=1e-12)


def test_a_workbook_that_fills_the_disk_while_it_is_made_is_named(folder, monkeypatch, capsys):
    monkeypatch.setattr(outputs, "to_xlsx", Mock(side_effect=OSError(errno.ENOSPC, "No space")))
    with pytest.raises(SystemExit):
        main(["cluster", "shop.csv", "-k", "2", "-o", "out.xlsx"])
    assert capsys.readouterr().err == "kmeans-playground: out.xlsx: No space.\n"


def test_a_report_whose_reader_has_gone_does_not_cost_the_rows(folder, monkeypatch):
    reading, writing = os.pipe()
    threading.Thread(target=lambda: (os.read(reading, 1), os.close(reading)), daemon=True).start()
    # More than a pipe holds.
    monkeypatch.setattr(report, "write_report", lambda *_: bytes(10**7))
    main(["cluster", "shop.csv", "--auto", "-o", "out.csv", "--report", f"/dev/fd/{writing}"])
    os.close(writing)
    assert b"cluster" in (folder / "out.csv").read_bytes()


def test_the_file_on_standard_output_is_an_output_too(folder, monkeypatch, capsys):
    with (folder / "r.html").open("a") as file:
        monkeypatch.setattr(sys, "stdout", file)
        with pytest.raises(SystemExit):
            main(["cluster", "shop.csv", "--auto", "--report", "r.html"])
    assert "already go to r.html" in capsys.readouterr().err
