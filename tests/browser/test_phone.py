"""On a narrow touch screen."""

import pytest
from playwright.sync_api import expect

from tests.browser.helpers import PHONE

SCROLLED = "document.querySelector('[data-testid=stMain]').scrollTop"


def swipe_up(page, x, y):
    touch = page.context.new_cdp_session(page)
    moves = [("touchMove", [{"x": x, "y": y - 15 * step}]) for step in range(1, 9)]
    for kind, points in [("touchStart", [{"x": x, "y": y}]), *moves, ("touchEnd", [])]:
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        page.wait_for_timeout(20)


@pytest.mark.parametrize(
    ("path", "plot"),
    [
        ("", "[data-testid=stage-plot]"),
        ("compare", "[data-testid=stage-plot]"),
        ("compare?view=wrong-tool", ".js-plotly-plot .nsewdrag"),
        ("data", ".js-plotly-plot .nsewdrag"),
    ],
)
def test_a_swipe_over_a_plot_scrolls_the_page(path, plot, visit, app_server):
    visitor = visit(f"{app_server.url}/{path}", stage=False, **PHONE)
    page, area = visitor.page, visitor.page.locator(plot).first
    visitor.bring_to_rest(area)
    before, box = page.evaluate(SCROLLED), area.bounding_box()
    swipe_up(page, box["x"] + 12, box["y"] + box["height"] / 2)
    page.wait_for_function(f"{SCROLLED} > {before} + 50")
    if not path:
        visitor.expect(points=300, pending=0)


def test_a_swipe_with_the_spray_draws(visit, app_server):
    visitor = visit(app_server.url, **PHONE)
    visitor.press("Spray")
    box = visitor.plot.bounding_box()
    swipe_up(visitor.page, box["x"] + 40, box["y"] + box["height"] - 20)
    expect(visitor.stage).not_to_have_attribute("data-points", "300")
    assert visitor.page.evaluate(SCROLLED) == 0


def test_each_algorithms_name_is_above_its_own_plot(visit, app_server):
    visitor = visit(f"{app_server.url}/compare?view=wrong-tool", stage=False, **PHONE)
    plots = visitor.page.locator("[class*=st-key-algorithm-]")
    expect(plots).to_have_count(4)
    visitor.settle()
    names = visitor.page.get_by_role("heading", level=3).all()
    tops = [
        part.bounding_box()["y"] for pair in zip(names, plots.all(), strict=True) for part in pair
    ]
    assert tops == sorted(tops)


def test_the_copy_button_and_the_photos_upload_are_in_view(visit, app_server):
    visitor = visit(app_server.url, **PHONE)
    visitor.button("Share or save").tap()
    copy = visitor.page.get_by_role("dialog").get_by_role("button", name="Copy")
    expect(copy).to_be_in_viewport(ratio=1)
    assert copy.evaluate("(node) => node.checkVisibility({ opacityProperty: true })")
    visitor.page.goto(f"{app_server.url}/pictures")
    expect(visitor.page.get_by_test_id("stFileUploader")).to_be_in_viewport(ratio=1)


def test_a_steps_sentence_is_in_view_with_the_plot(visit, app_server):
    visitor = visit(app_server.url, **PHONE)
    visitor.button("Step").tap()
    for part in (visitor.plot, visitor.sentence):
        expect(part).to_be_in_viewport(ratio=1)
