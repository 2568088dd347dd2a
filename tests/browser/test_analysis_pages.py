import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.helpers import as_csv

TIMES = 1_700_000_000 + np.random.default_rng(0).normal(np.repeat([0, 40], 40)[:, None], 3, (80, 2))


def cell(page, measure):
    return page.get_by_role("row").filter(has_text=measure).first


def test_the_preset_shows_its_figures(visit, app_server):
    visitor = visit(f"{app_server.url}/compare")
    page = visitor.page
    visitor.unfold("More figures")
    visitor.press("Load the make_blobs preset")
    expect(page.get_by_text("each from its own k-means++ starts")).to_be_visible()
    visitor.settle()
    if not visitor.button("Load the make_blobs preset").is_visible():
        visitor.unfold("More figures")
    for measure, figure in [("Accuracy", "0.9180"), ("F1", "0.9179"), ("Centre error", "0.0572")]:
        expect(cell(page, measure).get_by_text(figure)).to_have_count(2)


def test_click_a_k_and_take_it_to_the_playground_with_the_drawing(visitor):
    visitor.click_at(-6, 0)
    visitor.expect(points=301)
    visitor.go_to("Choose k")
    expect(visitor.page.get_by_role("heading", name="clusters: k = 4")).to_be_visible()
    visitor.click_mark("criterion-elbow", 5)
    caption = visitor.page.get_by_text("k = 6, WCSS")
    wcss = caption.inner_text().split("WCSS ")[1]
    visitor.press("Take it to the playground")
    visitor.expect(points=301, phase="assign")
    expect(visitor.page.get_by_test_id("stage-wcss")).to_have_text(wcss)
    expect(visitor.page.get_by_role("spinbutton", name="Clusters (k)")).to_have_value("6")
    visitor.go_to("Compare")
    visitor.go_to("Playground")
    visitor.click_at(-6, 1)
    visitor.expect(points=302)


@pytest.mark.parametrize(
    ("rows", "on_compare", "on_choose_k"),
    [
        ([], "no points yet", "no points yet"),
        ([[0, 0], [7, 1], [3, 9]], "Fit time", "too few points"),
        ([[2.5, 1.5]] * 20, "same place", "No cluster structure"),
        (TIMES.round(3).tolist(), "Identical.", "clusters: k = 2"),
    ],
    ids=["no points", "three points", "identical points", "unix times"],
)
def test_awkward_data_on_every_page(visitor, rows, on_compare, on_choose_k):
    page = visitor.page
    if rows:
        visitor.upload("data.csv", as_csv(["a", "b"], rows))
    else:
        visitor.press("Clear")
    visitor.expect(points=len(rows))
    visitor.enter("Clusters (k)", 2)
    visitor.go_to("Data")
    expect(page.get_by_test_id("stException")).to_have_count(0)
    visitor.go_to("Compare")
    expect(page.get_by_text(on_compare).first).to_be_visible()
    for mode in ("Gaussian mixture", "Each its own way", "When k-means is the wrong tool"):
        page.get_by_text(mode).first.click()
        visitor.settle()
        expect(page.get_by_test_id("stException")).to_have_count(0)
    visitor.go_to("Choose k")
    expect(page.get_by_text(on_choose_k).first).to_be_visible()
    visitor.go_to("Playground")
    visitor.expect(points=len(rows))
