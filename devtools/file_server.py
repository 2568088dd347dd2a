"""Serve a folder on loopback as the plainest of static hosts would, for a `with` block."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

KNOWN_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}
"""Every host knows these. All else goes out as bytes of no kind."""


class FileServer(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder = folder
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.asked: list[str] = []
        self.missed: list[str] = []
        self.python_may_come = threading.Event()
        """While this is cleared, Python's runtime is kept waiting, as on a slow line."""
        self.python_may_come.set()
        self.refuses_python = False


class _Handler(SimpleHTTPRequestHandler):
    server: FileServer

    def __init__(self, request: Any, client: Any, server: FileServer) -> None:
        # A tab may close at any moment.
        with suppress(ConnectionError):
            super().__init__(request, client, server, directory=server.folder)

    def do_GET(self) -> None:
        self.server.asked.append(self.path)
        if self.path.endswith(".wasm"):
            self.server.python_may_come.wait()
            if self.server.refuses_python:
                self.send_error(503)
                return
        super().do_GET()

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        if code == 404:
            self.server.missed.append(self.path)
        super().send_error(code, message, explain)

    def guess_type(self, path: Any) -> str:
        return KNOWN_TYPES.get(Path(path).suffix, "application/octet-stream")

    def log_message(self, *_: Any) -> None:
        pass


@contextmanager
def serve_files(folder: Path) -> Iterator[FileServer]:
    with FileServer(folder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.python_may_come.set()
            server.shutdown()
