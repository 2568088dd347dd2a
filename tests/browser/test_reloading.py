"""A reload keeps everything, and a restart loses nothing in silence."""

import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from devtools.server import serve
from kmeans_ui.sharing.spare_copy import MOST_COPIED_BYTES
from tests.browser.helpers import as_csv


def large_table():
    rng = np.random.default_rng(0)
    values = rng.normal(size=(600, 3)) + 8 * np.eye(3)[np.arange(600) % 3]
    content = as_csv(["a", "b", "c", "note"], ([*row, "x" * 900] for row in values.round(3)))
    assert len(content) > MOST_COPIED_BYTES
    return content


def study(visitor):
    visitor.upload("large.csv", large_table())
    expect(visitor.page.get_by_role("heading", name="large.csv: 3 ")).to_be_visible()
    visitor.enter("Clusters (k)", 2)
    expect(visitor.page.get_by_role("textbox", name="Name of cluster")).to_have_count(2)
    visitor.settle()
    name = visitor.page.get_by_role("textbox", name="Name of cluster 1")
    name.fill("Mine")
    name.press("Enter")
    visitor.settle()


def expect_the_study(page):
    expect(page.get_by_role("heading", name="large.csv: 2 ")).to_be_visible()
    expect(page.get_by_role("textbox", name="Name of cluster 1")).to_have_value("Mine")


def test_a_large_table_outlives_a_reload_and_is_asked_for_after_a_restart(visit, spare_port):
    with serve(port=spare_port) as server:
        visitor = visit(f"{server.url}/data", stage=False)
        page = visitor.page
        study(visitor)
        page.reload()
        expect_the_study(page)
        visitor.settle()
    with serve(port=spare_port):
        asking = page.get_by_role("heading", name="Please upload “large.csv” again")
        expect(asking).to_be_visible()
        visitor.settle()
        page.reload()
        expect(asking).to_be_visible()
        expect(visitor.button("Labelled rows")).to_have_count(0)
        visitor.upload("large.csv", large_table())
        expect_the_study(page)


def test_the_step_and_a_reset_are_kept_and_starts_knows_of_them(visitor):
    page = visitor.page
    visitor.press("Step")
    visitor.press("Step")
    page.reload()
    visitor.expect(step=2)
    visitor.unfold("Seeds and stopping")
    visitor.enter("Start seed", 10)
    visitor.press("To the end")
    visitor.press("Repair")
    visitor.press("To the end")
    expect(visitor.sentence).to_contain_text("over the whole repair")
    visitor.press("Reset")
    visitor.press("Step")
    page.reload()
    visitor.expect(step=1)
    expect(visitor.sentence).to_contain_text("Each of the 300 points")
    visitor.go_to("Starts")
    expect(page.get_by_text("The run ends at WCSS 948")).to_be_visible()


def test_the_step_outlives_a_restart_too(visit, spare_port):
    with serve(port=spare_port) as server:
        visitor = visit(server.url)
        visitor.click_at(-6, 0)
        visitor.expect(points=301, pending=0)
        for _ in range(3):
            visitor.press("Step")
    with serve(port=spare_port):
        visitor.page.reload()
        visitor.expect(points=301, step=3)


def test_an_undo_on_its_way_is_not_dropped(visitor):
    visitor.press("Clear")
    visitor.expect(points=0, pending=0)
    visitor.settle()
    visitor.page.evaluate("() => { WebSocket.prototype.send = () => {}; }")
    visitor.page.keyboard.press("Control+z")
    visitor.expect(pending=1)
    visitor.page.reload()
    visitor.expect(points=300)


def test_compares_view_the_lesson_and_a_photo_are_kept(visitor):
    page = visitor.page
    visitor.go_to("Compare")
    page.get_by_role("radio", name="Gaussian mixture").click()
    expect(page.get_by_text("Agrees with scikit-learn")).to_be_visible()
    visitor.press("Step")
    page.reload()
    expect(page.get_by_text("Agrees with scikit-learn")).to_be_visible()
    visitor.expect(step=1)

    visitor.go_to("Learn")
    page.get_by_text("Where you start matters").click()
    page.get_by_text("An emptied cluster").click()
    visitor.expect(points=180)
    visitor.press("Step")
    assert page.url.endswith("/learn?lesson=starts&part=an-emptied-cluster")
    page.reload()
    visitor.expect(points=180, step=1)

    visitor.go_to("Pictures")
    Image.new("RGB", (9, 7), "teal").save(photo := io.BytesIO(), "PNG")
    visitor.upload("mine.png", photo.getvalue())
    visitor.expect(points=63)
    page.reload()
    visitor.expect(points=63)


def test_share_pauses_a_run(visitor):
    visitor.press("Run")
    visitor.expect(step=2)
    visitor.press("Share or save")
    expect(visitor.page.get_by_role("dialog")).to_be_visible()
    expect(visitor.stage.locator("button", has_text="Pause")).to_have_count(0)
    visitor.expect(converged=False)


def test_the_example_stays_hidden_even_while_the_courier_is_on_its_way(visit, app_server):
    visitor = visit(f"{app_server.url}/data", stage=False, accept_downloads=True)
    page, held = visitor.page, []
    expect(page.get_by_text("4 separate groups").first).to_be_visible()
    page.wait_for_function("sessionStorage.getItem('kmeans-playground-scene')")
    page.route("**/courier.js", lambda route: held.append(route))
    with page.expect_request("**/courier.js"):
        page.reload()
    expect(page.get_by_text("4 separate groups").first).to_be_attached()
    expect(page.get_by_test_id("stMainBlockContainer")).to_have_css("opacity", "0")
    held[0].continue_()
    expect(page.get_by_test_id("stMainBlockContainer")).to_have_css("opacity", "1")
    expect(page.get_by_text("4 separate groups").first).to_be_visible()
