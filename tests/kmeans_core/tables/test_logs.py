import json

import numpy as np
import pandas as pd
import pytest

from kmeans_core import ModelError, TableError, cluster_table, load_model
from kmeans_core.tables.model_file import write_model
from tests.kmeans_core.made_up_tables import as_bytes, blobs, finds_the_groups, purchases

LOG = purchases()


@pytest.fixture(scope="module")
def result():
    return cluster_table(as_bytes(LOG), 3, per="customer_id")


def by_id(rows):
    return rows.set_index(rows.columns[0]).sort_index()


def test_each_id_gets_its_count_recency_sums_and_means(result):
    rows, groups = by_id(result.labelled_rows()), LOG.groupby("customer_id")
    expected = {
        "number of entries": groups.size(),
        "days since last date": (LOG["date"].max() - groups["date"].max()).dt.days,
        "total amount": groups["amount"].sum(),
        "mean amount": groups["amount"].mean(),
    }
    for name, values in expected.items():
        assert rows[name].tolist() == pytest.approx(values.tolist(), rel=1e-10)
    assert rows["region"].tolist() == groups["region"].first().tolist()
    assert (
        rows["commonest channel"].tolist() == groups["channel"].agg(lambda c: c.mode()[0]).tolist()
    )
    assert finds_the_groups(rows["cluster"].to_numpy(int))
    assert [column.name for column in result.plan.having("cluster")] == list(expected)[:3]
    assert result.plan["total amount"].reason.startswith("The sum of “amount”")


def test_a_measurement_is_clustered_by_its_mean_and_not_its_sum():
    log = LOG.rename(columns={"amount": "temperature"})
    plan = cluster_table(log, 3, per="customer_id").plan
    assert (plan["mean temperature"].role, plan["total temperature"].role) == (
        "cluster",
        "describe",
    )


def test_without_it_a_note_says_that_the_id_repeats(result):
    note = "“customer_id” repeats: the rows are clustered one by one, and not its 150 IDs."
    assert note in cluster_table(LOG.assign(invoice_id=LOG.index // 2 + 5000), 2).notes
    assert not any("repeats" in note for note in result.notes)


def test_a_saved_model_does_the_same_to_a_later_log(result):
    model, had = load_model(write_model(result.model)), by_id(result.labelled_rows())["cluster"]
    assert json.loads(write_model(model))["version"] == 3
    later = LOG.assign(date=(LOG["date"] + pd.Timedelta(days=31)).dt.strftime("%d.%m.%Y"))
    later = later.drop(columns="channel").rename(columns=str.upper).iloc[::-1, ::-1]
    assignment = model.assign(later.to_csv(index=False, sep=";", decimal=",").encode())
    assert by_id(assignment.rows)["cluster"].tolist() == had.tolist()
    assert "The days since the last “DATE” are counted on 2026-02-01." in assignment.notes


def test_a_few_ids_of_the_same_log_keep_their_recency(result):
    lapsed = by_id(result.assign(LOG[LOG["customer_id"] < "C005"]).rows)
    columns = ["days since last date", "cluster"]
    assert lapsed[columns].equals(by_id(result.labelled_rows())[columns].head(5))


@pytest.mark.parametrize("year", [2025, 2026])
def test_a_log_of_another_length_gets_a_warning(result, year):
    month = purchases(start=f"{year}-01-01").query(f"date > '{year}-12-01'")
    assert any("Counts and sums can be compared only" in n for n in result.assign(month).notes)


def test_rows_without_an_id_are_named_and_left_out():
    log = LOG.assign(customer_id=LOG["customer_id"].mask(LOG.index == 6))
    result = cluster_table(log, 3, per="customer_id")
    assert "1 row of the log left out for having no “customer_id”: row 7." in result.notes
    assert result.labelled_rows()["number of entries"].sum() == len(LOG) - 1


def test_what_the_summaries_lose_or_doubt_is_noted():
    log = LOG.assign(remark=[f"call number {row}" for row in LOG.index])
    log.loc[3:5, "amount"], log.loc[9, "date"] = np.nan, pd.Timestamp("2099-01-01")
    notes = " ".join(cluster_table(log, 3, per="customer_id").notes)
    for words in ("“amount” in 3 rows", "The last “date” lies 26,", "made of the log's “remark”"):
        assert words in notes


def test_an_own_value_that_comes_to_differ_is_noted_and_the_order_of_rows_is_no_matter(result):
    log = LOG.assign(region=np.where(LOG.index % 2, "west", LOG["region"]))
    one, other = (result.assign(rows) for rows in (log, log.iloc[::-1]))
    assert by_id(one.rows)["region"].equals(by_id(other.rows)["region"])
    assert any("“region” should be the same in all rows of an ID" in note for note in one.notes)


def test_a_doubt_about_the_logs_dates_is_noted_and_can_be_settled():
    log = LOG.assign(date=[f"0{1 + n % 9}/0{1 + n % 7}/2025" for n in range(len(LOG))])
    result = cluster_table(as_bytes(log), 3, per="customer_id")
    assert any("“date” are ambiguous" in note for note in result.notes)
    plan = result.plan.with_spelling("date", date_order="day-first")
    other = cluster_table(as_bytes(log), 3, plan=plan)
    assert "The days since the last “date” are counted on 2025-07-09." in other.notes


def test_refusals_name_the_cause(result):
    with pytest.raises(TableError, match="“client” is not in the table"):
        cluster_table(LOG, per="client")
    with pytest.raises(TableError, match="No value of “id” repeats"):
        cluster_table(blobs(id=np.arange(150)), per="id")
    with pytest.raises(TableError, match="The model needs “amount”"):
        result.assign(LOG.drop(columns="amount"))
    document = json.loads(write_model(result.model))
    document["per"]["summaries"][1]["measure"] = "median"
    with pytest.raises(ModelError, match="damaged"):
        load_model(json.dumps(document).encode())
