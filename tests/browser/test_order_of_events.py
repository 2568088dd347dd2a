"""Messages that come early or late. The probe app's pages pause, so that one can fall mid-run."""

import pytest
from playwright.sync_api import expect

from tests.browser.wire import Wire


def click_link(visitor, title):
    visitor.page.get_by_role("link", name=title, exact=True).first.click()


def expect_choose_k(visitor):
    verdict = visitor.page.get_by_text("clusters: k = 4")
    expect(verdict).to_be_visible()
    visitor.settle()
    expect(verdict).to_be_visible()
    expect(visitor.page.get_by_role("combobox", name="Data")).to_be_visible()
    assert visitor.page.url.endswith("/choose-k")


def expect_in_python(visitor, facts):
    expect(visitor.page.locator("#scene")).to_have_text(facts)


def ask_for_a_diagnosis(visitor):
    visitor.press("To the end")


def draw_a_point(visitor):
    visitor.click_at(-6, 0)


def raise_k(visitor):
    visitor.page.get_by_role("button", name="Increment").first.click()


@pytest.mark.parametrize("arrival", ["with the click", "during the run", "after the run"])
@pytest.mark.parametrize(
    ("act", "n_points"), [(ask_for_a_diagnosis, 300), (draw_a_point, 301), (raise_k, 300)]
)
def test_a_message_from_the_page_left_does_not_disturb_the_next(probed, arrival, act, n_points):
    wire = Wire(probed.page)
    click_link(probed, "Choose k")
    wire.wait_for(1)
    act(probed)
    wire.wait_for(2)
    if arrival != "with the click":
        wire.send_first()
        expect(probed.page.locator("#pausing")).to_be_attached()
    if arrival == "after the run":
        expect_choose_k(probed)
    wire.send_all()
    expect_choose_k(probed)
    expect_in_python(probed, f"{n_points} points, k = 4")


def test_edits_and_a_setting_just_before_a_link_reach_the_next_page(probed):
    wire = Wire(probed.page)
    # The second and third are held back in the tab until the first is answered.
    for y in (0, 1, 2):
        probed.click_at(-6, y)
    raise_k(probed)
    wire.wait_for(2)
    click_link(probed, "Data")
    wire.wait_for(3)
    wire.send_all()
    expect_in_python(probed, "303 points, k = 5")
    probed.go_to("Playground")
    probed.expect(points=303, pending=0)


def test_a_setting_that_shares_a_message_with_the_stage_is_read(probed):
    probed.page.evaluate(
        """() => {
            document.querySelector("[data-testid=stNumberInputStepUp]").click();
            const named = (button) => (button.ariaLabel ?? button.innerText).includes("To the end");
            [...document.querySelectorAll(".km-stage button")].find(named).click();
        }"""
    )
    expect_in_python(probed, "300 points, k = 5")


def test_a_question_from_a_replay_does_not_follow_it_to_the_playground(probed):
    probed.go_to("Starts")
    probed.page.locator(".st-key-replay-0 button").click()
    probed.wait_for_stage()
    probed.press("Reset")
    wire = Wire(probed.page)
    probed.press("Use this start")
    wire.wait_for(1)
    ask_for_a_diagnosis(probed)
    wire.wait_for(2)
    wire.send_first()
    probed.expect(mode="playground")
    wire.send_all()
    probed.settle()
    probed.expect(mode="playground")
    expect(probed.page.get_by_text("For now the centroids start")).to_be_visible()


def test_edits_that_python_never_got_survive_a_reload_once(probed):
    probed.click_at(-6, 0)
    probed.expect(points=301)
    Wire(probed.page)
    for y in (1, 2):
        probed.click_at(-6, y)
    for _ in range(2):
        probed.page.reload()
        probed.wait_for_stage()
        probed.expect(points=303)
    probed.click_at(-6, 3)
    probed.expect(points=304, pending=0)


def test_a_scene_that_was_overtaken_is_neither_shown_nor_kept(probed):
    probed.click_at(-6, 0)
    probed.expect(points=301)
    probed.settle()
    assert probed.page.evaluate("calls.length") >= 4
    probed.page.evaluate("async () => { for (const call of calls.toReversed()) await call(); }")
    probed.settle()
    probed.expect(points=301)
    probed.page.reload()
    probed.wait_for_stage()
    probed.expect(points=301)


def test_after_a_reload_the_stage_shows_nothing_before_the_tabs_own_scene(probed):
    probed.click_at(-6, 0)
    probed.expect(points=301)
    probed.settle()
    # The courier is late, so the new session's first scene has every chance to be drawn.
    with probed.page.expect_response("**/host/mount.js"):
        probed.page.evaluate("sessionStorage.setItem('late-courier', 'yes')")
        probed.page.reload()
    expect_in_python(probed, "300 points, k = 4")
    probed.settle()
    expect(probed.stage).to_have_count(0)
    # The controls are hidden too, but not for ever, and a change made then must not be lost.
    probed.page.evaluate("document.documentElement.removeAttribute('data-restoring')")
    probed.enter("Clusters", 3)
    probed.page.evaluate("sendCourier()")
    probed.expect(points=301)
    expect_in_python(probed, "301 points, k = 3")


def test_a_page_is_there_and_works_if_the_connection_drops_after_a_click_on_a_link(probed):
    wire = Wire(probed.page)
    click_link(probed, "Choose k")
    wire.wait_for(1)
    wire.send_and_drop_the_connection()
    probed.page.wait_for_function("wire.socket.readyState === WebSocket.CLOSED")
    expect(probed.page.get_by_test_id("stApp")).to_have_attribute(
        "data-test-connection-state", "CONNECTED"
    )
    probed.settle()
    probed.enter("Points", 123)
    expect_in_python(probed, "123 points, k = 4")
