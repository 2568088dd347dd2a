"""Even sizes as a dispatcher and a student meet them."""

import json
import math

import pytest
from playwright.sync_api import expect

from tests.browser.test_data_page import analyst, expect_headline, labelled_rows  # noqa: F401
from tests.kmeans_core.made_up_tables import as_bytes, stops

KM_IN_A_DEGREE = 111.2
MEASURE_THE_MAP = """({ _fullLayout: { xaxis, yaxis }, _fullData }) => {
    const { x } = _fullData.find(({ name }) => name === "scale");
    return {
        east: xaxis.l2p(1) - xaxis.l2p(0),
        north: yaxis.l2p(0) - yaxis.l2p(1),
        bar: xaxis.l2p(x[1]) - xaxis.l2p(x[0]),
    };
}"""
"""In pixels: a degree each way, and the scale bar."""


def test_stops_become_even_territories_on_a_true_map(analyst):  # noqa: F811
    page, chart = analyst.page, analyst.page.locator(".st-key-result")
    analyst.upload("stops.csv", as_bytes(stops()))
    analyst.enter("Clusters (k)", 6)
    analyst.unfold("Keep the sizes even")
    analyst.choose("Even sizes", "By parcels")
    expect_headline(analyst, "6 territories of even size")
    expect(chart.locator(".js-fill")).to_have_count(6)
    expect(chart).to_be_in_viewport(ratio=0.95)

    pixels = chart.locator(".js-plotly-plot").evaluate(MEASURE_THE_MAP)
    assert pixels["east"] / pixels["north"] == pytest.approx(math.cos(math.radians(50)), rel=0.01)
    written = chart.locator(".annotation-text").filter(has_text="km").text_content()
    drawn = KM_IN_A_DEGREE * pixels["bar"] / pixels["north"]
    assert drawn == pytest.approx(float(written.split()[0]), rel=0.01)

    parcels = labelled_rows(analyst).groupby("cluster")["parcels"].sum()
    assert (parcels / parcels.mean() - 1).abs().max() <= 0.05
    assert len(json.loads(analyst.download("Territories"))["features"]) == 6
    page.reload()
    expect(page.locator(".km-facts")).to_contain_text([f"{total} in parcels" for total in parcels])


def test_a_student_shifts_the_borders_until_the_sizes_are_even(visit, app_server):
    student = visit(f"{app_server.url}/learn?lesson=even")
    borders = student.stage.locator("canvas").first
    student.press("Step: assign points")
    expect(student.sentence).to_contain_text("no border has shifted")
    student.settle()
    unshifted = borders.evaluate("(canvas) => canvas.toDataURL()")
    student.press("Step: shift the borders")
    expect(student.sentence).to_contain_text("Cluster 1 is too large")
    student.settle()
    assert borders.evaluate("(canvas) => canvas.toDataURL()") != unshifted
    student.press("To the end")
    expect(student.sentence).to_contain_text("The sizes are even, at 40 each.")
    student.click_at(0.5, 2)
    student.expect(points=121)
    student.press("To the end")
    expect(student.sentence).to_contain_text("The sizes are even, at 40 or 41 each.")
