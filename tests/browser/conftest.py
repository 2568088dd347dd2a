from pathlib import Path

import pytest

from devtools.browser import Visitor, chromium
from devtools.server import serve
from tests.browser.tabs import Tabs


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def app_server():
    with serve() as server:
        yield server
        assert "Traceback" not in server.log.read_text()


@pytest.fixture(scope="session")
def probe_server():
    with serve(Path(__file__).with_name("probe_app.py")) as server:
        yield server


@pytest.fixture(scope="session")
def tabs(browser):
    return Tabs(browser)


@pytest.fixture
def visit(tabs):
    """Opens an address. Any script error, traceback or request to another host fails the test."""

    def open_page(url, stage=True, **options):
        visitor = Visitor(tabs.open(url, **options))
        if stage:
            visitor.wait_for_stage()
        return visitor

    yield open_page
    assert tabs.take_back() == []


@pytest.fixture
def visitor(visit, app_server):
    return visit(app_server.url)


@pytest.fixture
def probed(visit, probe_server):
    return visit(probe_server.url)
