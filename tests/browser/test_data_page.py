import io
import json

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from kmeans_core import cluster_table
from tests.browser.helpers import as_csv
from tests.kmeans_core.made_up_tables import as_bytes, as_people_write, blobs
from tests.kmeans_ui.helpers import SHOP

PLAN_ROW_HEIGHT = 30


@pytest.fixture
def analyst(visit, app_server):
    visitor = visit(f"{app_server.url}/data", stage=False)
    expect(visitor.page.get_by_text("The clusters side by side")).to_be_visible()
    return visitor


def expect_headline(visitor, words):
    expect(visitor.page.get_by_role("heading", name=words)).to_be_visible()
    visitor.settle()


def labelled_rows(visitor, button="Labelled rows"):
    return pd.read_csv(io.BytesIO(visitor.download(button)), dtype={"id": str})


def upload_to(visitor, label, name, content):
    box = visitor.page.get_by_test_id("stFileUploader").filter(has_text=label)
    box.locator("input").set_input_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_an_untidy_file_in_and_named_clusters_out(analyst):
    page = analyst.page
    analyst.upload("shop.xlsx", SHOP)
    expect_headline(analyst, "shop.xlsx: 3 separate groups")
    expect(page.get_by_text("Gaps were filled in 1 row")).to_be_visible()
    expect(page.get_by_text("all thrifty").first).to_be_visible()
    name = page.get_by_role("textbox", name="Name of cluster 2")
    name.fill("Big spenders")
    # With no Enter first: the press of the button is what commits the name.
    rows = labelled_rows(analyst)
    expect(page.get_by_role("columnheader", name="Big spenders")).to_be_visible()
    page.locator(".st-key-result .point").first.hover(force=True)
    expect(page.locator(".st-key-result .hovertext")).to_contain_text("id 00")

    assert rows["cluster"].tolist() == (cluster_table(SHOP).labels + 1).tolist()
    assert (rows["id"][4], pd.isna(rows["age"][4]), rows["filled"][4]) == ("0004", True, True)
    assert set(rows["cluster_name"][rows["kind"] == "busy"]) == {"Big spenders"}
    assert b"Big spenders" in analyst.download("Report")
    assert json.loads(analyst.download("Model"))["names"][1] == "Big spenders"

    page.get_by_text("k = 4", exact=True).click()
    expect_headline(analyst, "4 useful slices")
    page.reload()
    expect_headline(analyst, "4 useful slices")
    analyst.enter("Clusters (k)", 3)
    expect(name).to_have_value("Big spenders")


def test_the_other_pages_follow_the_table(analyst):
    page, noise = analyst.page, np.random.default_rng(0).normal(size=(200, 3))
    analyst.upload("noise.csv", as_csv(["weight", "height", "age"], noise))
    expect_headline(analyst, "useful slices")
    k = page.get_by_role("spinbutton", name="Clusters (k)").input_value()
    analyst.go_to("Choose k")
    expect_headline(analyst, "No cluster structure")
    expect_headline(analyst, f"k = {k}, WCSS")
    analyst.enter("Show k", 7)
    analyst.press("Describe these clusters")
    expect_headline(analyst, "7 useful slices")

    analyst.upload("shop.csv", SHOP)
    analyst.go_to("Playground")
    expect(page.get_by_role("combobox", name="x column")).to_be_visible()
    page.get_by_text("As on Data").click()
    expect(analyst.stage).to_contain_text("A PCA view of 3 columns that keeps")
    expect(analyst.button("Regions")).to_be_hidden()
    analyst.plot.click()
    analyst.press("To the end")
    analyst.expect(points=90, converged=True)


def test_the_plan_can_be_changed_where_it_is_shown(analyst):
    page = analyst.page
    analyst.upload("shop.csv", SHOP)
    analyst.unfold("3 clustered, 1 describing, 1 ignored")
    page.get_by_text("Fill gaps").click()
    expect(page.get_by_text("1 row set aside for a gap")).to_be_visible()
    grid = page.locator(".st-key-plan .dvn-scroller")
    analyst.bring_to_rest(grid)
    role_of_age = {"x": 0.27 * grid.bounding_box()["width"], "y": 35 + 1.5 * PLAN_ROW_HEIGHT}
    grid.hover(position=role_of_age)
    grid.dblclick(position=role_of_age, delay=150)
    page.get_by_role("option", name="Ignored").click()
    expect(page.get_by_text("2 clustered, 1 describing, 2 ignored")).to_be_visible()
    analyst.choose("Scaling", "None")
    expect(page.get_by_text("decides the distances nearly alone")).to_be_visible()
    analyst.press("Back to the proposed plan")
    expect(page.get_by_text("3 clustered, 1 describing, 1 ignored")).to_be_visible()


def test_a_saved_model_labels_new_rows_and_a_refusal_loses_nothing(analyst):
    page = analyst.page
    analyst.upload("old.csv", as_bytes(blobs()))
    expect_headline(analyst, "old.csv: 3 separate groups")
    model = analyst.download("Model")
    for content, cause in [
        (model[:300], "damaged or cut short"),
        (b"id,country\n7,a\n9,a\n4,a\n", "nothing to cluster"),
    ]:
        analyst.upload("bad", content)
        expect(page.get_by_text(cause)).to_be_visible()
        expect_headline(analyst, "old.csv: 3 separate groups")

    analyst.unfold("Label new rows")
    upload_to(analyst, "New rows", "new.csv", b"height,depth\n1,2\n")
    expect(page.get_by_text("The model needs “width”")).to_be_visible()
    analyst.go_to("Playground")
    analyst.upload("model.json", model)
    expect_headline(analyst, "Label new rows with model.json")
    upload_to(analyst, "New rows", "new.csv", b"width,height\n10,20\n20,10\n90,90\n")
    expect(page.get_by_text("Far from every cluster")).to_contain_text("row 3")
    assert labelled_rows(analyst, "New rows, labelled")["cluster"].tolist()[:2] == [2, 3]


def test_an_assumption_can_be_overridden_and_a_refusal_keeps_the_table(analyst):
    page = analyst.page
    analyst.press("Paste")
    page.get_by_role("textbox", name="Rows copied").fill("v\n1,234\n2,500\n9,125\n8,750\n7,005")
    analyst.press("Read them")
    page.keyboard.press("Escape")
    expect(page.get_by_text("was read as grouping thousands")).to_be_visible()
    analyst.unfold("how it was read")
    analyst.choose("Decimal mark", "Comma: 1.234,5")
    expect(page.get_by_text("was read as grouping thousands")).to_have_count(0)
    analyst.upload("notes.txt", b"no numbers here")
    expect(page.get_by_text("no numeric column")).to_be_visible()
    assert labelled_rows(analyst)["v"][0] == 1.234
    analyst.go_to("Playground")
    expect(analyst.stage).to_contain_text("drawn as a strip")


def test_a_sample_brings_its_true_labels_to_compare(analyst):
    analyst.press("Samples")
    analyst.page.get_by_role("menuitem", name="Iris flowers").click()
    expect_headline(analyst, "Iris flowers: 3 useful slices")
    analyst.go_to("Compare")
    analyst.page.get_by_text("Each its own way").click()
    expect(analyst.page.get_by_role("row").filter(has_text="Accuracy")).to_contain_text("0.96")
    analyst.page.get_by_text("As on Data").click()
    expect(analyst.page.get_by_role("row").filter(has_text="Accuracy")).to_contain_text("0.8")


def test_text_from_the_file_stays_text(analyst):
    trap = "![a](http://127.0.0.1:9/a) **b** :red[c] :smile: -> www.example.com $d$ <i>e</i>"
    rows = [[100 * i * i, i % 3, f"{trap}{i // 6}", 1] for i in range(12)]
    analyst.upload("[x](y) *z*.csv", as_csv([trap, "y", "kind", f"{trap}2"], rows))
    expect_headline(analyst, "*z*.csv")
    main = analyst.page.get_by_test_id("stMain")
    analyst.unfold("Rules, stability")
    expect(main.get_by_text("Rule:").first).to_be_visible()
    text = main.inner_text().replace("\N{WORD JOINER}", "")
    for words in ("[x](y) *z*.csv", f"{trap} mean", f"{trap}1 "):
        assert words in text
    expect(main.locator("img, a[href*=example], em, i, .katex")).to_have_count(0)
    expect(main.locator(".xtitle").first).to_have_text(trap)


def test_a_correction_travels_to_new_rows_which_can_be_corrected_too(analyst):
    page = analyst.page
    analyst.upload("old.csv", as_people_write())
    expect_headline(analyst, "old.csv: 3 separate groups")
    analyst.press("sales: use a decimal comma")
    had = labelled_rows(analyst)
    header, *rows = as_people_write().splitlines()
    analyst.unfold("Label new rows")
    upload_to(analyst, "New rows", "new.csv", b"\n".join([header, rows[60], rows[1]]))
    expect(page.get_by_text("Labelled 2 rows")).to_be_visible()
    new = labelled_rows(analyst, "New rows, labelled")
    assert new[["sales", "cluster"]].equals(
        had[["sales", "cluster"]].iloc[[60, 1]].reset_index(drop=True)
    )
    page.get_by_text("Show how they were read").click()
    analyst.enter("Footer rows", 1)
    expect(page.get_by_text("Labelled 1 row")).to_be_visible()
    analyst.choose("Separator", "Tab")
    expect(page.get_by_text("The model needs")).to_be_visible()
    analyst.press("Forget my corrections")
    expect(page.get_by_text("Labelled 2 rows")).to_be_visible()
