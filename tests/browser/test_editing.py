import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.helpers import as_csv, in_python, painted

ONE_PIXEL = 0.025


def test_thirty_quick_clicks_during_slow_reruns_add_thirty_points(visit, probe_server):
    visitor = visit(f"{probe_server.url}/?delay=0.3")
    places = np.random.default_rng(0).uniform(-3.5, 3.5, (30, 2))
    for pixel in [visitor.pixel_of(*place) for place in places]:
        visitor.page.mouse.click(*pixel)
        visitor.page.wait_for_timeout(40)
    visitor.expect(points=330)
    np.testing.assert_allclose(in_python(visitor)["points"][300:], places, atol=ONE_PIXEL)


def test_an_edit_is_drawn_before_python_answers_and_a_step_waits_for_it(visit, probe_server):
    visitor = visit(f"{probe_server.url}/?delay=2")
    assert painted(visitor, -6, 0)[3] == 0
    visitor.click_at(-6, 0)
    visitor.next_frame()
    assert painted(visitor, -6, 0)[3] > 0
    assert visitor.stage.get_attribute("data-points") == "300"
    visitor.press("Step")
    visitor.expect(points=301, step=1)


def test_spray_erase_undo_redo_and_clear(probed):
    probed.choose("Data", "Empty canvas")
    expect(probed.sentence).to_contain_text("no points yet")
    axes = probed.axis_ranges()
    probed.press("Spray")
    probed.drag((-3, 0), (3, 0))
    sprayed = in_python(probed)["points"]
    assert len(sprayed) > 40
    assert np.abs(sprayed[:, 1]).max() < 1

    probed.press("Erase")
    probed.drag((0, 2), (0, -2))
    left = in_python(probed)["points"]
    assert np.abs(left[:, 0]).min() > 0.3
    assert len(left) >= (np.abs(sprayed[:, 0]) > 0.45).sum()

    probed.press("Undo")
    probed.expect(points=len(sprayed))
    probed.page.keyboard.press("Control+Shift+Z")
    probed.expect(points=len(left))
    probed.press("Clear")
    probed.expect(points=0)
    assert probed.axis_ranges() == axes


def test_drag_a_point(probed):
    before = in_python(probed)["points"]
    row = before[:, 0].argmin()
    probed.drag(before[row], (-6, -3))
    after = in_python(probed)["points"]
    np.testing.assert_allclose(after[row], (-6, -3), atol=ONE_PIXEL)
    np.testing.assert_array_equal(np.delete(after, row, 0), np.delete(before, row, 0))


def test_place_drag_and_remove_a_centroid(probed):
    start = in_python(probed)["start"]
    k = probed.page.get_by_role("spinbutton", name="Clusters (k)")
    probed.press("Centroid")
    probed.click_at(-5, 0)
    expect(k).to_have_value("5")
    probed.drag((-5, 0), (-4, -3))
    probed.click_at(*start[0])
    expect(k).to_have_value("4")
    np.testing.assert_allclose(in_python(probed)["start"], [*start[1:], (-4, -3)], atol=ONE_PIXEL)


def test_by_hand_takes_quick_clicks_as_centroids(probed):
    probed.choose("Start", "By hand")
    places = [(-4, 3), (1, 3), (-2, -2), (3, -2)]
    for place in places:
        probed.click_at(*place)
    np.testing.assert_allclose(in_python(probed)["start"], places, atol=ONE_PIXEL)
    probed.press("To the end")
    probed.expect(converged=True, points=300)


def test_zoom_survives_steps_and_an_edit_that_carries_on_from_the_current_centres(probed):
    centers = in_python(probed)["centers"]
    whole = probed.axis_ranges()
    probed.page.mouse.move(*probed.pixel_of(0, 0))
    probed.page.mouse.wheel(0, -300)
    probed.settle()
    zoomed = probed.axis_ranges()
    assert np.ptp(zoomed[0]) < 0.8 * np.ptp(whole[0])
    for _ in range(4):
        probed.press("Step")
    probed.click_at(0.3, 0.4)
    facts = in_python(probed)
    np.testing.assert_array_equal(facts["centers"][0], centers[4])
    np.testing.assert_allclose(facts["points"][-1], (0.3, 0.4), atol=ONE_PIXEL)
    assert probed.axis_ranges() == zoomed


def test_a_click_lands_right_among_unix_times(probed):
    probed.upload("log.csv", as_csv(["t", "v"], [[1_700_000_000 + i * i, i] for i in range(9)]))
    probed.choose("Scaling", "None")
    probed.click_at(1_700_000_030.5, 15)
    assert in_python(probed)["points"][-1] == pytest.approx((1_700_000_030.5, 15), abs=0.15)


def test_touch_taps_sprays_and_pinches(visit, probe_server):
    visitor = visit(probe_server.url, has_touch=True)
    session = visitor.page.context.new_cdp_session(visitor.page)

    def swipe(*moments):
        for kind, fingers in [("touchStart", moments[0]), *(("touchMove", m) for m in moments[1:])]:
            touches = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(fingers)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    visitor.page.touchscreen.tap(*visitor.pixel_of(*in_python(visitor)["start"][0]))
    expect(visitor.page.get_by_test_id("stage-tooltip")).to_contain_text("Centroid 1")
    x, y = visitor.pixel_of(0, 0)
    visitor.page.touchscreen.tap(x, y)
    visitor.expect(points=301)
    visitor.press("Spray")
    swipe([(x, y)], [(x + 50, y)], [(x + 100, y)])
    count = len(in_python(visitor)["points"])
    assert count > 315
    width = np.ptp(visitor.axis_ranges()[0])
    swipe([(x - 40, y), (x + 40, y)], [(x - 80, y), (x + 80, y)])
    assert len(in_python(visitor)["points"]) == count
    assert np.ptp(visitor.axis_ranges()[0]) == pytest.approx(width / 2)


def test_adding_and_moving_a_point_by_keyboard_alone(probed):
    probed.choose("Data", "Empty canvas")
    probed.plot.focus()
    for key in ("Enter", "4", "Enter", "Shift+ArrowRight", "ArrowUp", "Enter"):
        probed.page.keyboard.press(key)
    [point] = in_python(probed)["points"]
    offset = np.subtract(probed.pixel_of(*point), probed.pixel_of(0, 0))
    np.testing.assert_allclose(offset, (40, -8), atol=0.5)


def test_the_sidebar_owns_up_to_edits_and_undo_works_from_its_boxes(visitor):
    visitor.click_at(-6, 0)
    expect(visitor.page.get_by_text("edited by hand")).to_be_visible()
    visitor.choose("Data", "Moons")
    visitor.page.get_by_role("combobox", name="Data").first.press("Control+z")
    visitor.expect(points=301)
    visitor.press("Discard the edits")
    visitor.expect(points=300)
