import threading

from kmeans_ui.server import slow_imports


def test_an_import_and_a_page_never_overlap(monkeypatch):
    importing, may_finish, page_began = (threading.Event() for _ in range(3))

    def import_module(_):
        importing.set()
        may_finish.wait()

    def page():
        with slow_imports.holding_imports_back():
            page_began.set()

    monkeypatch.setattr(slow_imports, "import_module", import_module)
    monkeypatch.setattr(slow_imports, "DRAWING_SECONDS", 0)
    with slow_imports.holding_imports_back():
        threading.Thread(target=slow_imports.import_in_lulls, daemon=True).start()
        assert not importing.wait(0.2)
    try:
        assert importing.wait(30)
        threading.Thread(target=page, daemon=True).start()
        assert not page_began.wait(0.2)
    finally:
        may_finish.set()
    assert page_began.wait(30)
