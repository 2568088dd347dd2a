import threading

from kmeans_ui.server import page_queue


def test_the_next_page_waits_for_the_last_but_not_for_ever(monkeypatch):
    entered = threading.Event()

    def next_page():
        page_queue.wait_for_turn()
        entered.set()
        page_queue.end_turn()

    for longest, overtakes in [(60, False), (0.01, True)]:
        monkeypatch.setattr(page_queue, "LONGEST_TURN_SECONDS", longest)
        entered.clear()
        page_queue.wait_for_turn()
        threading.Thread(target=next_page).start()
        assert entered.wait(30 if overtakes else 0.2) == overtakes
        page_queue.end_turn()
        assert entered.wait(30)
