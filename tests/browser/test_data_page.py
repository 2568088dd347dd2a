import io

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.helpers import as_csv
from tests.kmeans_ui.helpers import SHOP


@pytest.fixture
def analyst(visit, app_server):
    visitor = visit(f"{app_server.url}/data", stage=False)
    expect(visitor.page.get_by_text("The best clustering found")).to_be_visible()
    return visitor


def test_an_untidy_file_in_and_labelled_rows_out(analyst):
    page = analyst.page
    analyst.upload("shop.xlsx", SHOP)
    expect(page.get_by_role("heading", name="90 rows, 5 columns")).to_be_visible()
    expect(page.get_by_text("decides the distances nearly alone")).to_be_visible()
    expect(page.get_by_text("set aside for a gap in the chosen columns: row 5")).to_be_visible()
    analyst.choose("Scaling", "Standard")
    analyst.enter("Clusters (k)", 3)
    expect(page.get_by_text("decides the distances nearly alone")).to_have_count(0)
    expect(page.get_by_text("high spend (4,9")).to_be_visible()

    rows = pd.read_csv(io.BytesIO(analyst.download("Labelled rows")), dtype={"id": str})
    assert (rows["id"][4], pd.isna(rows["cluster"][4])) == ("0004", True)
    assert rows.groupby("kind")["cluster"].nunique().tolist() == [1, 1, 1]
    centers = pd.read_csv(io.BytesIO(analyst.download("Centroids")), index_col="cluster")
    assert centers["spend"].tolist() == pytest.approx(
        rows.groupby("cluster")["spend"].mean().tolist()
    )

    analyst.go_to("Playground")
    expect(analyst.stage).to_contain_text("A PCA view of 3 columns that keeps")
    expect(analyst.button("Regions")).to_be_hidden()
    analyst.plot.click()
    analyst.press("To the end")
    analyst.expect(points=89, converged=True)


def test_an_assumption_can_be_overridden_and_a_refusal_keeps_the_table(analyst):
    page = analyst.page
    analyst.press("Paste")
    page.get_by_role("textbox").fill("v\n1,234\n2,500\n9,125\n8,750\n7,005")
    analyst.press("Read them")
    page.keyboard.press("Escape")
    expect(page.get_by_text("was read as grouping thousands")).to_be_visible()
    page.get_by_text("How it was read").click()
    analyst.choose("Decimal mark", "Comma: 1.234,5")
    expect(page.get_by_text("was read as grouping thousands")).to_have_count(0)
    analyst.upload("notes.txt", b"no numbers here")
    expect(page.get_by_text("no numeric column")).to_be_visible()
    assert pd.read_csv(io.BytesIO(analyst.download("Labelled rows")))["v"][0] == 1.234
    analyst.go_to("Playground")
    expect(analyst.stage).to_contain_text("drawn as a strip")


def test_a_sample_brings_its_true_labels_to_compare(analyst):
    analyst.press("Samples")
    analyst.page.get_by_role("menuitem", name="Iris flowers").click()
    expect(analyst.page.get_by_role("heading", name="150 rows")).to_be_visible()
    analyst.go_to("Compare")
    analyst.page.get_by_text("Each its own way").click()
    expect(analyst.page.get_by_role("row").filter(has_text="Accuracy")).to_contain_text("0.8933")


def test_text_from_the_file_stays_text(analyst):
    names = [
        "![a](http://127.0.0.1:9/a) **b** :red[c] :smile: -> www.example.com $d$ <i>e</i>",
        "y",
    ]
    analyst.upload("[x](y) *z*.csv", as_csv(names, [[100 * i * i, i % 3] for i in range(12)]))
    main = analyst.page.get_by_test_id("stMain")
    expect(main.get_by_role("alert").first).to_contain_text("decides the distances")
    text = main.inner_text().replace("\N{WORD JOINER}", "")
    assert "[x](y) *z*.csv" in text
    assert f"“{names[0]}” holds" in text
    assert f"high {names[0]} (" in text
    expect(main.locator("img, a[href*=example], em, .katex")).to_have_count(0)
    expect(main.locator(".xtitle").first).to_have_text(names[0])
