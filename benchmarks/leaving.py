"""How soon each page's work ends once it is left, at the limits of the app, in a real browser.

Each view is opened several times, and left ever later: for the Learn page, or by closing the tab.
"""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page

from benchmarks.big_tables import write_table
from benchmarks.report import print_header, print_machine, print_row
from devtools.browser import Visitor, chromium, new_page
from devtools.server import Server, serve
from kmeans_core.engine.warm_up import warm_up
from kmeans_ui.scene import Scene
from kmeans_ui.settings import MAX_K, Settings
from kmeans_ui.sharing.links import link_token

VIEWS = (
    "playground",
    "data",
    "choose-k",
    "compare?view=same-start",
    "compare?view=own-way",
    "compare?view=mixture",
    "compare?view=wrong-tool",
    "starts?view=race",
    "starts?view=map",
)
TABLES = [("mixed", 1_000_000, 20), ("numbers", 5000, 2000), ("categories", 80_000, 20)]
STAYS = (0.5, 2, 5)
LOOK_SECONDS = 0.1
IDLE_SHARE = 0.25
"""Of one core."""
SECONDS_TO_LOAD_THE_ENGINE = 15
IS_RUNNING = "document.querySelector('[data-testid=stApp]').dataset.testScriptState == 'running'"
HAS_BAR = "document.querySelector('[data-testid=stProgress]') != null"


def seconds_until_idle(server: Server) -> float:
    """Until the last look at which the server worked, with none such for half a second after."""
    process, began = psutil.Process(server.pid), time.perf_counter()
    last_busy = began
    while time.perf_counter() - last_busy < 0.5:
        if process.cpu_percent(LOOK_SECONDS) > 100 * IDLE_SHARE:
            last_busy = time.perf_counter()
    return last_busy - began


def stay(page: Page, seconds: float) -> float:
    """Watch the page for as long as it runs. Returns the longest time that it did without a bar."""
    began = last_seen = time.perf_counter()
    longest = 0.0
    while time.perf_counter() - began < seconds and page.evaluate(IS_RUNNING):
        time.sleep(LOOK_SECONDS)
        last_seen = time.perf_counter() if page.evaluate(HAS_BAR) else last_seen
        longest = max(longest, time.perf_counter() - last_seen)
    return longest


def measure(server: Server, page: Page, begin: Callable[[], object]) -> list[str]:
    """The longest time without a bar, and the longest that the work went on after leaving."""
    bare, after = [], []
    for seconds in STAYS:
        begin()
        page.wait_for_function(IS_RUNNING, polling=20)
        bare.append(stay(page, seconds))
        page.get_by_role("link", name="Learn", exact=True).first.click()
        after.append(seconds_until_idle(server))
        Visitor(page).settle()
    return [f"{max(bare):.1f} s", f"{max(after):.1f} s"]


def upload(server: Server, page: Page, path: Path) -> None:
    page.goto(f"{server.url}/data")
    Visitor(page).settle()
    page.locator("input[type=file]").first.set_input_files(path)
    page.get_by_text("Reading…").wait_for()


def measure_views(server: Server, page: Page, title: str) -> None:
    for view in VIEWS:
        print_row([title, view, *measure(server, page, partial(page.goto, f"{server.url}/{view}"))])


def measure_points(server: Server, browser: Browser) -> None:
    title, page = "1,000,000 points, k = 100", new_page(browser)
    token = link_token(Scene.of(Settings("uniform", 10**6, k=MAX_K, max_iter=1000)))
    page.goto(f"{server.url}/learn?scene={token}")
    Visitor(page).wait_for_stage()
    measure_views(server, page, title)
    page.goto(f"{server.url}/compare?view=same-start")
    time.sleep(STAYS[-1])
    page.context.close()
    print_row([title, "closing the tab on Compare", "", f"{seconds_until_idle(server):.1f} s"])


def measure_table(server: Server, browser: Browser, title: str, path: Path) -> None:
    page = new_page(browser)
    print_row([title, "uploading", *measure(server, page, partial(upload, server, page, path))])
    upload(server, page, path)
    page.get_by_text("Reading…").wait_for(state="hidden")
    measure_views(server, page, title)
    page.context.close()


def main() -> None:
    print_machine("streamlit", "scikit-learn")
    warm_up()
    print_header("Data", "view", "longest without a bar", "work after leaving")
    with serve() as server, chromium("chromium-headless-shell") as browser:
        new_page(browser).goto(server.url)
        time.sleep(SECONDS_TO_LOAD_THE_ENGINE)
        measure_points(server, browser)
        for kind, n_rows, width in TABLES:
            with tempfile.TemporaryDirectory() as folder:
                write_table(path := Path(folder) / "table.csv", kind, n_rows, width)
                measure_table(server, browser, f"{kind}, {n_rows:,} × {width:,}", path)


if __name__ == "__main__":
    main()
