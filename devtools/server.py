"""Run a Streamlit app on loopback for the length of a `with` block."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
START_TIMEOUT = 60


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    log: Path


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def reserved_port() -> Iterator[int]:
    """A port for one server after another, which no other process is given in between."""
    with socket.socket() as holder:
        # A server can share the port with this socket, which never listens.
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("127.0.0.1", 0))
        yield int(holder.getsockname()[1])


@contextmanager
def serve(
    script: Path = ROOT / "app.py", *flags: str, port: int | None = None, cache: str | None = None
) -> Iterator[Server]:
    """With `cache`, an empty folder, the server finds nothing compiled."""
    command = [sys.executable, "-m", "streamlit", "run", str(script), *flags]
    environment = {"PYTHONPATH": str(ROOT)} | ({"NUMBA_CACHE_DIR": cache} if cache else {})
    with launch(command, ROOT, environment, port) as server:
        yield server


@contextmanager
def launch(
    command: Sequence[str], folder: Path, environment: dict[str, str], port: int | None = None
) -> Iterator[Server]:
    """Start any command that takes Streamlit's flags, and wait until it listens."""
    port = port or free_port()
    flags = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    with listening([*command, *flags], folder, environment, port) as server:
        yield server


@contextmanager
def listening(
    command: Sequence[str], folder: Path, environment: dict[str, str], port: int
) -> Iterator[Server]:
    """Start any server, and wait until it listens on the `port`."""
    with tempfile.NamedTemporaryFile(suffix=".log") as log:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | environment,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
        try:
            deadline = time.monotonic() + START_TIMEOUT
            while not is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.05)
            yield Server(f"http://127.0.0.1:{port}", process.pid, Path(log.name))
        finally:
            # The whole group, which includes any compiler that the server has started.
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
