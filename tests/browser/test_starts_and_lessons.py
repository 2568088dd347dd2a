import re

import numpy as np
from playwright.sync_api import expect

from kmeans_ui.lessons import LESSONS
from kmeans_ui.scene.workspace import Workspace


def wcss_in(text):
    return re.search(r"WCSS ([\d,.]*\d)", text)[1]


def replay_ends_at(visitor, wcss):
    visitor.press("To the end")
    visitor.expect(converged=True)
    expect(visitor.page.get_by_test_id("stage-wcss")).to_have_text(wcss)


def test_a_minimum_of_the_gallery_replays_and_is_diagnosed_and_repaired(visit, app_server):
    visitor = visit(f"{app_server.url}/starts", stage=False)
    captions = visitor.page.get_by_test_id("stCaptionContainer").filter(has_text="of 1,400 runs")
    expect(captions).to_have_count(8)
    best, worst = wcss_in(captions.first.inner_text()), wcss_in(captions.last.inner_text())
    visitor.settle()
    visitor.page.locator("[class*=st-key-minimum]").last.locator(".point").first.click(force=True)
    replay_ends_at(visitor, worst)

    diagnosis = visitor.page.get_by_test_id("stage-diagnosis")
    expect(diagnosis).to_contain_text(f"above the best found, WCSS {best}. Centroid")
    visitor.press("Repair")
    expect(visitor.sentence).to_contain_text("A spare centroid is added")
    replay_ends_at(visitor, best)
    expect(diagnosis).to_contain_text("as good as the best found")
    visitor.press("Return to the starts")
    expect(captions).to_have_count(8)


def test_a_cell_of_the_map_replays_its_own_run(visitor):
    visitor.go_to("Starts")
    visitor.page.get_by_text("Map of starts").click()
    chart = visitor.page.locator(".st-key-start-map")
    chart.locator(".hm").wait_for()
    visitor.settle()
    area, spot = chart.locator(".nsewdrag"), {"x": 60, "y": 60}
    area.hover(position=spot)
    wcss = wcss_in(chart.locator(".hovertext").text_content())
    area.click(position=spot)
    expect(visitor.button("Return to the starts")).to_be_visible()
    replay_ends_at(visitor, wcss)


def test_every_lesson_opens_and_the_drawing_is_safe(visitor):
    visitor.click_at(-6, 0)
    visitor.expect(points=301)
    visitor.go_to("Learn")
    for lesson in LESSONS.values():
        for exhibit in lesson.exhibits.values():
            expect(visitor.page.get_by_text(exhibit.task)).to_be_visible()
            visitor.expect(points=len(exhibit.scene().dataset))
            expect(visitor.page.locator(".st-key-lesson-chart")).to_have_count(
                bool(exhibit.chart) * 1
            )
            expect(visitor.page.locator(".katex-error")).to_have_count(0)
            if visitor.button("Next").count():
                visitor.press("Next")
    visitor.go_to("Playground")
    visitor.expect(points=301)


def test_a_student_answers_on_the_stage_and_is_told(visit, app_server):
    visitor = visit(f"{app_server.url}/learn")
    page, quiz = visitor.page, visitor.page.get_by_test_id("stage-quiz")
    visitor.press("Step")
    visitor.press("Step")
    for clicked, told in [
        (58, "missed 1 (dashed) and picked 1 that stayed (red)"),
        (12, "Right: 1 point"),
    ]:
        visitor.click_at(clicked, 0)
        visitor.press("Step")
        expect(quiz).to_contain_text(told)
        visitor.press("Back")

    page.get_by_text("In two dimensions").click()
    visitor.expect(points=180)
    visitor.press("Step")
    run = Workspace(LESSONS["two-steps"].exhibits["In two dimensions"].scene()).runs.fresh
    for start, mean in zip(run[0].centers, run[2].centers, strict=True):
        visitor.drag(start, mean)
    visitor.expect(step=1, pending=0)
    visitor.press("Step")
    expect(quiz).to_contain_text("Right: all are close")

    page.get_by_text("Where you start matters").click()
    page.get_by_text("Restarts").click()
    expect(quiz).to_contain_text("This start ends well: try another. Stuck so far: 0 of 1 start.")
    for _ in range(6):
        visitor.press("New start")
    visitor.press("To the end")
    expect(quiz).to_contain_text("You found one. Stuck so far: 1 of 2 starts.")
    visitor.click_at(0, 3)
    visitor.settle()
    visitor.expect(points=240)
    expect(quiz).to_contain_text("You found one.")


def lesson(visit, app_server, address):
    visitor = visit(f"{app_server.url}/learn?lesson={address}")
    # A stray click must spoil nothing.
    visitor.plot.click(position={"x": 12, "y": 12})
    return visitor, visitor.page.get_by_test_id("stage-quiz")


def test_a_local_minimum_is_judged_by_where_the_run_ends(visit, app_server):
    visitor, quiz = lesson(visit, app_server, "starts&part=a-local-minimum")
    visitor.press("To the end")
    end = Workspace(LESSONS["starts"].exhibits["A local minimum"].scene()).runs.fresh[-1]
    visitor.drag(end.centers[3], (-5, 4))
    visitor.settle()
    assert float(visitor.page.get_by_test_id("stage-wcss").inner_text()) > 400
    expect(quiz).to_have_attribute("data-verdict", "right")
    visitor.press("Set it up again")
    expect(quiz).to_have_attribute("data-verdict", "")
    visitor.press("To the end")
    visitor.press("Repair")
    expect(quiz).to_contain_text("Yes. Repaired")


def test_the_questions_on_shapes_get_their_answers(visit, app_server):
    visitor, quiz = lesson(visit, app_server, "shapes")
    expect(visitor.page.get_by_text("no straight line")).to_have_count(0)
    end = Workspace(LESSONS["shapes"].exhibits["A ring round a blob"].scene()).runs.fresh[-1]
    visitor.drag(end.centers[0], (0, 0))
    expect(quiz).to_contain_text("Nobody can")
    visitor.press("Next")
    for tried in (1, 2):
        expect(quiz).to_contain_text(f"0 of {tried} start")
        visitor.press("New start")
        visitor.press("To the end")
    expect(quiz).to_contain_text("It does not: all 3 starts")


def test_the_digits_sharpen(visit, app_server):
    visitor = visit(f"{app_server.url}/learn", reduced_motion="reduce")
    visitor.page.get_by_text("Handwritten digits").click()
    visitor.expect(points=1797)
    visitor.next_frame()
    tiles = visitor.page.get_by_test_id("stage-tiles").locator("canvas")
    read = "tiles => tiles.map((t) => [...t.getContext('2d').getImageData(0, 0, 8, 8).data])"
    run = Workspace(LESSONS["digits"].exhibits["Ten centroids"].scene()).runs.fresh
    for step in (run[0], run[-1]):
        ink = np.array(tiles.evaluate_all(read))[:, 3::4]
        np.testing.assert_allclose(ink, step.centers * 255 / 16, atol=0.51)
        # The list of lessons was clicked last, and must not keep the keys.
        visitor.page.keyboard.press("End")


def test_the_wcss_follows_a_centroid_while_it_is_dragged(visit, app_server):
    visitor = visit(f"{app_server.url}/learn")
    visitor.page.get_by_text("Why the mean").click()
    visitor.expect(points=25)
    visitor.settle()
    wcss, mouse = visitor.page.get_by_test_id("stage-wcss"), visitor.page.mouse
    before = float(wcss.inner_text())
    mouse.move(*visitor.pixel_of(3, 2))
    mouse.down()
    mouse.move(*visitor.pixel_of(0, 0), steps=4)
    visitor.next_frame()
    during = wcss.inner_text()
    mouse.up()
    visitor.settle()
    assert float(during) < before / 2
    expect(visitor.sentence).to_contain_text(f"WCSS of {during}")
    expect(visitor.page.get_by_test_id("stage-quiz")).to_contain_text(during)


def test_in_one_column_a_run_is_repaired_to_the_optimum_and_called_so(visitor):
    prices = "\n".join(f"{i * 0.618 % 1 * 40 + i % 7:.2f}" for i in range(300))
    visitor.go_to("Data")
    visitor.upload("prices.csv", f"price\n{prices}".encode())
    expect(visitor.page.get_by_text("prices.csv: ").first).to_be_visible()
    visitor.go_to("Playground")
    visitor.enter("Clusters (k)", 12)
    visitor.press("To the end")
    diagnosis = visitor.page.get_by_test_id("stage-diagnosis")
    expect(diagnosis).to_contain_text("above the optimum")
    visitor.press("Repair")
    expect(visitor.sentence).to_contain_text("spare centroid")
    visitor.press("To the end")
    expect(diagnosis).to_contain_text("This run is optimal")
