"""The static site's first visit and its edits, beside the app's on a running server."""

import gzip
import statistics
import tempfile
import time
from pathlib import Path
from urllib.parse import unquote

from playwright.sync_api import Browser

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.stage import REPEATS, STAGE, measure, open_timed, summary
from devtools.browser import Visitor, chromium, new_page
from devtools.file_server import FileServer, serve_files
from devtools.server import serve
from kmeans_ui.cli import main as run_command
from kmeans_ui.presentation.numbers import duration
from kmeans_ui.scene import Scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing.links import link_token
from kmeans_ui.site.worker import MOST_POINTS

N_VISITS = 5
HOME_LINE = {
    "offline": False,
    "latency": 30,
    "downloadThroughput": 25e6 / 8,
    "uploadThroughput": -1,
}
# Presses Step as soon as it is there, and notes when that step has been painted.
FIRST_STEP = """
new MutationObserver(async (_, watcher) => {
  const step = document.querySelector("[data-testid=stage][data-points] .km-step");
  if (!step) return;
  watcher.disconnect();
  step.click();
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  if (step.closest("[data-step='1']")) window.steppedAt = performance.now() / 1000;
}).observe(document, { subtree: true, childList: true, attributes: true });
"""


def first_step(browser: Browser, url: str, is_slowed: bool) -> float:
    """Seconds from the request, in a new profile."""
    page = new_page(browser)
    if is_slowed:
        page.context.new_cdp_session(page).send("Network.emulateNetworkConditions", HOME_LINE)
    page.add_init_script(FIRST_STEP)
    page.goto(url, wait_until="commit")
    seconds = float(page.wait_for_function("window.steppedAt").json_value())
    page.context.close()
    return seconds


def python_ready(browser: Browser, url: str) -> float:
    page, began = new_page(browser), time.perf_counter()
    page.goto(url, wait_until="commit")
    page.wait_for_selector("body[data-python=ready]")
    seconds = time.perf_counter() - began
    page.context.close()
    return seconds


def megabytes_moved(server: FileServer) -> tuple[float, float]:
    """Of all the files asked for so far: as they are, and with gzip."""
    paths = {server.folder / (unquote(path).lstrip("/") or "index.html") for path in server.asked}
    contents = [path.read_bytes() for path in paths]
    return sum(map(len, contents)) / 1e6, sum(len(gzip.compress(c, 6)) for c in contents) / 1e6


def edit_times(visitor: Visitor, is_at_the_end: bool) -> list[float]:
    """At the end of a run a diagnosis is under way, which the edit has to call off."""
    times = []
    for place in range(REPEATS):

        def click(x: float = -4 + 0.3 * place) -> None:
            if is_at_the_end:
                visitor.press("To the end")
            visitor.click_at(x, 4.25)

        for name in ("Reset", "Step", "Step", "Step"):
            visitor.press(name)
        times.append(measure(visitor.page, f"{STAGE}.points", click)["ms"])
    return times


def compare_edits(browser: Browser, urls: list[str], n_points: int) -> None:
    token = link_token(Scene.of(Settings("uniform", n_points, k=8)))
    results = []
    for url in urls:
        visitor = open_timed(browser, f"{url}/?scene={token}")
        visitor.expect(points=n_points)
        visitor.page.wait_for_timeout(3000)
        results.append([summary(edit_times(visitor, at_end)) for at_end in (False, True)])
        visitor.page.context.close()
    for index, when in enumerate(["in mid-run", "at the end of a run"]):
        name = f"New run after an edit {when}, {n_points:,} points"
        print_row([name, *(result[index] for result in results)])


def main() -> None:
    print_machine("streamlit")
    with tempfile.TemporaryDirectory() as folder:
        run_command(["site", folder])
        with serve_files(Path(folder)) as site, serve() as app, chromium() as browser:
            urls = [site.url, app.url]
            # The app loads its engine and its libraries after its first visit.
            first_step(browser, app.url, is_slowed=False)
            time.sleep(20)
            print_header("Wait for", "the site", "the app")
            for name, is_slowed in ("on loopback", False), ("at 25 Mbit/s and 30 ms", True):
                visits = [
                    [first_step(browser, url, is_slowed) for url in urls] for _ in range(N_VISITS)
                ]
                medians = map(statistics.median, zip(*visits, strict=True))
                print_row([f"The first step, {name}", *map(duration, medians)])
            ready = statistics.median(python_ready(browser, site.url) for _ in range(N_VISITS))
            print_row(["Python, on loopback", duration(ready), ""])
            plain, compressed = megabytes_moved(site)
            for n_points in (2000, MOST_POINTS - 2 * REPEATS):
                compare_edits(browser, urls, n_points)
            print(
                f"\nA first visit moves {compressed:.1f} MB with gzip, and {plain:.1f} MB without."
            )


if __name__ == "__main__":
    main()
