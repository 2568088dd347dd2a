import threading

from kmeans_ui.server import page_queue


def test_the_next_page_waits_for_the_last_but_not_for_ever(monkeypatch):
    entered = threading.Event()

    def next_page():
        with page_queue.taking_turns():
            entered.set()

    for longest, overtakes in [(60, False), (0.01, True)]:
        monkeypatch.setattr(page_queue, "LONGEST_TURN_SECONDS", longest)
        entered.clear()
        with page_queue.taking_turns():
            threading.Thread(target=next_page).start()
            assert entered.wait(30 if overtakes else 0.2) == overtakes
        assert entered.wait(30)
