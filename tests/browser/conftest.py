from pathlib import Path

import pytest

from devtools.browser import Visitor, chromium, new_page
from devtools.server import serve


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


@pytest.fixture
def visit(browser):
    """Opens an address. Any script error, traceback or request to another host fails the test."""
    pages, faults = [], []

    def check_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:", "file:")):
            faults.append(f"request to {request.url}")

    def open_page(url, stage=True, **options):
        page = new_page(browser, **options)
        pages.append(page)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", check_request)
        page.goto(url)
        visitor = Visitor(page)
        if stage:
            visitor.wait_for_stage()
        return visitor

    yield open_page
    for page in pages:
        faults.extend(page.get_by_test_id("stException").all_inner_texts())
        page.context.close()
    assert faults == []


@pytest.fixture
def visitor(visit, app_server):
    return visit(app_server.url)


@pytest.fixture
def probed(visit, probe_server):
    return visit(probe_server.url)
