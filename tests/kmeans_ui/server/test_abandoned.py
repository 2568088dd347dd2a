import logging
from types import SimpleNamespace

import pytest
from streamlit.runtime import Runtime, backend_operation_handler, scriptrunner

from kmeans_core.common import fallbacks
from kmeans_core.common.checkpoints import checkpoint
from kmeans_ui.server.abandoned import Abandoned, while_connected


def make():
    checkpoint()
    return b"whole"


def test_a_download_ends_once_its_tab_has_gone(monkeypatch):
    connected = {"tab"}
    monkeypatch.setattr(
        scriptrunner, "get_script_run_ctx", lambda: SimpleNamespace(session_id="tab")
    )
    monkeypatch.setattr(Runtime, "_instance", object())
    monkeypatch.setattr(Runtime, "is_active_session", lambda _, session: session in connected)
    watched = while_connected(make)
    assert watched() == b"whole"
    connected.clear()
    with pytest.raises(Abandoned):
        watched()


def test_without_streamlits_word_on_that_it_is_made_to_its_end(monkeypatch):
    monkeypatch.delattr(Runtime, "is_active_session")
    monkeypatch.setattr(fallbacks, "_warned_of", set())
    with pytest.warns(RuntimeWarning, match="is_active_session"):
        assert while_connected(make) is make


@pytest.mark.parametrize(("cause", "is_logged"), [(Abandoned(), False), (KeyError(), True)])
def test_the_log_has_no_traceback_for_it(cause, is_logged):
    error = RuntimeError("The download failed.")
    error.__cause__ = cause
    record = logging.makeLogRecord({"exc_info": (RuntimeError, error, None)})
    assert bool(backend_operation_handler._LOGGER.filter(record)) == is_logged
