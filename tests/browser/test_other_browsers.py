"""One whole journey, in Firefox and in WebKit."""

import os
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import numpy as np
import pytest
from selenium.webdriver.common.actions.action_builder import ActionBuilder

from kmeans_ui.presentation.palette import cluster_color
from tests.browser.other_browsers import firefox, on_a_virtual_screen, wait_until, webkit
from tests.kmeans_ui.helpers import SHOP

WATCH = """
window.faults ??= [];
addEventListener("error", ({ message }) => faults.push(message));
addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
"""
MIDDLE_OF = """
const [selector, text] = arguments;
const found = [...document.querySelectorAll(selector)].find(
  (node) => (node.innerText || node.ariaLabel || "").includes(text) && node.offsetWidth > 0,
);
const box = found?.getBoundingClientRect();
return box && !found.disabled ? [box.x + box.width / 2, box.y + box.height / 2] : null;
"""
# Neither driver can take a download, so its address is noted and fetched from here.
NOTE_DOWNLOADS = "HTMLAnchorElement.prototype.click = function () { window.download = this.href; };"


class Traveller:
    def __init__(self, browser, photograph):
        self.browser, self.photograph = browser, photograph

    def until(self, expression):
        return wait_until(lambda: self.browser.execute_script(f"return {expression};"), expression)

    def stage_has(self, **attributes):
        wanted = "".join(
            f"[data-{name}='{str(value).lower()}']" for name, value in attributes.items()
        )
        self.until(f'!!document.querySelector(".km-stage{wanted} .xtick")')

    def sees(self, text):
        self.until(f"document.body.innerText.includes({text!r})")

    def press(self, text, selector="button", to_the_right=0):
        self.until("!document.querySelector('[data-test-script-state=running]')")
        spot = wait_until(lambda: self.browser.execute_script(MIDDLE_OF, selector, text), text)
        mouse = ActionBuilder(self.browser, duration=0)
        mouse.pointer_action.move_to_location(spot[0] + to_the_right, spot[1]).click()
        mouse.perform()

    def check_picture(self, name, k):
        """Each cluster's colour is on the screen, and nothing has gone wrong so far."""

        def has_all_colors():
            picture = self.photograph()
            if folder := os.environ.get("SCREENSHOTS"):
                picture.save(Path(folder, f"{self.browser.name}-{name}.png"))
            pixels = np.array(picture.convert("RGB"), dtype=int)
            colors = [list(bytes.fromhex(cluster_color(j)[1:])) for j in range(k)]
            return all((np.abs(pixels - color).max(axis=2) < 8).sum() > 200 for color in colors)

        wait_until(has_all_colors, f"the colours of {name}")
        assert self.browser.execute_script("return window.faults;") == []
        assert (
            self.browser.execute_script(
                "return document.querySelector('[data-testid=stException]');"
            )
            is None
        )


@pytest.mark.parametrize("start", [firefox, webkit])
def test_draw_step_run_upload_choose_k_reload_and_go_offline(start, app_server, tmp_path):
    (table := tmp_path / "shop.csv").write_bytes(SHOP)
    (home := tmp_path / "home").mkdir()
    with on_a_virtual_screen(start, home) as (browser, photograph):
        person = Traveller(browser, photograph)
        browser.get(app_server.url)
        browser.execute_script(WATCH)
        person.stage_has(points=300)
        style = "getComputedStyle(document.querySelector('[data-testid=stage-plot]'))"
        assert browser.execute_script(f"return {style}.webkitUserSelect;") == "none"

        person.press("", "[data-testid=stage-plot]", to_the_right=-280)
        person.stage_has(points=301, pending=0)
        person.press("Step")
        person.stage_has(step=1, phase="assign")
        browser.execute_script(
            "const speed = document.querySelector('.km-stage select');"
            "speed.selectedIndex = speed.length - 1; speed.dispatchEvent(new Event('change'));"
        )
        person.press("Run")
        person.stage_has(converged=True)
        person.sees("best found")
        person.check_picture("run", k=4)

        browser.find_element("css selector", "input[type=file]").send_keys(str(table))
        person.stage_has(points=90)
        person.press("Choose k", "a")
        person.sees("Best number of clusters")
        person.check_picture("choose-k", k=2)

        browser.refresh()
        browser.execute_script(WATCH)
        person.sees("Best number of clusters")
        person.sees("in the 3 columns that Data clusters")
        person.press("Playground", "a")
        person.stage_has(points=90)

        browser.execute_script(NOTE_DOWNLOADS)
        person.press("Share or save")
        person.sees("The scene file holds")
        person.press("Offline page")
        with build_opener(ProxyHandler({})).open(person.until("window.download")) as download:
            (offline := tmp_path / "run.html").write_bytes(download.read())
        assert browser.execute_script("return window.faults;") == []
        browser.get(offline.as_uri())
        browser.execute_script(WATCH)
        person.stage_has(points=90, step=0)
        person.press("To the end")
        person.stage_has(converged=True)
        person.check_picture("offline", k=3)


def test_the_static_site_in_firefox(site_files, tmp_path):
    with on_a_virtual_screen(firefox, tmp_path) as (browser, photograph):
        person = Traveller(browser, photograph)
        site_files.python_may_come.clear()
        try:
            browser.get(site_files.home)
            browser.execute_script(WATCH)
            person.press("Step")
            person.stage_has(step=1)
            person.press("", "[data-testid=stage-plot]", to_the_right=-280)
            person.stage_has(points=300, pending=1)
        finally:
            site_files.python_may_come.set()
        person.stage_has(points=301, pending=0)
        person.press("To the end")
        person.sees("best found")
        person.check_picture("site", k=4)
        person.press("Undo")
        person.stage_has(points=300)

        person.press("Learn", "a")
        person.press("Where you start matters", "a")
        person.sees("so that the run ends below 400")
        person.press("To the end")
        person.press("Repair")
        person.sees("Yes. Repaired")
        person.check_picture("site-lesson", k=4)
