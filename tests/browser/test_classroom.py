"""Every page: as a server's first request, on a phone, and under axe-core."""

import pytest
from playwright.sync_api import expect

from devtools.server import ROOT, serve
from kmeans_ui.server.routes import HOME, PAGES
from tests.browser.helpers import serious_faults

LANDMARKS = {
    HOME: "Step: assign points",
    "data": "The clusters side by side",
    "compare": "Confusion matrix: Ours",
    "choose-k": "Calinski-Harabasz, BIC",
    "starts": "local minima",
    "pictures": "Download the PNG",
    "learn": "Step: assign points",
}


def open_page(visit, url, path, **options):
    visitor = visit(f"{url}/{'' if path == HOME else path}", stage=False, **options)
    expect(visitor.page.get_by_text(LANDMARKS[path]).first).to_be_attached()
    visitor.page.locator(".xtick, .km-easel").first.wait_for(state="attached")
    visitor.settle()
    return visitor.page


@pytest.mark.parametrize("path", [path for path in PAGES if path != HOME])
def test_as_a_fresh_servers_first_request_under_a_base_path(visit, spare_port, path):
    with serve(ROOT / "app.py", "--server.baseUrlPath=class", port=spare_port) as server:
        page = open_page(visit, f"{server.url}/class", path)
        expect(page.get_by_test_id("stTopNavLink")).to_have_count(len(PAGES))
        expect(page.get_by_text("Page not found")).to_have_count(0)


@pytest.mark.parametrize(("scheme", "width"), [("light", 1366), ("dark", 390)])
@pytest.mark.parametrize("path", PAGES)
def test_nothing_serious_for_axe_and_nothing_too_wide(visit, app_server, path, scheme, width):
    viewport = {"width": width, "height": 800}
    page = open_page(visit, app_server.url, path, color_scheme=scheme, viewport=viewport)
    assert serious_faults(page, "[data-testid=stMain]") == []
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_the_sentence_is_announced_and_reduced_motion_stops_the_glide(visit, tabs, app_server):
    pictures = {}
    for motion in ("no-preference", "reduce"):
        tabs.take_back()
        visitor = visit(app_server.url, reduced_motion=motion)
        visitor.press("Step")
        # Read in the same task as the click, before any time can pass.
        pictures[motion] = visitor.button("Step").evaluate(
            """async (step) => {
                const top = document.querySelector(".km-area canvas:last-of-type");
                const read = () => top.toDataURL();
                const before = read();
                step.click();
                const atOnce = read();
                await new Promise((done) => setTimeout(done, 1500));
                return [before !== read(), atOnce === read()];
            }"""
        )
    assert pictures == {"no-preference": [True, False], "reduce": [True, True]}
    expect(visitor.stage.get_by_role("status").first).to_contain_text("Each centroid moves")
