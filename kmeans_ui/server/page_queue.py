"""Let pages of analysis run one after another, so that drawing stays quick for everyone.

All visitors share one Python. Ten sweeps at once finish no sooner than ten in a row, but they
leave an edit only an eleventh of the time.
"""

import threading

LONGEST_TURN_SECONDS = 1.5
"""After this the next may begin anyway. Long work runs in compiled code, outside the GIL."""

_queue = threading.Lock()
# Streamlit starts a thread for a run and its reruns, so a turn lasts as long as that thread.
_last: threading.Thread | None = None
_this_run = threading.local()


def wait_for_turn() -> None:
    """Wait until the page ahead in the queue has finished, or has had its time."""
    global _last
    if getattr(_this_run, "has_turn", False):
        return
    with _queue:
        if _last:
            _last.join(LONGEST_TURN_SECONDS)
        _last, _this_run.has_turn = threading.current_thread(), True
