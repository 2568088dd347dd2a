import numpy as np
import pandas as pd
import pytest

from kmeans_core import cluster_table
from kmeans_core.tables.describing.column_labels import label_of, labels_for
from kmeans_core.tables.describing.rounding import spoken, spoken_share
from kmeans_core.tables.describing.stability import stabilities, stability_in_words
from tests.kmeans_core.made_up_tables import GROUPS, blobs, draw

FRAME = blobs(island=np.array(["Biscoe", "Dream", "Dream"])[GROUPS])


@pytest.fixture(scope="module")
def result():
    return cluster_table(FRAME)


def test_names_say_what_sets_a_cluster_apart(result):
    assert result.names[1:] == ("High height, low width", "High width, low height")
    assert [one.remarks for one in result.describe().clusters][:2] == [
        ["all Biscoe"],
        ["all Dream"],
    ]


def test_names_differ_even_in_one_column():
    names = cluster_table(pd.DataFrame({"price": np.linspace(0, 1, 200)}), 8).names
    assert len(set(names)) == 8
    assert {"Very low price", "Very high price"} < set(names)
    assert not any("(" in name for name in names)


def test_many_clusters_get_figures_and_not_numbers_to_tell_them_apart():
    rng = np.random.default_rng(0)
    cloud = pd.DataFrame(rng.normal(size=(600, 2)), columns=["age", "spend"])
    town = pd.DataFrame(rng.normal([38.6, -121.4], 0.02, (200, 2)), columns=["lat", "lon"])
    for names in (cluster_table(cloud, 40).names, cluster_table(town, 9).names):
        assert len(set(names)) == len(names)
        assert not any("(" in name for name in names)


def test_a_long_question_is_named_in_full_but_without_what_all_share():
    endings = ["I would rather repair a broken thing than buy a new one", "I read the label"]
    frame = blobs().set_axis([f"How far do you agree? - {end}" for end in endings], axis=1)
    assert cluster_table(frame).names[1] == f"High on “{endings[0]}”"


def test_a_label_keeps_to_the_columns_own_words():
    names = ["MntMeatProducts", "NumStorePurchases", "AcceptedCmp3", "MntWines", "Wines", "GDP"]
    assert [f"{label.low} {label.text}" for label in labels_for(names).values()] == [
        "low meat products",
        "few store purchases",
        "low AcceptedCmp3",
        "low MntWines",
        "low Wines",
        "low GDP",
    ]


def test_dates_say_which_part_of_the_week_and_the_year_a_cluster_has():
    year = pd.date_range("2025-01-01", "2025-12-31")
    parts = [year[year.day_of_week > 4][::2], year[year.month == 12].append(year[:31]), year[::7]]
    days = np.concatenate([part[np.linspace(0, len(part) - 1, 50).astype(int)] for part in parts])
    remarks = [one.remarks for one in cluster_table(blobs(day=days)).describe().clusters]
    assert remarks == [["mostly weekends"], ["mostly December to January"], ["mostly weekdays"]]


def test_summer_and_winter_together_are_no_season():
    year = pd.date_range("2025-01-01", "2025-12-31")
    extremes = year[year.month.isin([2, 7, 8])]
    days = np.concatenate([extremes[np.linspace(0, 89, 50).astype(int)], year[::3][:100]])
    assert cluster_table(blobs(day=days)).describe().clusters[0].remarks == []


def test_the_profile_and_the_variance_against_pandas(result):
    description, by_cluster = result.describe(), FRAME.groupby(result.labels)
    for column in description.columns[:2]:
        values = FRAME[column.name]
        means = by_cluster[column.name].mean()
        assert list(map(float, column.cells)) == pytest.approx(means.tolist(), abs=0.05)
        assert column.explained == pytest.approx(means[result.labels].var() / values.var())
    shares = [column.explained for column in description.columns[:2]]
    assert description.explained == pytest.approx(np.mean(shares))
    assert description.columns[2].cells == ["Biscoe 100%", "Dream 100%", "Dream 100%"]


def test_typical_rows_are_those_nearest_to_the_centre(result):
    rows = result.labelled_rows()
    nearest = rows[rows["cluster"] == 2].nsmallest(3, "distance").index
    assert result.describe().clusters[1].typical_names == [f"row {row + 1}" for row in nearest]


def test_a_rule_fits_as_well_as_it_says_when_applied_as_written():
    frame = pd.DataFrame(draw([[0, 0, 0], [2, 0, 1], [0, 2, 2]]) * 37, columns=["a", "b", "c"])
    result = cluster_table(frame, 4)
    for cluster, described in enumerate(result.describe().clusters):
        rule, members = described.rule, result.labels == cluster
        found = frame.eval(rule.text.replace("≥", ">=").replace("−", "-")).to_numpy()
        assert (rule.recall, rule.precision) == (found[members].mean(), members[found].mean())
        assert rule.text.count(" and ") <= 2
        assert min(rule.recall, rule.precision) > 0.7


def test_real_groups_are_stable_and_slices_of_a_ball_are_not(result):
    assert [cluster.stability for cluster in result.describe().clusters] == [1, 1, 1]
    ball = cluster_table(pd.DataFrame(np.random.default_rng(0).normal(size=(300, 8))), 4)
    assert stabilities(ball.prepared.dataset.points, ball.clustered.centers).max() < 0.6
    words = list(map(stability_in_words, [0.59, 0.6, 0.74, 0.75]))
    assert words == ["not to be trusted", "doubtful", "doubtful", "stable"]


@pytest.mark.parametrize(
    ("value", "spread", "text"),
    [
        (38.7912, 5.5, "38.8"),
        (3700.66, 800, "3700"),
        (1995.4, 9, "1995"),
        (0.996746, 0.0019, "0.9967"),
        (0.00123, 1, "0"),
        (-41_234.5, 0, "−41,200"),
        (31_889_923, 0, "31.9 million"),
        (1.234e-9, 0, "1.23e−09"),
    ],
)
def test_figures_have_the_digits_that_a_person_would_say(value, spread, text):
    assert spoken(value, spread) == text


def test_a_share_is_not_rounded_to_all_or_nothing():
    assert list(map(spoken_share, [0, 0.001, 0.999, 1])) == ["0%", "under 1%", "over 99%", "100%"]


def test_a_columns_name_in_a_sentence():
    names = ["body_mass_g", "Annual Income (k$)", "lifeExp", "CASH_ADVANCE", "GDP", "Fe2O3"]
    labels = ["body mass", "annual income", "life exp", "cash advance", "GDP", "Fe2O3"]
    assert list(map(label_of, names)) == labels
