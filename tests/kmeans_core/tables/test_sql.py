"""A model's SQL gives every row the label that `assign` gives, on the real databases."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from devtools.databases import connect, run_on
from kmeans_core import cluster_table, propose_plan
from kmeans_core.tables.reading.frames import table_from_frame
from tests.kmeans_core.made_up_tables import (
    GROUPS,
    blobs,
    curves,
    draw,
    likert,
    pupils,
    purchases,
    stops,
)

TRAP = "it's \"a\" \\'; DROP TABLE t; -- /* %s ? :x $1 point_1 \\"
AGREEMENT = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]


@pytest.fixture(
    scope="module",
    params=[
        "sqlite",
        "duckdb",
        pytest.param("postgres", marks=pytest.mark.xdist_group("postgres")),
    ],
)
def database(request):
    with connect(request.param) as connection:
        yield request.param, connection


def assert_agrees(database, model, rows, table="new rows"):
    dialect, connection = database
    query = model.to_sql(table, dialect)
    assert query.startswith("SELECT")
    rows, key = rows.assign(line=range(len(rows))), model.per.column if model.per else "line"
    found, expected = run_on(connection, table, rows, query), model.assign(rows).rows
    found, expected = found.sort_values(key), expected.sort_values(key)
    if not model.per:
        assert list(found) == [*rows, "cluster", "cluster_name"]
    for name in ("cluster", "cluster_name"):
        labels = (
            own[name].astype(object).where(own[name].notna(), None) for own in (found, expected)
        )
        assert next(labels).tolist() == next(labels).tolist()
    assert expected["cluster"].nunique() > 1 or len(model.names) == 1


def disturbed(frame, seed=0):
    """Each column shuffled by itself, so that many rows lie near a border; and a fifth in gaps."""
    rng = np.random.default_rng(seed)
    mixed = frame.apply(lambda own: own.sample(300, replace=True, random_state=rng).to_numpy())
    mixed = mixed.astype(frame.dtypes.to_dict()).convert_dtypes()
    gaps = rng.random(mixed.shape) < 0.2
    gaps[0] = True
    return mixed.mask(gaps)


def of_every_kind():
    rng = np.random.default_rng(0)
    return pd.DataFrame(
        {
            "height": draw([10, 20, 15]),
            "spend": np.exp(draw([1, 3, 5], 0.8)).round(2),
            "rooms": likert()["Q1"],
            "agree": np.array(AGREEMENT)[likert()["Q3"] - 1],
            "member": np.where(rng.random(150) < 0.2 + 0.3 * GROUPS, "Yes", "no"),
            "active": rng.random(150) < 0.8 - 0.3 * GROUPS,
            "hour": draw([24, 8, 15], 2).round() % 24,
            "joined": pd.Timestamp("2020-01-01")
            + pd.to_timedelta(draw([0, 300, 900], 90), "D").round("h"),
            "town": np.array(["İzmir", "Köln  am_Rhein", "ΑΡΓΟΣ", "O’Hare"])[
                (GROUPS + rng.integers(0, 2, 150))
            ],
            "class": rng.integers(1, 4, 150),
            "travel": np.array(["Bus;Tram", "Car", "Tram; Car;Bus", "Bus"])[
                (GROUPS + rng.integers(0, 2, 150))
            ],
        }
    )


@pytest.mark.parametrize("scaling", ["auto", "robust"])
def test_every_kind_of_column_with_gaps_and_wild_values(database, scaling):
    frame = of_every_kind()
    plan = propose_plan(table_from_frame(frame)).clustering_only(list(frame))
    plan = plan.with_column("hour", treatment="hour").with_spelling("rooms", gap_codes=[99])
    result = cluster_table(frame, 7, plan=replace(plan, scaling=scaling))
    treatments = {str(column.treatment) for column in result.plan.columns}
    assert treatments == {"number", "log", "ordered", "yes/no", "hour", "date", "category", "ticks"}
    rows = disturbed(frame)
    rows.loc[1:20, "height"], rows.loc[21:40, "spend"], rows.loc[41:60, "rooms"] = 1e6, -5e4, 99
    rows.loc[61:120, "town"] = ["KÖLN AM RHEIN ", "Nowhere", "αργος", "o'hare", "n/a", "İZMIR"] * 10
    rows.loc[121:180, "agree"] = ["somewhat AGREE", "4", "don't know", "7.5", "", "what"] * 10
    rows.loc[181:220, "member"] = ["JA", "0", "maybe", " true"] * 10
    assert_agrees(database, result.model, rows)
    assert_agrees(database, result.model, frame)


def test_borders_that_were_shifted_for_even_sizes(database):
    model = cluster_table(stops(), 5, even="parcels").model
    assert_agrees(database, model, stops())
    assert_agrees(database, model, disturbed(stops()))
    assert "upset" in model.to_sql("t", database[0])
    # Rows that were parted lie on a border.
    assert_agrees(database, cluster_table(pupils(), 4, even=True).model, pupils())


def test_answers_that_carry_their_number(database):
    words = np.array(["", "1 - Not at all", "2", "3", "4 - Very much", "4 - Very much"])
    frame = likert().iloc[:, 2:6].map(lambda rung: words[rung])
    rows = disturbed(frame)
    rows.loc[1:60, "Q3"] = ["5", "5+", "0", "99", "5 stars", "9 - Don't know"] * 10
    assert_agrees(database, cluster_table(frame, 5).model, rows)


def test_a_row_with_a_gap_gets_no_cluster_where_gaps_are_not_filled(database):
    plan = replace(cluster_table(blobs(), 3).plan, fill_gaps=False, flag_outliers=False)
    model = cluster_table(blobs(), 3, plan=plan).model
    assert (model.assign(disturbed(blobs())).labels < 0).sum() > 50
    assert_agrees(database, model, disturbed(blobs()))


def test_a_tie_goes_to_the_lower_number(database):
    frame = pd.DataFrame({"x": [0.0, 2, 4, 6] * 5, "y": [0.0, 2, 2, 0] * 5})
    model = cluster_table(frame, 2).model
    on_the_border = pd.DataFrame({"x": [3.0, 3, 0, 6], "y": [1.0, 5, 1, 1]})
    assert model.assign(on_the_border).labels.tolist() == [0, 0, 0, 1]
    assert_agrees(database, model, on_the_border)


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (blobs()[["width"]], {"k": 4}),
        (blobs(), {"k": 1}),
        (pd.DataFrame(draw([[0, 175], [30, 185], [60, 200]], 9), columns=["lat", "lon"]), {"k": 5}),
        (curves(), {"k": 5, "by_shape": True}),
    ],
    ids=["one column", "one cluster", "places", "by shape"],
)
def test_other_kinds_of_model(database, frame, options):
    rows = disturbed(frame)
    rows.iloc[1] = 7
    assert_agrees(database, cluster_table(frame, **options).model, rows)


def test_the_most_columns_stay_within_the_databases_limits(database):
    # DuckDB has no such limit, and takes half a minute to plan for 500.
    width = 60 if database[0] == "duckdb" else 500
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 501))).rename(columns=str)
    rows = frame.iloc[:, :width]
    assert_agrees(database, cluster_table(rows, 3).model, rows.mask(rows > 1))
    with pytest.raises(ValueError, match="501 columns and categories: the most is 500"):
        cluster_table(frame, 1).model.to_sql("t", database[0])


def test_a_log_gives_one_row_for_each_id(database):
    log = purchases().assign(paid=lambda own: np.where(own.index % 3, "yes", "no"))
    log["limit"] = log["customer_id"].str[-1].astype(int) * 93.5
    plan = cluster_table(log, per="customer_id").plan.with_column("region", role="cluster")
    assert plan["limit"].role == "cluster"
    assert plan["mean paid"].role == "cluster"
    model = cluster_table(log, 8, plan=plan).model
    later = purchases(1, "2025-02-01").assign(paid=lambda own: np.where(own.index % 2, "Yes", "no"))
    # What was each customer's own now changes, and some IDs have a space behind them.
    later["region"] = np.where(later.index % 4, later["region"], "south")
    later["limit"] = 100 * (later.index % 9)
    later["customer_id"] += np.where(later.index % 5, "", " ")
    later = later.mask(np.random.default_rng(0).random(later.shape) < 0.1)
    assert_agrees(database, model, later)
    assert_agrees(database, model, log[log["customer_id"] < "C060"])


def test_names_and_categories_stay_text(database):
    frame = blobs(kind=np.array([TRAP, "b", "c"])[GROUPS]).rename(columns={"height": TRAP})
    result = cluster_table(frame, 3, columns=list(frame)).renamed({1: TRAP, 2: "'", 3: "\\"})
    assert_agrees(database, result.model, disturbed(frame), table=TRAP)


def test_times_are_read_where_there_is_a_type_for_them(database):
    frame = blobs(lap=pd.to_timedelta(draw([600, 1200, 4000], 200).round(), "s"))
    model = cluster_table(frame, 5).model
    if database[0] == "sqlite":
        with pytest.raises(ValueError, match="cannot express “lap”: it holds times"):
            model.to_sql("t", "sqlite")
    else:
        assert_agrees(database, model, disturbed(frame))


def test_what_sql_cannot_express_is_refused_by_name():
    plan = cluster_table(purchases(), per="customer_id").plan
    model = cluster_table(
        purchases(), 3, plan=plan.with_column("commonest channel", "cluster")
    ).model
    with pytest.raises(ValueError, match="cannot express “commonest channel”"):
        model.to_sql("t")
    model = cluster_table(blobs(), 3).model
    with pytest.raises(ValueError, match="one of sqlite, duckdb, postgres, not “oracle”"):
        model.to_sql("t", "oracle")
    assert 'FROM "sales"."Rows" AS' in model.to_sql("sales.Rows", "postgres")
