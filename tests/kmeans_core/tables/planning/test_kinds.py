"""Columns that go round, years and codes in any language, and what a survey holds."""

import numpy as np
import pandas as pd
import pytest

from kmeans_core import Role, TableError, cluster_table, propose_plan
from tests.kmeans_core.made_up_tables import (
    GROUPS,
    SPANISH,
    as_bytes,
    as_table,
    blobs,
    draw,
    finds_the_groups,
    likert,
)

RNG = np.random.default_rng(0)
AGES = RNG.integers(18, 80, 150)
OPTIONS = np.array(["Bus", "Tram", "Metro", "Car", "Taxi", "Van", "Bike", "Walk", "Skate"])
TICKED = RNG.random((150, 9)) < np.where(np.arange(9) // 3 == GROUPS[:, np.newaxis], 0.9, 0.03)


def clustered(frame):
    return [column.name for column in propose_plan(as_table(frame)).having(Role.CLUSTER)]


def as_clock(hours):
    return [f"{int(hour):02}:{int(hour % 1 * 60):02}" for hour in hours]


HOURS = draw([0, 8, 15], 0.8) % 24


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("start_hour", HOURS),
        ("Uhrzeit", as_clock(HOURS)),
        ("x7", as_clock(HOURS)),
        ("hora", HOURS),
        ("left", [f"{(int(h) - 1) % 12 + 1}:30 {'AM' if h < 12 else 'PM'}" for h in HOURS]),
        ("wind_dir", HOURS * 15),
        ("Richtung", HOURS * 15),
    ],
)
def test_hours_and_bearings_go_round(name, cells):
    result = cluster_table(as_bytes(pd.DataFrame({name: cells})), k=3)
    assert finds_the_groups(result.labels)
    night = result.labels[0]
    assert result.names[night].endswith(("around 0:00", "around 1:00", "°"))
    period = 360 if result.plan[name].treatment == "bearing" else 24
    center = result.center_table()[name][night] / period
    assert min(center, 1 - center) < 0.03
    assert result.describe().clusters[night].rule.recall > 0.9
    assert "On a circle" in str(result)


@pytest.mark.parametrize("name", ["hours", "sleep_hours", "miles per hour", "score", "duration"])
def test_other_numbers_up_to_24_do_not(name):
    assert propose_plan(as_table(blobs(**{name: HOURS})))[name].treatment in ("number", "log")


@pytest.mark.parametrize(
    ("name", "values", "is_clustered"),
    [
        ("Tahun", RNG.integers(2021, 2024, 150), False),
        ("Año", RNG.integers(1950, 2024, 150), False),
        ("Monat", RNG.integers(1, 13, 150), False),
        ("Kode Wilayah", RNG.integers(11, 95, 150), False),
        ("cod_municipio", RNG.integers(1_100_000, 5_300_000, 150), False),
        ("Kunta", RNG.choice([1102, 3204, 5171, 7301, 9112], 150), False),
        ("Loan", RNG.integers(1001, 9999, 150), True),
        ("Claim", RNG.lognormal(8, 1, 150).astype(int), True),
        ("Invoice", 50 * RNG.integers(20, 190, 150), True),
        ("Loan", 700_000 + 3 * RNG.permutation(150), False),
        ("year_built", RNG.integers(1995, 2015, 150), True),
        ("engine", np.array([1598, 1998, 2993])[GROUPS], True),
    ],
)
def test_years_and_codes_are_no_measurements_and_sums_are_no_ids(name, values, is_clustered):
    assert (name in clustered(blobs(**{name: values}))) == is_clustered


def in_spanish():
    return likert().map(lambda rung: SPANISH[rung - 1]).assign(Edad=AGES)


def test_a_block_of_answers_is_clustered_whatever_the_words():
    result = cluster_table(as_bytes(in_spanish()))
    assert finds_the_groups(result.labels)
    assert (result.plan["Q1"].treatment, result.plan["Edad"].role) == ("category", "describe")


def test_one_order_serves_the_whole_block():
    table = as_table(in_spanish())
    ordered = cluster_table(table, k=3, plan=propose_plan(table).with_order("Q5", SPANISH))
    as_numbers = cluster_table(likert(), k=3)
    np.testing.assert_allclose(ordered.clustered.centers, as_numbers.clustered.centers)
    with pytest.raises(TableError, match="at least two"):
        ordered.plan.with_order("Q1", ["Poco"])


def test_a_few_columns_of_words_do_not_push_out_measurements():
    words = in_spanish().iloc[:, :3]
    assert clustered(blobs(depth=AGES / 3, **words)) == ["height", "width", "depth"]


@pytest.mark.parametrize("mark", [";", ", ", "|"])
def test_several_ticks_in_a_cell_are_each_a_yes_or_a_no(mark):
    frame = pd.DataFrame({"travel": [mark.join(OPTIONS[row]) for row in TICKED], "age": AGES})
    result = cluster_table(as_bytes(frame), k=3)
    assert finds_the_groups(result.labels)
    np.testing.assert_array_equal(
        result.prepared.encoder.sources[1].read(as_table(frame)), TICKED[:, OPTIONS.argsort()]
    )
    assert "travel has" in str(result)
    new = result.assign(f'travel,age\n"Tram{mark}Ferry{mark}Bus",40\n'.encode())
    assert new.labels.tolist() == [result.labels[0]]
    assert "“Ferry”" in new.notes[0]
    assert result.assign(b"travel,age\nTram/Bus,40\n").labels.tolist() == [result.labels[0]]


def test_a_place_with_a_comma_is_not_two_ticks():
    places = RNG.choice(["Paris, France", "Lyon, France", "Bonn, Germany", "Monaco"], 150)
    assert propose_plan(as_table(blobs(place=places)))["place"].treatment == "category"


@pytest.mark.parametrize("no", ["Not selected", "Nicht gewählt", ""])
@pytest.mark.parametrize("weight", ["weight", "Gewicht", "pspwght"])
def test_tick_boxes_are_yes_and_no_and_a_sampling_weight_is_neither(no, weight):
    frame = pd.DataFrame(np.where(TICKED, OPTIONS, no), columns=[f"q{n}" for n in range(9)])
    frame = frame.assign(**{weight: RNG.lognormal(-0.1, 0.5, 150).round(3), "stratum": AGES})
    result = cluster_table(as_bytes(frame))
    assert finds_the_groups(result.labels)
    assert not result.prepared.filled.any()
    assert [column.name for column in result.plan.having(Role.IGNORE)] == [weight, "stratum"]


@pytest.mark.parametrize("mean", [1.0, 75.0])
def test_the_weight_of_a_parcel_or_a_body_is_a_measurement(mean):
    assert "weight" in clustered(blobs(weight=RNG.normal(mean, mean / 9, 150).round(2)))


def test_a_code_for_no_answer_holds_for_all_questions_and_can_be_taken_back():
    frame = likert()
    frame.loc[::9, ["Q1", "Q2"]] = 9
    frame.loc[4, "Q3"] = 9
    result = cluster_table(as_bytes(frame))
    assert finds_the_groups(result.labels)
    assert {column.gap_codes for column in result.plan.columns} == {(9,)}
    assert sum("9 was taken for “no answer”" in note for note in result.notes) == 1
    plan = result.plan.with_spelling("Q3", gap_codes=[])
    assert not cluster_table(as_bytes(frame), plan=plan).prepared.filled[4]


def test_na_is_a_region_unless_the_file_writes_its_gaps_so():
    regions = np.array(["NA", "EU", "APAC"])[GROUPS]
    result = cluster_table(as_bytes(blobs(zone=regions)), k=3)
    assert result.describe().clusters[result.labels[0]].remarks == ["all zone NA"]
    from_r = blobs(state=np.array(["NA", "NY", "TX"])[GROUPS]).astype({"width": object})
    from_r.loc[3, "width"] = "NA"
    assert not propose_plan(as_table(from_r))["state"].spelling.keeps_na


def test_mostly_counts_the_empty_cells_too():
    tiers = np.array(["", "Gold", "Silver"])[GROUPS]
    tiers[:5] = "Lead"
    result = cluster_table(as_bytes(blobs(tier=tiers)), k=3)
    description, first = result.describe(), result.labels[0]
    assert description.clusters[first].remarks == []
    assert description.columns[-1].cells[first] == "Lead 10%"


def test_an_id_that_repeats_gets_a_note():
    log = blobs(customer_id=RNG.integers(1000, 1040, 150))
    assert "“customer_id” repeats" in str(cluster_table(log, k=2))
    assert "repeats" not in str(cluster_table(log.assign(member_id=RNG.permutation(150)), k=2))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("Recency", RNG.integers(0, 361, 150)),
        ("course_fee", RNG.integers(50, 351, 150)),
        ("Screen time", RNG.integers(0, 25, 150)),
        ("post_weight", RNG.normal(80, 9, 150).round(1)),
        ("Sample weight", RNG.normal(950, 90, 150).round(1)),
        ("story_points", RNG.choice([1, 2, 3, 5, 8], 150)),
        ("floor", RNG.choice([-1, 1, 2, 3, 4, 5], 150)),
    ],
)
def test_an_ordinary_measurement_is_taken_as_it_is(name, values):
    column = propose_plan(as_table(blobs(**{name: values})))[name]
    assert (column.role, column.treatment, column.gap_codes) == ("cluster", "number", ())


def test_countries_are_no_questionnaire():
    names = ["billing_country", "shipping_country", "card_country", "ip_country"]
    frame = pd.DataFrame(RNG.choice(["Peru", "Mali", "Laos"], (150, 4)), columns=names)
    assert clustered(frame.assign(amount=AGES)) == ["amount"]


def test_a_block_that_is_put_in_order_is_clustered():
    plan = propose_plan(as_table(blobs(depth=AGES / 3, **in_spanish().iloc[:, :3])))
    assert {column.role for column in plan.with_order("Q1", SPANISH).block_of("Q2")} == {"cluster"}
