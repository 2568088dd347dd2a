"""Each way of writing a value, with the value that it stands for."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from kmeans_core import Table, propose_plan, read_table
from kmeans_core.tables.describing.notes import reading_notes
from kmeans_core.tables.planning.cells import numbers_of
from kmeans_core.tables.spelling.gap_codes import find_gap_codes
from tests.kmeans_core.made_up_tables import as_table

NAN = float("nan")


def planned(cells, name="value"):
    table = as_table(pd.DataFrame({name: cells, "other": np.arange(len(cells)) % 7 * 3}))
    plan = propose_plan(table)
    return plan[name], numbers_of(table, plan[name]), " ".join(reading_notes(table, plan))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["Rp 400.000", "Rp 75.500", "Rp650", "Rp. 12.000,-"], [400_000, 75_500, 650, 12_000]),
        (["400 000 руб.", "1\u00a0250 руб", "75,50 рублей"], [400_000, 1250, 75.5]),  # noqa: RUF001
        (["€2.0M", "€409K", "€0", "-€1.5M", "€1.2bn"], [2e6, 409e3, 0, -1.5e6, 1.2e9]),
        (["1,2 Mio. €", "3,5 Mrd. €", "12 Mio. €"], [1.2e6, 3.5e9, 12e6]),
        (["Rp 1,5 jt", "Rp 2 M", "Rp 500 rb"], [1.5e6, 2e9, 5e5]),
        (["2,5 млн ₽", "900 тыс. ₽", "12 млн ₽"], [2.5e6, 9e5, 12e6]),
        (["350万円", "1.2億円", "80万円"], [3.5e6, 1.2e8, 8e5]),
        (["₹12 Lakh", "₹1.5 Cr", "₹85 Lakh"], [12e5, 1.5e7, 85e5]),
        (["12k", "1.5M", "850", "7.2k"], [12e3, 1.5e6, 850, 7200]),
        (["S/ 12.50", "S/ 1,300.00", "(S/ 4.25)"], [12.5, 1300, -4.25]),
        (["55,1 kg", "70 kg", "104,6kg", "900 g"], [55.1, 70, 104.6, 0.9]),
        (["1.82 m", "1.7 m", "165 cm", "1.55m"], [1.82, 1.7, 1.65, 1.55]),
        (["54.5 m2", "70 m2", "121 m2"], [54.5, 70, 121]),
        (["-3.5 °C", "−12 °C", ".5 °C"], [-3.5, -12, 0.5]),
        (["0:20:15", "1:02:03", "26:00:00", "0:00:07.5"], [1215, 3723, 93_600, 7.5]),
        (["45:10", "59:58", "1:00:02"], [2710, 3598, 3602]),
        (["3:45", "12:05", "41:00"], [225, 725, 2460]),
        (["1h 20m", "45m", "2 h 5 min 30 s", "PT1H2S"], [4800, 2700, 7530, 3602]),
        (["1 Std. 20 Min.", "45 Min.", "2 Std. 5 Min."], [4800, 2700, 7500]),
        (["5'11\"", "6'0", "5 ft 4 in"], [71, 72, 64]),
        (["Fr. 1'250.50", "Fr. 80.00", "Fr. 12'000"], [1250.5, 80, 12_000]),
        (["$2.719/gal", "$3.554/gal", "$3.010/gal"], [2.719, 3.554, 3.01]),
        (["55.5 kg", "60 kilograms", "100 pounds", "1 kg"], [55.5, 60, 45.359237, 1]),
        (["0 days 00:20:15", "1 days 01:00:00", "0 days 00:00:01"], [1215, 90_000, 1]),
    ],
)
def test_a_measurement_is_read_as_people_write_it(cells, expected):
    column, values, _ = planned(cells)
    assert (column.role, column.treatment) == ("cluster", "number")
    np.testing.assert_allclose(values, expected)


@pytest.mark.parametrize(
    "pattern",
    [
        "Room {}",
        "K{}",
        "R{:03}",
        "Desa {}",
        "{} Main Street, flat 2",
        "CUP{}",
        "Q-{}",
        "SR-{}17",
        "RS{}709",
        "E{}.30",
        "{}.png",
        "{}@example.org",
        "{} Main Street",
        "7{:04}S",
    ],
)
def test_a_name_with_a_number_is_no_amount(pattern):
    assert planned([pattern.format(number) for number in range(1, 41)])[0].role == "ignore"


def test_a_bound_is_its_number_and_other_words_stay_gaps():
    _, values, notes = planned([*map(str, range(2, 45, 2)), "45+", "<1", "see note"])
    np.testing.assert_array_equal(values[-3:], [45, 1, NAN])
    assert "“45+” was read as 45" in notes
    assert "not a number in row 25 (“see note”)" in notes


def test_fractions_among_percentages_are_percentages_too():
    _, values, notes = planned(["50%", "0.4", "12%", "33%", "0.07"])
    np.testing.assert_allclose(values, [50, 40, 12, 33, 7])
    assert "0.5 was read as 50%" in notes


@pytest.mark.parametrize(
    ("content", "expected", "is_noted"),
    [
        ("a,b\n2.400,x\n650,y\n12.030,z\n", [2400, 650, 12_030], True),
        ("a,b\n2.401,1.5\n650,2.5\n12.031,3.5\n", [2401, 650, 12_031], True),
        ("a;b\n2,400;x\n650;y\n12,030;z\n", [2400, 650, 12_030], True),
        ("a,b\n6.609,x\n7,y\n7.020,z\n8,w\n", [6.609, 7, 7.02, 8], False),
        ("a,b\n2.400,x\n0,y\n12.030,z\n", [2.4, 0, 12.03], False),
        ("a,b\n2.401,x\n5,y\n7.031,z\n", [2.401, 5, 7.031], False),
        ("a,b\n2.400,x\n999,y\n7.030,z\n", [2.4, 999, 7.03], False),
    ],
)
def test_whole_numbers_show_whether_a_mark_groups_thousands(content, expected, is_noted):
    table = read_table(content.encode())
    assert table.frame.a.tolist() == expected
    assert any("“a” is ambiguous" in note for note in table.notes) == is_noted


@pytest.mark.parametrize(
    ("cells", "expected", "is_noted"),
    [
        (["09/01/23", "17/06/23", "01/02/23"], "2023-01-09 2023-06-17 2023-02-01", False),
        (["1/9/2023", "6/17/2023", "2023-02-01"], "2023-01-09 2023-06-17 2023-02-01", False),
        (["23/01/09", "23/06/27", "23/02/01"], "2023-01-09 2023-06-27 2023-02-01", True),
        (["01/06/2025", "01/07/2025", "01/11/2025"], "2025-06-01 2025-07-01 2025-11-01", True),
        (["03.04.2025", "05.07.2025", "02.11.2025"], "2025-04-03 2025-07-05 2025-11-02", True),
        (["15.06.55", "30.01.99", "28.02.03"], "1955-06-15 1999-01-30 2003-02-28", False),
        (["5. März 2024", "1. Okt. 2024", "9 Mai 24"], "2024-03-05 2024-10-01 2024-05-09", False),
        (
            ["5 de enero de 2024", "7 ago 2024", "1-dic-23"],
            "2024-01-05 2024-08-07 2023-12-01",
            False,
        ),
        (["5 марта 2024", "1 мая 2024", "2 июля 2024"], "2024-03-05 2024-05-01 2024-07-02", False),
        (["Tue, March 5th, 2024", "Jan 2024", "2024Q3"], "2024-03-05 2024-01-01 2024-07-01", False),
        (["2024年3月5日", "1500-01-02", "2024-03"], "2024-03-05 1500-01-02 2024-03-01", False),
    ],
)
def test_one_order_holds_for_all_dates_in_a_column(cells, expected, is_noted):
    column, days, notes = planned(cells)
    assert column.treatment == "date"
    assert days.tolist() == [
        (date.fromisoformat(day) - date(1970, 1, 1)).days for day in expected.split()
    ]
    assert ("“value” are ambiguous" in notes) == is_noted


def test_a_date_keeps_its_time_and_its_zone():
    cells = ["1970-01-02T06:00:00Z", "1970-01-02 11:30:00.000+05:30", "1/2/1970 6:00 AM"]
    assert planned([*cells, "1/13/1970 12:00 pm"])[1].tolist() == [1.25, 1.25, 1.25, 12.5]


RNG = np.random.default_rng(0)
SCALE, AGES = RNG.integers(1, 6, 200), RNG.integers(18, 81, 200)


@pytest.mark.parametrize(
    ("values", "added", "expected"),
    [
        (SCALE, [99], [99]),
        (SCALE, [8, 9, 9, -9, -9], [-9, 8, 9]),
        (RNG.integers(0, 11, 200), [77, 88, 99], [77, 88, 99]),
        (SCALE - 1, [-9, -8, -9], [-9, -8]),
        (SCALE, [-1] * 9, [-1]),
        (AGES, [99] * 15, [99]),
        (AGES, [-1] * 4, [-1]),
        (AGES * 70, [999_999], [999_999]),
        (RNG.normal(0, 9, 200), [-999.9], [-999.9]),
        (AGES, [99], []),
        (RNG.integers(94, 96, 200), [96, 97, 98, 99] * 20, []),
        (RNG.choice([0, 1, 2, 3], 60), [-8, -7, -6] * 40, []),
        (RNG.integers(60, 100, 200), [99] * 20, []),
        (SCALE - 3, [], []),
        (RNG.integers(1, 10, 200), [], []),
        (RNG.poisson(1.2, 200), [9], []),
        (RNG.choice([199, 299, 499], 200), [999] * 90, []),
        (RNG.choice([4, 6], 200), [8] * 60, []),
        (RNG.integers(-2, 30, 200), [], []),
    ],
)
def test_a_code_for_no_answer_looks_like_one_and_lies_apart(values, added, expected):
    assert list(find_gap_codes(np.append(values, added).astype(float))) == expected


def test_text_in_a_data_frame_is_read_like_text_in_a_file():
    table = Table(pd.DataFrame({"price": ["$1,200", "$35.50", None, "$7"]}))
    np.testing.assert_array_equal(
        numbers_of(table, propose_plan(table)["price"]), [1200, 35.5, NAN, 7]
    )


def test_one_impossible_date_does_not_turn_the_others_round():
    column, days, _ = planned([*(f"{day:02}/06/2{day % 3}" for day in range(1, 31)), "31/04/23"])
    assert (column.spelling.date_order, np.isnan(days).sum()) == ("day-first", 1)


def test_classes_are_no_amperes_and_billions():
    assert (
        planned([f"{n}{letter}" for n in range(5, 13) for letter in "AB"] * 4)[0].role == "describe"
    )


def test_times_that_only_sometimes_have_seconds_are_hours_with_a_note():
    _, values, notes = planned(["9:30", "11:45:10", "8:05"])
    assert values.tolist() == [34_200, 42_310, 29_100]
    assert "could be minutes and seconds" in notes
