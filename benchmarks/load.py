"""A class of 30 on one server, on loopback. Every loop here has a fixed count."""

import random
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, expect

from benchmarks.protocol_visitor import ProtocolVisitor
from benchmarks.report import print_header, print_machine, print_row, seconds
from benchmarks.stage import STAGE, measure, open_timed
from devtools.browser import Visitor, chromium
from devtools.server import Server, serve
from kmeans_ui.presentation.numbers import duration

N_VISITORS, N_BROWSERS = 30, 2
N_POINTS = 500
ROUNDS, EDITS_A_ROUND = 3, 6
PAUSE_SECONDS = (0.5, 2.5)
READING_SECONDS = (2.0, 6.0)
ENDURANCE_EDITS, EDITS_A_SWITCH = 1000, 25


def seat(url: str) -> ProtocolVisitor:
    visitor = ProtocolVisitor(url)
    visitor.enter("Points", N_POINTS)
    return visitor


def attend(visitor: ProtocolVisitor, number: int) -> tuple[list[float], list[float]]:
    """Times of the edits and of opening Choose k. Each visitor's points have an x of their own."""
    rng, x = random.Random(number), number / 100
    edits, sweeps, added = [], [], []
    for turn in range(ROUNDS):
        for _ in range(EDITS_A_ROUND):
            time.sleep(rng.uniform(*PAUSE_SECONDS))
            added.append([x, rng.uniform(-3, 3)])
            edits.append(seconds(lambda: visitor.add_point(*added[-1])))
        visitor.enter("Clusters (k)", 5 + turn)
        time.sleep(rng.uniform(*PAUSE_SECONDS))
        sweeps.append(seconds(lambda: visitor.open("choose-k")))
        if not any("number of clusters" in heading for heading in visitor.headings):
            raise RuntimeError("Choose k gave no verdict.")
        time.sleep(rng.uniform(*READING_SECONDS))
        visitor.open("")
    if visitor.points[N_POINTS:].tolist() != added:
        raise RuntimeError(f"Visitor {number} lost a point, or was shown another's.")
    visitor.close()
    return edits, sweeps


def seat_browser(browser: Browser, url: str) -> Visitor:
    visitor = open_timed(browser, url)
    visitor.wait_for_stage()
    visitor.enter("Points", N_POINTS)
    return visitor


def attend_in_browsers(visitors: list[Visitor]) -> list[float]:
    times = []
    for turn in range(ROUNDS):
        for _ in range(EDITS_A_ROUND):
            times += [
                measure(v.page, f"{STAGE}.points", v.plot.click)["ms"] / 1000 for v in visitors
            ]
        for visitor in visitors:
            visitor.enter("Clusters (k)", 5 + turn)
            visitor.go_to("Choose k")
            expect(visitor.page.get_by_role("heading", name="sure")).to_be_visible()
            visitor.go_to("Playground")
            visitor.expect(points=N_POINTS + (turn + 1) * EDITS_A_ROUND)
    for visitor in visitors:
        visitor.page.close()
    return times


def print_times(what: str, times: list[float]) -> None:
    print_row([what, len(times), *map(duration, np.percentile(times, [50, 95, 100]))])


def measure_class(server: Server, browser: Browser) -> None:
    browsers = [seat_browser(browser, server.url) for _ in range(N_BROWSERS)]
    others = [seat(server.url) for _ in range(N_VISITORS - N_BROWSERS)]
    with ThreadPoolExecutor(len(others)) as pool:
        attending = pool.map(attend, others, range(len(others)))
        in_browsers = attend_in_browsers(browsers)
        edits, sweeps = (
            [time for times in part for time in times] for part in zip(*attending, strict=True)
        )
    print_times(f"edit, all {N_VISITORS} visitors", edits + in_browsers)
    print_times(f"edit, the {N_BROWSERS} in real browsers", in_browsers)
    print_times("opening Choose k", sweeps)


def measure_beside_a_large_sweep(server: Server) -> None:
    heavy, light = ProtocolVisitor(server.url), seat(server.url)
    heavy.enter("Points", 1_000_000)
    sweep = threading.Thread(target=heavy.open, args=["choose-k"])
    sweep.start()
    times: list[float] = []
    while sweep.is_alive() and len(times) < 500:
        times.append(seconds(lambda: light.add_point(0, 0)))
        time.sleep(0.1)
    print_times("edit, during another's Choose k at 1,000,000 points", times)
    for visitor in (heavy, light):
        visitor.close()


def measure_memory(server: Server, browser: Browser) -> None:
    print_header("Edits", "page switches", "server", "browser's heap", "DOM nodes")
    visitor = seat_browser(browser, server.url)
    session = visitor.page.context.new_cdp_session(visitor.page)
    session.send("Performance.enable")
    pages = ["Choose k", "Compare", "Data", "Starts", "Pictures", "Learn"]
    for turn in range(1, ENDURANCE_EDITS // EDITS_A_SWITCH + 1):
        x, y = visitor.pixel_of(0, 0)
        for edit in range(EDITS_A_SWITCH):
            visitor.page.mouse.click(x + 5 * edit, y + turn)
        visitor.expect(points=N_POINTS + turn * EDITS_A_SWITCH)
        visitor.go_to(pages[turn % len(pages)])
        visitor.go_to("Playground")
        if turn % 10 == 0:
            session.send("HeapProfiler.collectGarbage")
            used = {
                m["name"]: m["value"] for m in session.send("Performance.getMetrics")["metrics"]
            }
            resident = re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
            sizes = [
                f"{int(resident[0]) / 1024:.0f} MB",
                f"{used['JSHeapUsedSize'] / 2**20:.0f} MB",
            ]
            print_row([f"{turn * EDITS_A_SWITCH:,}", 2 * turn, *sizes, f"{used['Nodes']:,.0f}"])


def main() -> None:
    print_machine("streamlit")
    with chromium() as browser:
        with serve() as server:
            warming = ProtocolVisitor(server.url)
            # With this many points the page waits until the compiled engine is loaded.
            warming.enter("Points", 10_000)
            warming.open("choose-k")
            print_header("Wait for", "count", "median", "95th percentile", "worst")
            measure_class(server, browser)
            measure_beside_a_large_sweep(server)
            print(f"\nErrors in the server's log: {server.log.read_text().count('Traceback')}")
        with serve() as server:
            measure_memory(server, browser)


if __name__ == "__main__":
    main()
