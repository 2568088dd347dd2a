"""A progress bar that appears only when work turns out to be long."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

PATIENCE_SECONDS = 0.3
REFRESH_SECONDS = 0.1


@contextmanager
def progress_bar(text: str, at_once: bool = False) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share of the work done."""
    place = st.empty()
    due = time.monotonic() + (0 if at_once else PATIENCE_SECONDS)

    def report(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            place.progress(min(share, 1.0), text)
            due = time.monotonic() + REFRESH_SECONDS

    report(0)
    yield report
    place.empty()
