import io

import numpy as np
import pandas as pd
import pytest

from kmeans_core import TableError, cluster_table, read_table, to_xlsx
from tests.kmeans_core.made_up_tables import GROUPS, blobs, draw

FRAME = blobs(
    MntWine=draw([10, 50, 400], 3),
    MntFood=draw([30, 60, 90], 3),
    Response=(np.arange(150) % 10 < 1 + 3 * GROUPS).astype(int),
    status=np.where(np.arange(150) % 5, "stayed", "=left"),
)
FRAME.loc[0, "MntWine"], FRAME.loc[149, "MntFood"] = np.nan, 9000


@pytest.fixture(scope="module")
def result():
    return cluster_table(FRAME, 3)


def test_a_family_of_amounts_is_totalled_over_all_rows_far_ones_too(result):
    totals = FRAME[["MntWine", "MntFood"]].sum(axis=1).groupby(result.labels).sum()
    assert result.prepared.far[-1]
    assert result.totals.totals == pytest.approx(totals.to_numpy())
    assert result.focused(title="the spending", amount=["MntWine", "MntFood"]).findings == [
        f"Cluster 3 has 33% of the rows and {totals[2] / totals.sum():.0%} of the spending.",
        "The rate of Response is highest in cluster 3: 70%, against 40% overall.",
    ]


def test_a_total_is_not_added_to_its_parts():
    frame = blobs(online_sales=draw([1, 2, 3]), Sales=draw([5, 7, 9]), mean_sales=draw([1, 1, 2]))
    assert cluster_table(frame, 3).totals.columns == ("Sales",)


def test_no_finding_is_made_of_a_loss_an_even_share_or_an_outcome_that_nobody_has():
    assert cluster_table(blobs(profit=draw([-40, 5, 50])), 3).findings == []
    even = cluster_table(blobs(spend=draw([50, 50, 50])), 3, columns=["height", "width"])
    assert even.findings == ["Each cluster's share of spend is close to its share of the rows."]
    frame = blobs(churn=["yes"] + ["no"] * 149, w=[0] + [1] * 149)
    assert cluster_table(frame, 3, weights="w").findings == []


def test_an_outcome_of_zeros_and_ones_is_a_rate_in_the_profile_too(result):
    [response] = (column for column in result.describe().columns if column.name == "Response")
    assert (response.measure, response.cells[:2]) == ("share of yes", ["10%", "40%"])


def test_any_amount_and_outcome_can_be_chosen_and_weights_count():
    weights = 1 + np.arange(150) % 5
    result = cluster_table(FRAME.assign(w=weights), 3, weights="w").focused("height", "status")
    expected = (FRAME["height"] * weights).groupby(result.labels).sum()
    assert result.totals.totals == pytest.approx(expected.to_numpy())
    assert result.rates.title == "status: =left"
    assert result.rates.rates == pytest.approx([1 / 15] * 4)
    assert result.focused([], "").findings == []
    for options, cause in [
        ({"amount": "status"}, "added up"),
        ({"outcome": "width"}, "no outcome"),
    ]:
        with pytest.raises(TableError, match=cause):
            result.focused(**options)


def test_the_workbook_has_the_rows_first_and_then_typed_sheets(result):
    content = to_xlsx(result.labelled_rows(), result.renamed({1: "=1+1"}).sheets())
    sheets = pd.read_excel(io.BytesIO(content), sheet_name=None, engine="openpyxl")
    assert list(sheets) == ["clusters", "profile", "sizes", "plan"]
    assert len(read_table(content).frame) == 150
    sizes = sheets["sizes"]
    assert (sizes["cluster_name"][0], sizes["size"].tolist()) == ("=1+1", [50, 50, 50])
    assert sizes["rate of Response"].tolist() == [0.1, 0.4, 0.7]
    assert sizes["total MntFood"].sum() == pytest.approx(FRAME["MntFood"].sum())
    profile = sheets["profile"].set_index(["column", "measure"])
    assert profile.loc["height", "mean"]["1. =1+1"] == pytest.approx(FRAME["height"][:50].mean())
    assert profile.loc["status", "share of =left"]["1. =1+1"] == 0.2
    assert sheets["plan"]["column"].tolist() == list(FRAME)
