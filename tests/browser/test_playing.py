import re

import numpy as np
import pytest
from playwright.sync_api import expect

from devtools.server import ROOT, serve
from tests.browser.helpers import UNDER_LAYER, as_csv, cluster_painted, in_python, painted


def test_upload_pick_columns_step_run_add_and_reset(visitor):
    rng = np.random.default_rng(0)
    rows = [
        [f'"{i + 1}"', rng.integers(99), *rng.normal(i % 2 * 5, 1, 2).round(2)] for i in range(60)
    ]
    rows[7][3] = "NA"
    visitor.upload("geyser.csv", as_csv(['""', "luck", "length", "wait"], rows))
    visitor.expect(points=59)
    expect(visitor.page.get_by_role("spinbutton", name="Clusters (k)")).to_have_value("2")
    visitor.choose("y column", "luck")
    visitor.expect(points=60)
    visitor.choose("y column", "wait")
    visitor.expect(points=59, step=0, phase="init")
    expect(visitor.page.get_by_text("1 row set aside")).to_be_visible()
    expect(visitor.stage.locator(".xtitle")).to_have_text("length")

    visitor.press("Step: assign points")
    visitor.expect(step=1, phase="assign", converged=False)
    visitor.press("Step: move centroids")
    visitor.expect(step=2, phase="update")
    visitor.press("Back")
    visitor.expect(step=1)
    visitor.press("Run")
    visitor.expect(converged=True)
    assert sorted(
        visitor.stage.get_by_role("listitem").locator("span:last-child").all_inner_texts()
    ) == ["29", "30"]

    visitor.click_at(0, 5)
    visitor.click_at(5, 0)
    visitor.expect(points=61, converged=False)
    visitor.press("Reset")
    visitor.expect(points=61, step=0, phase="init")


def test_the_plot_its_buttons_and_the_sentence_fit_a_laptop_screen(visitor):
    for part in (visitor.plot, visitor.sentence, visitor.button("Step"), visitor.button("Reset")):
        expect(part).to_be_in_viewport(ratio=1)
    (left, right), (bottom, top) = visitor.axis_ranges()
    box = visitor.plot.bounding_box()
    assert box["width"] / (right - left) == pytest.approx(box["height"] / (top - bottom))


def test_keys_and_the_timeline_move_through_the_run(visitor):
    keys = visitor.page.keyboard
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"):
        keys.press(key)
    visitor.expect(step=2)
    keys.press("End")
    visitor.expect(converged=True)
    keys.press("r")
    visitor.expect(step=0)
    keys.press("Space")
    expect(visitor.button("Pause")).to_be_visible()
    visitor.page.get_by_role("slider", name="Timeline").fill("6")
    visitor.expect(step=6, phase="update")
    expect(visitor.button("Run")).to_be_visible()


def test_reset_keeps_the_start_and_new_start_draws_another(probed):
    start = in_python(probed)["start"]
    probed.press("To the end")
    probed.press("Reset")
    np.testing.assert_array_equal(in_python(probed)["start"], start)
    probed.press("New start")
    assert not np.array_equal(in_python(probed)["start"], start)


def test_points_and_regions_take_their_clusters_colour_in_register_with_the_axes(probed):
    probed.press("Regions")
    probed.press("To the end")
    probed.page.wait_for_timeout(700)
    facts = in_python(probed)
    for point in facts["points"][:12]:
        nearest = np.linalg.norm(facts["centers"][-1] - point, axis=1).argmin()
        assert cluster_painted(probed, *point, k=4) == nearest
        assert cluster_painted(probed, *point, k=4, layer=UNDER_LAYER) == nearest


def test_hovering_shows_each_distance_and_marks_the_nearest(probed):
    facts = in_python(probed)
    point = facts["points"][facts["points"][:, 0].argmin()]
    probed.page.mouse.move(*probed.pixel_of(*point))
    rows = probed.page.get_by_test_id("stage-tooltip").locator(".km-distances > div")
    expect(rows).to_have_count(4)
    distances = np.linalg.norm(facts["start"] - point, axis=1)
    shown = [float(re.search(r"\d+\.\d+", text)[0]) for text in rows.all_inner_texts()]
    np.testing.assert_allclose(shown, distances, rtol=1e-3)
    expect(rows.nth(int(distances.argmin()))).to_contain_text("nearest")


def test_k_means_plus_plus_pick_by_pick(probed):
    probed.choose("Start", "k-means++ (classic)")
    facts = in_python(probed)
    probed.press("Watch the picks")
    expect(probed.sentence).to_contain_text("all equally likely")
    probed.press("Step: pick centroid 1")
    expect(probed.sentence).to_contain_text("Centroid 2 is drawn at random")
    by_distance = np.linalg.norm(facts["points"] - facts["start"][0], axis=1).argsort()
    near, far = (sum(painted(probed, *facts["points"][i])[:3]) for i in by_distance[[5, -1]])
    assert far < near - 200
    for centroid in (2, 3, 4):
        probed.press(f"Step: pick centroid {centroid}")
    expect(probed.button("Step: assign points")).to_be_visible()


def test_the_formula_and_source_follow_the_phase(visitor):
    visitor.stage.get_by_text("Formula and code").click()
    for name in ("assign", "update"):
        visitor.press("Step")
        expect(visitor.stage.locator("code")).to_contain_text(f"def {name}(")


def test_a_file_that_is_no_table_leaves_the_drawing(visitor):
    visitor.click_at(0, 0)
    visitor.expect(points=301)
    visitor.upload("photo.csv", b"\x89PNG\r\n\x1a\n" + bytes(50))
    expect(visitor.page.get_by_test_id("stAlert")).to_contain_text("CSV")
    visitor.expect(points=301)


def test_column_names_stay_text(visitor):
    name = "<b>x</b> $a$ &amp;"
    visitor.upload("odd.csv", as_csv([name, "y"], [[i * i, -i] for i in range(9)]))
    visitor.choose("Scaling", "None")
    expect(visitor.stage.locator(".xtitle")).to_have_text(name)


def test_a_large_data_set_says_that_a_sample_is_drawn(visitor):
    visitor.enter("Points", 60_000)
    visitor.expect(points=60_000)
    expect(visitor.page.get_by_test_id("stage-tally")).to_contain_text("sample of 50,000")


@pytest.mark.parametrize("path", ["/class/a", "/class/a/playground"])
def test_a_first_request_under_a_base_path(visit, spare_port, path):
    with serve(ROOT / "app.py", "--server.baseUrlPath=class/a", port=spare_port) as server:
        visitor = visit(server.url + path)
        visitor.click_at(0, 0)
        visitor.expect(points=301)
        expect(visitor.page.get_by_text("Page not found")).to_have_count(0)
