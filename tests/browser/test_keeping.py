import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from devtools.server import ROOT, serve
from kmeans_ui.presentation.palette import cluster_color
from tests.browser.tabs import CLASSROOM
from tests.kmeans_ui.helpers import SHOP


def draw_and_step(visitor):
    visitor.click_at(-6, 0)
    visitor.expect(points=301)
    for _ in range(4):
        visitor.press("Step")
    return visitor.sentence.inner_text()


def test_a_link_a_file_and_an_offline_page_all_show_the_same_step(
    visitor, visit, tabs, app_server, tmp_path
):
    sentence = draw_and_step(visitor)
    visitor.press("Share or save")
    link = visitor.page.get_by_role("dialog").locator("code").inner_text()
    saved = visitor.download("Scene file")
    (tmp_path / "run.html").write_bytes(visitor.download("Offline page"))

    tabs.take_back()
    by_file = visit(app_server.url)
    # Nothing of the first visit is left, so what follows comes from the file.
    by_file.expect(points=300, step=0)
    by_file.upload("scene.json", saved)
    by_file.expect(points=301, step=4)
    expect(by_file.sentence).to_have_text(sentence)

    tabs.take_back()
    by_link = visit(link)
    by_link.expect(points=301, step=4)
    expect(by_link.sentence).to_have_text(sentence)
    by_link.click_at(-6, 1)
    by_link.expect(points=302)
    by_link.settle()
    by_link.page.reload()
    by_link.expect(points=302)

    offline = visit((tmp_path / "run.html").as_uri(), stage=False, offline=True)
    expect(offline.sentence).to_have_text(sentence)
    expect(offline.stage.locator(".xtick").first).to_be_visible()
    offline.press("To the end")
    offline.expect(points=301, converged=True)


def test_a_picture_holds_the_clusters(visitor):
    visitor.press("To the end")
    pixels = np.array(Image.open(io.BytesIO(visitor.download("Picture"))).convert("RGB"))
    assert pixels.shape[1] > 1200
    for cluster in range(4):
        assert (pixels == list(bytes.fromhex(cluster_color(cluster)[1:]))).all(axis=2).sum() > 500


def test_a_table_goes_into_a_link_only_when_asked_and_survives_a_reload_elsewhere(visitor):
    visitor.upload("shop.csv", SHOP)
    visitor.expect(points=90)
    visitor.press("Share or save")
    dialog = visitor.page.get_by_role("dialog")
    expect(dialog).to_contain_text("goes into no link")
    expect(dialog.locator("code")).to_have_count(0)
    dialog.get_by_text("Put my table's points").click()
    expect(dialog.locator("code")).to_contain_text("?scene=")
    visitor.page.keyboard.press("Escape")
    visitor.go_to("Data")
    visitor.page.reload()
    expect(visitor.page.get_by_role("heading", name="shop.csv: 3 separate groups")).to_be_visible()


def test_a_damaged_link_gets_a_message_and_the_drawing_stays(visitor, app_server):
    draw_and_step(visitor)
    visitor.page.goto(f"{app_server.url}/?scene=eNoLyUgtSlXILFZIVEjOz8tLTS7JzM8DAF")
    expect(visitor.page.get_by_text("This link cannot be opened")).to_be_visible()
    visitor.expect(points=301)
    visitor.press("Dismiss")
    expect(visitor.page.get_by_text("This link cannot be opened")).to_have_count(0)
    visitor.expect(points=301)


def test_a_drawing_outlives_the_server_with_the_edits_made_meanwhile(visit, spare_port):
    with serve(port=spare_port) as server:
        visitor = visit(server.url)
        draw_and_step(visitor)
        visitor.settle()
    visitor.page.wait_for_timeout(500)
    visitor.click_at(-6, 1)
    with serve(port=spare_port):
        visitor.expect(points=302, pending=0)
        visitor.click_at(-6, 2)
        visitor.expect(points=303)


def test_a_link_made_while_watching_the_picks_opens_there(visitor, visit, tabs):
    visitor.choose("Start", "k-means++ (greedy)")
    visitor.press("Watch the picks")
    visitor.press("Step")
    sentence = visitor.sentence.inner_text()
    expect(visitor.stage).to_contain_text("Picking the start", ignore_case=True)
    visitor.press("Share or save")
    link = visitor.page.get_by_role("dialog").locator("code").inner_text()
    expect(visitor.sentence).to_have_text(sentence)
    tabs.take_back()
    expect(visit(link).sentence).to_have_text(sentence)


def test_a_link_is_copied_over_plain_http(visit, spare_port):
    with serve(ROOT / "app.py", f"--server.allowedHosts={CLASSROOM}", port=spare_port):
        visitor = visit(f"http://{CLASSROOM}:{spare_port}")
        page = visitor.page
        assert page.evaluate("[isSecureContext, 'clipboard' in navigator]") == [False, False]
        visitor.press("Share or save")
        code = page.get_by_role("dialog").locator("code")
        code.hover()
        visitor.settle()
        page.get_by_role("dialog").get_by_role("button", name="Copy").click()
        link = code.inner_text()
        page.keyboard.press("Escape")
        box = page.evaluate_handle("document.body.appendChild(document.createElement('textarea'))")
        box.press("Control+V")
        assert box.input_value() == link
