"""The line on a terminal that says what a command is doing, and how far it is."""

import shutil
import sys
import threading
import time
from typing import Self

PATIENCE_SECONDS = 0.5
REFRESH_SECONDS = 0.1
BAR_WIDTH = 20


class StatusLine:
    """As a context, it shows once the work turns out to be long, and leaves nothing behind.

    A thread draws it, so its clock also runs during a step that cannot tell how far it is.
    """

    def __init__(self) -> None:
        self._step: tuple[str, float | None] = ("Starting", None)
        self._drawn = 0
        self._ended = threading.Event()
        self._drawing = threading.Thread(target=self._keep_drawing, daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._drawing.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.end()

    def begin(self, step: str) -> None:
        """Go on to the next `step`, such as "Reading"."""
        self._step = step, None

    def report(self, share: float) -> None:
        """Show that this `share` of the step is done."""
        self._step = self._step[0], share

    def end(self) -> None:
        """Wipe the line, so that other text can follow."""
        self._ended.set()
        if self._drawing.is_alive():
            self._drawing.join()

    def _keep_drawing(self) -> None:
        began = time.monotonic()
        self._ended.wait(PATIENCE_SECONDS)
        while not self._ended.is_set():
            step, share = self._step
            bar = "" if share is None else f" [{'#' * int(BAR_WIDTH * share):{BAR_WIDTH}}]"
            self._draw(f"{time.monotonic() - began:3.0f} s  {step}{bar}")
            self._ended.wait(REFRESH_SECONDS)
        if self._drawn:
            self._draw("")

    def _draw(self, text: str) -> None:
        # A line that wraps cannot be written over.
        text = text[: shutil.get_terminal_size().columns - 1]
        print(f"\r{text:{self._drawn}}\r", end="", file=sys.stderr, flush=True)
        self._drawn = len(text)
