from types import SimpleNamespace

import pytest
from streamlit.runtime import Runtime, scriptrunner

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
