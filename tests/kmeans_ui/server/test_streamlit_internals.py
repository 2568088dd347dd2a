"""Each private part of Streamlit is taken away in turn. tests/browser does so on a whole server."""

import asyncio
import pkgutil
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace
from unittest.mock import AsyncMock, Mock

import pytest
from streamlit import config, net_util
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import scriptrunner
from streamlit.runtime.app_session import AppSession

from kmeans_core.common import fallbacks
from kmeans_ui.server import hosts, inbox
from kmeans_ui.shell import file_box
from tests.kmeans_core.engine.test_loading import python


@pytest.fixture(autouse=True)
def _never_warned(monkeypatch):
    monkeypatch.setattr(fallbacks, "_warned_of", set())
    monkeypatch.setattr(inbox, "_has_given_up", threading.Event())


def take_away(monkeypatch, path):
    module, _, name = path.partition(":")
    owner, _, attribute = name.rpartition(".")
    monkeypatch.delattr(pkgutil.resolve_name(f"{module}:{owner}"), attribute)


def warnings_of_two_calls(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        work()
        work()
    return [str(warning.message) for warning in caught]


@pytest.mark.parametrize("path", [inbox.SESSION, *inbox.PRIVATE_PARTS])
def test_without_a_part_of_the_inbox_streamlit_is_left_as_it_is(monkeypatch, path):
    take_away(monkeypatch, path)
    before = dict(vars(AppSession))
    [message] = warnings_of_two_calls(inbox.install.__wrapped__)
    assert path.rpartition(":")[2].rpartition(".")[2] in message
    assert dict(vars(AppSession)) == before


def test_a_request_of_another_form_still_reaches_streamlit(monkeypatch):
    rerun = Mock()
    monkeypatch.setattr(AppSession, "request_rerun", rerun)
    monkeypatch.setattr(AppSession, "request_script_stop", Mock())
    inbox.install.__wrapped__()
    session, request = Mock(id="a visitor"), SimpleNamespace(with_other_fields=True)
    [message] = warnings_of_two_calls(lambda: AppSession.request_rerun(session, request))
    assert "widget_states" in message
    assert [call.args for call in rerun.call_args_list] == [(session, request)] * 2


@pytest.mark.parametrize("changed", ["wait_until_settled", "session_state.get_widget_states"])
def test_a_request_that_waits_is_passed_on_if_a_method_takes_other_arguments(changed):
    session, rerun = Mock(wait_until_settled=AsyncMock()), Mock()
    session.session_state.get_widget_states.return_value = []
    session.configure_mock(**{f"{changed}.side_effect": TypeError("It needs one more argument.")})
    request = ClientState(fragment_id="the plot")

    async def send():
        inbox.Inbox(session, rerun).receive(request)
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()})

    # On a thread of its own, since the browser tests leave an event loop running on this one.
    with ThreadPoolExecutor(1) as pool:
        [message] = warnings_of_two_calls(lambda: pool.submit(asyncio.run, send()).result())
    assert "one more argument" in message
    assert rerun.call_count == 2


@pytest.mark.parametrize(
    "path", ["net_util:get_external_ip", "config:on_config_parsed", "config:set_option"]
)
def test_without_a_part_for_the_hosts_the_log_names_the_setting(monkeypatch, path):
    monkeypatch.setattr(net_util, "get_external_ip", Mock())
    monkeypatch.setattr(config, "on_config_parsed", Mock())
    take_away(monkeypatch, f"streamlit.{path}")
    [message] = warnings_of_two_calls(hosts.keep_to_itself.__wrapped__)
    assert ("browser.serverAddress" if "ip" in path else "server.allowedHosts") in message


@pytest.mark.parametrize("has_context", [False, True])
def test_without_the_store_of_uploads_a_large_file_only_stays_in_memory(monkeypatch, has_context):
    if has_context:
        monkeypatch.setattr(scriptrunner, "get_script_run_ctx", lambda: SimpleNamespace(other=1))
    else:
        monkeypatch.delattr(scriptrunner, "get_script_run_ctx")
    [message] = warnings_of_two_calls(lambda: file_box._let_go(Mock()))
    assert "stays in memory" in message


def test_without_its_exception_a_page_still_ends_on_its_advice():
    code = """
import warnings
from streamlit.runtime import scriptrunner
from streamlit.testing.v1 import AppTest
del scriptrunner.StopException
with warnings.catch_warnings(record=True, action="always", category=RuntimeWarning) as caught:
    import kmeans_ui.shell.ending
app = AppTest.from_string(
    "import streamlit as st, kmeans_ui.shell.ending as e; e.end_page('Add points.'); st.text('on')"
).run()
print(len(caught), app.info[0].value, len(app.text), len(app.exception))
"""
    assert python(code) == "1 Add points. 0 0\n"
