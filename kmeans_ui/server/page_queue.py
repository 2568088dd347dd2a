"""Let pages of analysis run one after another, so that drawing stays quick for everyone.

All visitors share one Python. Ten sweeps at once finish no sooner than ten in a row, but they
leave an edit only an eleventh of the time.
"""

import threading

LONGEST_TURN_SECONDS = 1.5
"""After this the next may begin anyway. Long work runs in compiled code, outside the GIL."""

_queue = threading.Lock()
_last_done = threading.Event()
_last_done.set()
# Each run of a page has a thread to itself.
_this_run = threading.local()


def wait_for_turn() -> None:
    """Wait until the page ahead in the queue has finished, or has had its time."""
    global _last_done
    _this_run.done = threading.Event()
    with _queue:
        _last_done.wait(LONGEST_TURN_SECONDS)
        _last_done = _this_run.done


def end_turn() -> None:
    """Let the next page begin, if this run has had a turn."""
    if done := getattr(_this_run, "done", None):
        done.set()


def wait_for_a_lull(longest_seconds: float) -> None:
    """Wait until the last page in the queue has finished, but no longer than this."""
    _last_done.wait(longest_seconds)
