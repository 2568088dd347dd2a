"""How fast the stage answers, beside a plain button with `st.plotly_chart`."""

import statistics
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.report import print_header, print_machine, print_row
from devtools.browser import Visitor, chromium, new_page
from devtools.server import serve

HERE = Path(__file__).parent
REPEATS = 12
STAGE = "document.querySelector('[data-testid=stage]').dataset"


def open_timed(browser: Browser, url: str) -> Visitor:
    page = new_page(browser)
    page.add_init_script(path=HERE / "timers.js")
    page.goto(url)
    return Visitor(page)


def open_stage(browser: Browser, url: str, n_points: int) -> Visitor:
    visitor = open_timed(browser, url)
    visitor.wait_for_stage()
    # Uniform noise takes many iterations, and many points switch in each.
    visitor.choose("Data", "Uniform noise")
    visitor.enter("Clusters (k)", 8)
    visitor.enter("Points", n_points)
    visitor.expect(points=n_points)
    visitor.page.wait_for_timeout(3000)
    return visitor


def measure(page: Page, watched: str, act: Callable[[], None]) -> dict[str, float]:
    page.wait_for_timeout(600)
    page.evaluate(f"timers.fromRelease(() => {watched})")
    act()
    result: dict[str, float] = page.evaluate("timers.result")
    return result


def step_times(visitor: Visitor, watched: str) -> list[float]:
    times = [measure(visitor.page, watched, visitor.button("Step").click) for _ in range(REPEATS)]
    visitor.page.close()
    return [result["ms"] for result in times]


def summary(times: list[float]) -> str:
    return f"{statistics.median(times):.0f} ms (worst {max(times):.0f})"


def compare_steps(browser: Browser, url: str) -> None:
    print_header("Step to painted", "stage", "button and `st.plotly_chart`", "ratio")
    with serve(HERE / "peers" / "plain_chart_app.py") as peer:
        for n_points in (300, 20_000):
            ours = step_times(open_stage(browser, url, n_points), f"{STAGE}.step")
            plain = open_timed(browser, f"{peer.url}/?points={n_points}")
            plain.page.locator(".gtitle").wait_for()
            theirs = step_times(plain, "document.querySelector('.gtitle')?.textContent")
            ratio = statistics.median(theirs) / statistics.median(ours)
            print_row([f"{n_points:,} points", summary(ours), summary(theirs), f"{ratio:.0f}×"])


def measure_running(browser: Browser, url: str) -> None:
    visitor = open_stage(browser, url, 20_000)
    for layers, speed in [([], "1"), ([], "16"), (["Regions"], "1"), (["Lines"], "1")]:
        for name in [*layers, "Reset"]:
            visitor.press(name)
        visitor.page.get_by_label("Speed").select_option(speed)
        visitor.press("Run")
        rate = visitor.page.evaluate(f"timers.framesPerSecond(() => {STAGE}.converged == 'false')")
        also = f", adding {layers[0].lower()}" if layers else ""
        print_row([f"Run at 20,000 points, {speed}× speed{also}", f"{rate:.0f} frames a second"])
    visitor.page.close()


def measure_edits(browser: Browser, url: str) -> None:
    visitor = open_stage(browser, url, 2000)
    visitor.press("Step")
    places = iter(range(2 * REPEATS))

    def click() -> None:
        visitor.click_at(-4 + 0.3 * next(places), 4.25)

    pixels = "document.querySelectorAll('[data-testid=stage-plot] canvas')[1].toDataURL()"
    frames = max(measure(visitor.page, pixels, click)["frames"] for _ in range(REPEATS))
    print_row(["An edit drawn, at 2,000 points", f"in frame {frames} at the latest"])
    ready = [measure(visitor.page, f"{STAGE}.points", click)["ms"] for _ in range(REPEATS)]
    print_row(["Its new run ready", summary(ready)])


def main() -> None:
    print_machine("streamlit", "plotly")
    with serve() as server, chromium() as browser:
        print(f"Chromium {browser.version}, headless")
        compare_steps(browser, server.url)
        print_header("Stage", "measured")
        measure_running(browser, server.url)
        measure_edits(browser, server.url)


if __name__ == "__main__":
    main()
