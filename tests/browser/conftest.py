import shutil
from pathlib import Path

import pytest

from devtools.browser import Visitor, chromium
from devtools.file_server import serve_files
from devtools.server import reserved_port, serve
from kmeans_ui.cli import main
from tests.browser.tabs import CLASSROOM, Tabs

SHELL = "chromium-headless-shell"
"""The same engine without the browser's own windows. It opens a tab sooner."""
THRIFTY_FLAGS = [
    # A page here lives for seconds, so optimising its scripts costs more than it gains.
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode --single-threaded-gc"
    " --min-semi-space-size=64 --max-semi-space-size=64",
    # Without a graphics card, drawing directly is cheaper than imitating one.
    "--disable-gpu",
    "--disable-gpu-compositing",
    "--disable-software-rasterizer",
]
SLOW_FIXTURES = ("probe_server", "spare_port", "installed", "site_files", "lab")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker takes all the tests of a slow fixture, so that no other has to set it up."""
    for item in items:
        for name in SLOW_FIXTURES:
            if name in item.fixturenames:
                item.add_marker(pytest.mark.xdist_group(name))


def check_log(server):
    log = server.log.read_text()
    assert "Traceback" not in log
    assert "Couldn't find fragment" not in log


@pytest.fixture(scope="session")
def browser():
    classroom = f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1"
    with chromium(
        SHELL if shutil.which(SHELL) else "chromium", classroom, *THRIFTY_FLAGS
    ) as running:
        yield running


@pytest.fixture(scope="session")
def app_server():
    with serve() as server:
        yield server
        check_log(server)


@pytest.fixture(scope="session")
def probe_server():
    with serve(Path(__file__).with_name("probe_app.py")) as server:
        yield server
        check_log(server)


@pytest.fixture(scope="session")
def spare_port():
    """For a test's own server. On one port all have one address, whose scripts the tab keeps."""
    with reserved_port() as port:
        yield port


@pytest.fixture(scope="session")
def site_files(tmp_path_factory):
    """A file server with the static site deep inside it. The site's own address is `home`."""
    folder = tmp_path_factory.mktemp("host")
    main(["site", str(folder / "my course" / "k")])
    with serve_files(folder) as server:
        server.home = f"{server.url}/my%20course/k/"
        yield server
        assert server.missed == []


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
    tabs.take_back()


@pytest.fixture
def visitor(visit, app_server):
    return visit(app_server.url)


@pytest.fixture
def probed(visit, probe_server):
    return visit(probe_server.url)
