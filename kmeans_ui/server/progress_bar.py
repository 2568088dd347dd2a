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

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

PATIENCE_SECONDS = 0.3
UNANNOUNCED_SECONDS = 1.0
"""Work that has no bar of its own gets one after this long. A change cannot be ended before."""
LONGEST_COUNTED_PAUSE = 0.3
"""A longer one between checkpoints is likely an import, or other work with a bar of its own."""
REFRESH_SECONDS = 0.1
CLOCK_FROM_SECONDS = 2
HALFWAY_SECONDS = 8
CREEP, CREEP_WITHOUT_REPORTS = 0.2, 0.95
"""Between reports a bar creeps towards this share of what is left, and never arrives."""


class _Bar:
    """It is drawn once the work has gone on for `patience` seconds."""

    def __init__(self, text: str, patience: float, creep: float, is_change: bool = False) -> None:
        self.place: DeltaGenerator | None = None
        self.is_change = is_change
        self._text, self._patience, self._creep = text, patience, creep
        self._begin()

    def _begin(self) -> None:
        self._looked = self._reported = self._began = time.monotonic()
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
        if self._worked >= self._patience:
            self.draw()
        elif not self.is_change:
            # Looking at the session's state lets Streamlit end the run, and sends nothing.
            st.session_state.get("anything")

    def draw(self) -> None:
        now = time.monotonic()
        waited, seconds = now - self._reported, now - self._began
        crept = self._creep * waited / (waited + HALFWAY_SECONDS)
        self._shown = max(self._shown, self._share + (1 - self._share) * crept)
        clock = f" {seconds:.0f} s" if seconds >= CLOCK_FROM_SECONDS else ""
        self.place = self.place or st.empty()
        self.place.progress(self._shown, self._text + clock)

    def remove(self) -> None:
        """Take it off the page. It comes again, elsewhere, if the work goes on for as long."""
        place, self.place = self.place, None
        self._begin()
        if place:
            place.empty()


class _ThisRun(threading.local):
    bar: _Bar | None = None


_this_run = _ThisRun()


@contextmanager
def _showing(bar: _Bar) -> Iterator[None]:
    earlier, _this_run.bar = _this_run.bar, bar
    try:
        with watched_by(bar.tick):
            yield
    except Exception:
        # Not after Streamlit has ended the run, which takes nothing more from it.
        bar.remove()
        raise
    else:
        bar.remove()
    finally:
        _this_run.bar = earlier


def _in_its_place(bar: _Bar, at_once: bool) -> _Bar:
    """The place is taken now, so that what follows keeps its own however long the work takes."""
    if _this_run.bar:
        _this_run.bar.remove()
    bar.place = st.empty()
    if at_once:
        bar.draw()
    return bar


@contextmanager
def progress_bar(text: str, at_once: bool = False) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share of the work done."""
    bar = _in_its_place(_Bar(text, 0 if at_once else PATIENCE_SECONDS, CREEP), at_once)
    with _showing(bar):
        yield bar.report


def working(text: str) -> AbstractContextManager[None]:
    """For work that cannot tell how far it is."""
    return _showing(_in_its_place(_Bar(text, PATIENCE_SECONDS, CREEP_WITHOUT_REPORTS), False))


def changing(text: str | None = None) -> AbstractContextManager[None]:
    """For a change to the scene, which would be lost if it were ended. A `text` shows at once."""
    if _this_run.bar and _this_run.bar.is_change:
        return nullcontext()
    bar = _Bar(text or "Making that change…", UNANNOUNCED_SECONDS, CREEP_WITHOUT_REPORTS, True)
    return _showing(_in_its_place(bar, at_once=True) if text else bar)


def watching_the_page() -> AbstractContextManager[None]:
    """For all other work of a page, which is mostly brief and then leaves no trace on it."""
    return _showing(_Bar("Working…", UNANNOUNCED_SECONDS, CREEP_WITHOUT_REPORTS))
