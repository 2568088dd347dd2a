"""Long work shows a bar with a clock, and ends once its page has been left or asked anew.

Streamlit can end a run only when that calls on it, which is here done at the work's checkpoints.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TYPE_CHECKING

import streamlit as st

from kmeans_core.common.checkpoints import watched_by
from kmeans_ui.server.streamlit_internals import RUN_CONTEXT, private_part

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

PATIENCE_SECONDS = 0.3
UNANNOUNCED_SECONDS = 1.0
"""Work that has no bar of its own gets one after this long. A change cannot be ended before."""
LONGEST_COUNTED_PAUSE = 0.3
"""A longer one between checkpoints is likely an import, which the next run would wait for too."""
REFRESH_SECONDS = 0.1
CLOCK_FROM_SECONDS = 2
HALFWAY_SECONDS = 8
CREEP, CREEP_WITHOUT_REPORTS = 0.2, 0.95
"""Between reports a bar creeps towards this share of what is left, and never arrives."""

_this_run = threading.local()


class _Bar:
    def __init__(self, text: str, patience: float, reach: float, is_change: bool = False) -> None:
        self.place: DeltaGenerator | None = None
        self._text, self._patience, self._reach, self._is_change = text, patience, reach, is_change
        self._began = self._looked = self._reported = time.monotonic()
        self._share = self._shown = self._worked = 0.0

    def report(self, share: float) -> None:
        self._share, self._reported = min(share, 1.0), time.monotonic()
        self.tick()

    def tick(self) -> None:
        now = time.monotonic()
        if now - self._looked < REFRESH_SECONDS:
            return
        self._worked += min(now - self._looked, LONGEST_COUNTED_PAUSE)
        self._looked = now
        if (self._worked if self._is_change else now - self._began) >= self._patience:
            self.draw()
        elif not self._is_change:
            _end_if_unwanted()

    def draw(self) -> None:
        now = time.monotonic()
        waited, seconds = now - self._reported, now - self._began
        crept = self._reach * waited / (waited + HALFWAY_SECONDS)
        self._shown = max(self._shown, self._share + (1 - self._share) * crept)
        clock = f" {seconds:.0f} s" if seconds >= CLOCK_FROM_SECONDS else ""
        self.place = self.place or st.empty()
        self.place.progress(self._shown, self._text + clock)

    def remove(self) -> None:
        if self.place:
            self.place.empty()


def _end_if_unwanted() -> None:
    # Looking at the session's state will do, and sends nothing to the browser.
    "" in st.session_state  # noqa: B015


@contextmanager
def _showing(bar: _Bar) -> Iterator[None]:
    earlier, _this_run.bar = getattr(_this_run, "bar", None), bar
    try:
        with watched_by(bar.tick):
            yield
    except Exception:
        bar.remove()
        raise
    finally:
        _this_run.bar = earlier
    bar.remove()


@contextmanager
def progress_bar(text: str, at_once: bool = False) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share of the work done."""
    bar = _Bar(text, PATIENCE_SECONDS, CREEP)
    bar.place = st.empty()
    if at_once:
        bar.draw()
    with _showing(bar):
        yield bar.report


def working(text: str, is_change: bool = False) -> AbstractContextManager[None]:
    """For work that cannot tell how far it is. That of a change shows at once."""
    patience = UNANNOUNCED_SECONDS if is_change else PATIENCE_SECONDS
    bar = _Bar(text, patience, CREEP_WITHOUT_REPORTS, is_change)
    bar.place = st.empty()
    if is_change:
        bar.draw()
    return _showing(bar)


def working_unannounced(is_change: bool) -> AbstractContextManager[None]:
    """For what a workspace works out. That is mostly brief, and then leaves the page as it is."""
    find_run = private_part(RUN_CONTEXT, "Some long work shows no progress.")
    # A download is made outside any run.
    if getattr(_this_run, "bar", None) or not (find_run and find_run(suppress_warning=True)):
        return nullcontext()
    text = "Making that change…" if is_change else "Working…"
    return _showing(_Bar(text, UNANNOUNCED_SECONDS, CREEP_WITHOUT_REPORTS, is_change))


def ending_when_left() -> AbstractContextManager[None]:
    """For a whole page: whatever it does ends at a checkpoint, bar or no bar."""
    return watched_by(_Bar("", float("inf"), 0).tick)
