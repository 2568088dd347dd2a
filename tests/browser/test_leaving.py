"""Work that would never finish shows a bar, and ends when nobody waits for it."""

import re
import time

import pytest
from playwright.sync_api import expect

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
