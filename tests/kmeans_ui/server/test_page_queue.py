import threading

from kmeans_ui.server import page_queue


def start_page(may_end):
    """A run that takes its turn, reruns once, and then works until `may_end` is set."""
    entered = threading.Event()

    def run():
        page_queue.wait_for_turn()
        page_queue.wait_for_turn()
        entered.set()
        may_end.wait()

    threading.Thread(target=run, daemon=True).start()
    return entered


def test_the_next_page_waits_for_the_last_but_not_for_ever(monkeypatch):
    for longest, overtakes in [(60, False), (0.01, True)]:
        monkeypatch.setattr(page_queue, "LONGEST_TURN_SECONDS", longest)
        may_end = threading.Event()
        assert start_page(may_end).wait(30)
        second = start_page(may_end)
        assert second.wait(30 if overtakes else 0.2) == overtakes
        may_end.set()
        assert second.wait(30)
