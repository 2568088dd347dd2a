"""Drive the app in headless Chromium, as a person would."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
]
TIMEOUT_MS = int(os.environ.get("BROWSER_TIMEOUT_MS", "60000"))
IN_THE_MENU = (
    "Labelled rows",
    "For Excel",
    "Report",
    "Centroids",
    "Territories",
    "Model",
    "Python script",
)
LAPTOP = {"width": 1366, "height": 768}
ANIMATIONS_HAVE_ENDED = """() => document.getAnimations().every(
    ({ playState, effect }) => playState !== "running" || effect.getTiming().iterations === Infinity
)"""
"""Spinners never end, and move nothing else."""


@contextmanager
def chromium(command: str = "chromium", *flags: str) -> Iterator[Browser]:
    """The Chromium that the CHROMIUM variable names, or else `command` on PATH."""
    path = shutil.which(os.environ.get("CHROMIUM", command))
    expect.set_options(timeout=TIMEOUT_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*QUIET_FLAGS, *flags])


def new_page(browser: Browser, **options: Any) -> Page:
    settings: dict[str, Any] = {"viewport": LAPTOP} | options
    page = browser.new_context(**settings).new_page()
    page.set_default_timeout(TIMEOUT_MS)
    return page


class Visitor:
    """The things that one does on a page of the app."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.stage = page.get_by_test_id("stage")
        self.plot = page.get_by_test_id("stage-plot")
        self.sentence = page.get_by_test_id("stage-sentence")

    def wait_for_stage(self) -> None:
        """Until the points and Plotly's axes are both drawn, or else a photo is."""
        expect(self.stage).to_have_attribute("data-points", re.compile(r"\d"))
        self.stage.locator(".xtick, .km-easel").first.wait_for()
        self.settle()

    def settle(self) -> None:
        """Until Python has answered everything sent so far."""
        self.page.wait_for_timeout(250)
        # Asked this way round, since a page may have no stage or be about to lose it.
        expect(self.page.locator("[data-testid=stage]:not([data-pending='0'])")).to_have_count(0)
        self.page.wait_for_selector("[data-testid=stApp][data-test-script-state=notRunning]")
        self.next_frame()

    def next_frame(self) -> None:
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")

    def bring_to_rest(self, control: Locator) -> None:
        """Until the control is in view and nothing moves, since any scrolling closes an open list.

        A fold that is still sliding open scrolls, and so does a page that is still growing.
        """
        control.wait_for()
        self.settle()
        self.page.wait_for_function(ANIMATIONS_HAVE_ENDED)
        control.scroll_into_view_if_needed()
        # The browser tells the page of a scroll only with the next frame.
        self.next_frame()

    def unfold(self, title: str) -> None:
        """Open a fold, and wait until it is still.

        While it slides open, a click on a button inside can go down on it and come up beside it.
        """
        self.page.locator("summary").filter(has_text=title).click()
        self.settle()
        self.page.wait_for_function(ANIMATIONS_HAVE_ENDED)

    def expect(self, **attributes: object) -> None:
        for name, value in attributes.items():
            expect(self.stage).to_have_attribute(f"data-{name}", str(value).lower())

    def button(self, name: str) -> Locator:
        return self.page.get_by_role("button", name=re.compile(rf"^(\w+ icon )?{name}")).first

    def press(self, name: str) -> None:
        self.button(name).click()
        self.next_frame()

    def go_to(self, title: str) -> None:
        self.page.get_by_role("link", name=title, exact=True).first.click()
        self.page.wait_for_timeout(300)
        self.settle()

    def click_mark(self, chart: str, index: int, marks: str = ".point") -> None:
        """Click one point of the Plotly chart whose key begins with `chart`."""
        mark = self.page.locator(f"[class*=st-key-{chart}] {marks}").nth(index)
        mark.scroll_into_view_if_needed()
        mark.hover(force=True)
        self.page.wait_for_timeout(200)
        mark.click(force=True)
        self.settle()

    def choose(self, label: str, option: str) -> None:
        box = self.page.get_by_role("combobox", name=label).first
        self.bring_to_rest(box)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def enter(self, label: str, value: float) -> None:
        box = self.page.get_by_role("spinbutton", name=label).first
        box.fill(str(value))
        box.press("Enter")
        box.blur()
        self.settle()

    def upload(self, name: str, content: bytes) -> None:
        self.page.locator("input[type=file]").first.set_input_files(
            {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        )
        self.page.wait_for_timeout(500)
        self.settle()

    def axis_ranges(self) -> list[list[float]]:
        """Read from Plotly, not from the stage's own state."""
        ranges: list[list[float]] = self.stage.locator(".js-plotly-plot").first.evaluate(
            "({ _fullLayout }) => [_fullLayout.xaxis.range, _fullLayout.yaxis.range]"
        )
        return ranges

    def pixel_of(self, x: float, y: float) -> tuple[float, float]:
        """Where Plotly's axes put this point on the page."""
        left, top = self.stage.locator(".js-plotly-plot").first.evaluate(
            """(plot, [x, y]) => {
                const { xaxis, yaxis } = plot._fullLayout;
                const { left, top } = plot.getBoundingClientRect();
                return [left + xaxis._offset + xaxis.l2p(x), top + yaxis._offset + yaxis.l2p(y)];
            }""",
            [x, y],
        )
        return left, top

    def click_at(self, x: float, y: float) -> None:
        self.page.mouse.click(*self.pixel_of(x, y))

    def drag(self, origin: tuple[float, float], target: tuple[float, float]) -> None:
        start, end = self.pixel_of(*origin), self.pixel_of(*target)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=8)
        self.page.mouse.up()

    def download(self, name: str) -> bytes:
        """Press the button so called, in the Data page's menu if it is nowhere else."""
        self.next_frame()
        is_in_the_menu = self.button("Download").is_visible() and name in IN_THE_MENU
        if is_in_the_menu and not self.button(name).is_visible():
            self.press("Download")
        with self.page.expect_download() as download:
            self.button(name).click()
        if is_in_the_menu:
            self.page.keyboard.press("Escape")
            expect(self.button(name)).to_be_hidden()
        return download.value.path().read_bytes()
