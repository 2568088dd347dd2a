"""The Data page's charts, its pictures for slides, and its report on paper."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from kmeans_core import cluster_table
from kmeans_ui.presentation.html.report import write_report
from kmeans_ui.scene.changes.samples import sample_file
from tests.browser.test_data_page import analyst, expect_headline  # noqa: F401
from tests.kmeans_core.made_up_tables import blobs, draw, stops

LETTER = {"width": 695, "height": 935}
"""The smaller of A4 and Letter each way, within the report's margins."""


def click_in(visitor, chart, x, y):
    """At these shares of the chart's plotting area."""
    area = visitor.page.locator(f"[class*=st-key-figure-{chart}] .nsewdrag")
    visitor.bring_to_rest(area)
    box = area.bounding_box()
    visitor.page.mouse.move(box["x"] + x * box["width"], box["y"] + y * box["height"], steps=3)
    # Plotly follows the pointer only a few times a second.
    visitor.page.wait_for_timeout(200)
    tooltip = visitor.page.locator(f"[class*=st-key-figure-{chart}] .hovertext").text_content()
    visitor.page.mouse.down()
    visitor.page.mouse.up()
    visitor.settle()
    return tooltip


def test_the_first_screen_says_who_the_groups_are_and_its_charts_can_be_clicked(analyst):  # noqa: F811
    page = analyst.page
    analyst.press("Samples")
    page.get_by_role("menuitem", name="Made-up customers").click()
    expect_headline(analyst, "Made-up customers: 4")
    for part in (".km-facts", "[class*=st-key-figure-profile]", ".st-key-result"):
        expect(page.locator(part).last).to_be_in_viewport(ratio=1)
    expect(page.locator(".km-facts").first).to_contain_text("of total spend")

    column = re.split("[,:]", click_in(analyst, "profile", 0.5, 0.3))[0]
    expect(page.get_by_role("combobox", name="Column", exact=True)).to_have_value(column)
    expect(page.locator("[class*=st-key-figure-distribution] .xtitle")).to_contain_text(column)

    page.get_by_text("As k grows").click()
    assert click_in(analyst, "splits", 5.5 / 8.25, 0.5).startswith("k = 6")
    expect_headline(analyst, "Made-up customers: 6")
    expect(page.locator(".km-facts")).to_have_count(6)

    with page.expect_download() as download:
        page.locator("[class*=st-key-figure-splits] .modebar-btn").click()
    picture = Image.open(io.BytesIO(download.value.path().read_bytes())).convert("RGB")
    assert (picture.size, picture.getpixel((5, 5))) == ((1920, 1080), (255, 255, 255))

    analyst.press("Download")
    analyst.press("SQL")
    expect(analyst.button("Labelled rows")).to_be_hidden()
    analyst.choose("Database", "PostgreSQL")
    assert b"CROSS JOIN LATERAL" in analyst.download("The query")


def long_names():
    words = "Approximately_how_many_times_in_the_last_twelve_months_did_you_visit"
    frame = blobs(
        spend=draw([10, 20, 70]), kind=["Donaudampfschifffahrtskapitän" * 2, "b", "c"] * 50
    )
    return frame.rename(columns={"height": words, "width": words.replace("_", " ") + "?"})


@pytest.mark.parametrize(
    ("source", "k", "even"),
    [(sample_file("customers"), 6, False), (long_names(), 13, False), (stops(), 6, "parcels")],
    ids=["6", "13", "map"],
)
def test_the_report_prints_with_nothing_clipped(browser, source, k, even):
    result = cluster_table(source, k, even=even)
    page = browser.new_page(viewport=LETTER)
    page.emulate_media(media="print")
    page.set_content(write_report(result, result.describe(), "table.csv").decode())
    sticking_out = page.evaluate(
        """() => [...document.querySelectorAll("main *")].filter((node) => {
            const { left, right, width } = node.getBoundingClientRect();
            return width && (left < -1 || right > innerWidth + 1);
        }).map((node) => node.textContent.slice(0, 40))"""
    )
    height = page.locator(".km-opening").bounding_box()["height"]
    page.close()
    assert sticking_out == []
    assert k > 6 or height < LETTER["height"]
