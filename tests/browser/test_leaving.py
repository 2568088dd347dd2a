"""Work that would never finish shows a bar, and ends when nobody waits for it."""

import re
import time

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import PHONE
from tests.kmeans_ui.helpers import SHOP


def wait_for_its_end(server, name):
    deadline = time.monotonic() + 60
    while f"Ended: {name}" not in server.log.read_text():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("way", ["link", "question", "away"])
def test_a_fit_ends_with_its_page_its_question_or_its_tab(visit, probe_server, way):
    visitor = visit(f"{probe_server.url}/compare?view=own-way&endless={way}", stage=False)
    page = visitor.page
    expect(page.get_by_test_id("stProgress")).to_contain_text(re.compile(r"both… \d+ s"))
    if way == "link":
        visitor.go_to("Playground")
    elif way == "question":
        page.get_by_text("Ours searches thoroughly").click()
    else:
        page.goto("about:blank")
    wait_for_its_end(probe_server, way)


def test_a_stopped_fit_says_so_in_place_of_its_bar(visit, probe_server):
    page = visit(f"{probe_server.url}/compare?view=own-way&endless=stop", stage=False).page
    bar = page.get_by_test_id("stProgress")
    expect(bar).to_contain_text(re.compile(r"both… \d+ s"))
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(bar.get_by_role("progressbar")).to_be_hidden()
    assert "Stopped" in bar.evaluate("bar => getComputedStyle(bar, '::after').content")
    wait_for_its_end(probe_server, "stop")


@pytest.mark.parametrize("reloads", [False, True])
def test_a_table_that_is_left_while_it_is_read_holds_up_no_page(visit, probe_server, reloads):
    name = f"table-{reloads}"
    visitor = visit(f"{probe_server.url}/data?endless={name}", stage=False)
    visitor.settle()
    file = {"name": "wide.csv", "mimeType": "text/csv", "buffer": SHOP}
    visitor.page.locator("input[type=file]").first.set_input_files(file)
    expect(visitor.page.get_by_test_id("stProgress")).to_contain_text("Reading…")
    if reloads:
        visitor.page.goto(probe_server.url)
    else:
        visitor.go_to("Playground")
    visitor.expect(points=300)
    expect(visitor.page.get_by_text("“wide.csv” was still being read")).to_be_visible()
    wait_for_its_end(probe_server, name)


def test_on_a_phone_reading_still_shows_once_the_sidebar_is_closed(visit, probe_server):
    visitor = visit(f"{probe_server.url}/data?endless=phone", stage=False, **PHONE)
    visitor.settle()
    page = visitor.page
    page.get_by_test_id("stExpandSidebarButton").click()
    file = {"name": "wide.csv", "mimeType": "text/csv", "buffer": SHOP}
    page.locator("input[type=file]").first.set_input_files(file)
    bar = page.get_by_test_id("stProgress")
    expect(bar).to_contain_text("Reading…")
    page.get_by_test_id("stSidebarCollapseButton").get_by_role("button").click()
    expect(page.get_by_text("A table: CSV")).not_to_be_in_viewport()
    expect(bar).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Stop", exact=True).click()
    wait_for_its_end(probe_server, "phone")
    # It now says that the work was stopped.
    expect(bar.get_by_role("progressbar")).to_be_hidden()
    expect(bar).to_be_in_viewport(ratio=1)


def test_a_download_shows_a_bar_and_a_clock_and_ends_with_its_tab(visit, probe_server):
    visitor = visit(f"{probe_server.url}/data?endless-download=workbook", stage=False)
    visitor.settle()
    page = visitor.page
    page.get_by_role("button", name="Download").first.click()
    item = page.get_by_test_id("stDownloadButton").filter(has_text="For Excel")
    item.get_by_role("button").click()
    shows_two_seconds = """item => {
        const bar = getComputedStyle(item, "::after");
        const isShown = parseFloat(bar.width) > 0 && parseFloat(bar.height) > 0;
        return isShown && bar.getPropertyValue("--seconds") >= 2;
    }"""
    page.wait_for_function(shows_two_seconds, arg=item.element_handle())
    page.goto("about:blank")
    wait_for_its_end(probe_server, "workbook")
