"""Time to the first picture on a fresh server, beside an app with one Plotly chart."""

import statistics
import time
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.report import print_header, print_machine, print_row
from devtools.browser import chromium, new_page
from devtools.server import ROOT, serve
from kmeans_ui.presentation.numbers import duration

REPEATS = 5
# Ours counts only once the points and the axes are both there.
APPS = {
    "this app": (ROOT / "app.py", "[data-testid=stage][data-points] .xtick"),
    "one chart": (Path(__file__).parent / "peers" / "plain_chart_app.py", ".scatterlayer .point"),
}


def first_picture(browser: Browser, script: Path, selector: str) -> tuple[float, float]:
    """Seconds from the command, and from the first request."""
    page = new_page(browser)
    launched = time.perf_counter()
    with serve(script) as server:
        requested = time.perf_counter()
        page.goto(server.url, wait_until="commit")
        page.wait_for_function("selector => document.querySelector(selector)", arg=selector)
        shown = time.perf_counter()
    page.context.close()
    return shown - launched, shown - requested


def main() -> None:
    print_machine("streamlit", "plotly")
    print_header("First picture", *APPS, "ours ÷ theirs")
    with chromium() as browser:
        rounds = [[first_picture(browser, *app) for app in APPS.values()] for _ in range(REPEATS)]
    for index, name in enumerate(["from the command", "from the first request"]):
        ours, theirs = (statistics.median(times[app][index] for times in rounds) for app in (0, 1))
        print_row([name, duration(ours), duration(theirs), f"{ours / theirs:.2f}"])


if __name__ == "__main__":
    main()
