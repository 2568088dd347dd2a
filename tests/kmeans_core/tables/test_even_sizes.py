"""Tables whose clusters are kept at one size."""

import json
import math
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from kmeans_core import EvenSizes, ModelError, TableError, cluster_table, load_model
from kmeans_core.tables import even_fitting
from kmeans_core.tables.describing.description import wcss_of
from kmeans_core.tables.model_file import write_model
from tests.kmeans_core.made_up_tables import blobs, likert, pupils, purchases, stops

pytestmark = pytest.mark.usefixtures("kernels")


def furthest_from_the_mean(labels, loads=None):
    totals = np.bincount(labels, loads)
    return np.abs(totals / totals.mean() - 1).max()


@pytest.mark.parametrize(("even", "within"), [(True, 0), (True, 0.1), ("parcels", None)])
def test_the_sizes_keep_within_the_tolerance_and_the_model_has_the_borders(even, within):
    frame = stops()
    result = cluster_table(frame, 5, even=even, within=within)
    loads = None if even is True else frame.parcels
    assert furthest_from_the_mean(cluster_table(frame, 5).labels, loads) > 0.2
    assert furthest_from_the_mean(result.labels, loads) <= (
        0.05 if within is None else within + 1e-9
    )
    model = load_model(write_model(result.model))
    assert model.assign(frame).labels.tolist() == result.labels.tolist()
    few = model.assign(frame[:20].drop(columns="parcels"))
    assert few.labels.tolist() == result.labels[:20].tolist()
    assert "can upset the balance" in " ".join(few.notes)
    assert (replace(model, prices=None).assign(frame).labels != result.labels).any()


def test_it_says_what_evenness_cost_and_claims_no_groups():
    free, even = (cluster_table(stops(), 3, even=even) for even in (False, True))
    rise = wcss_of(even.prepared, even.clustered) / wcss_of(free.prepared, free.clustered) - 1
    assert "separate groups" in str(free)
    most, _, least = np.bincount(even.labels)
    assert f"3 territories of even size. Each has {least} to {most} rows, within 5%" in str(even)
    assert f"raised the WCSS by {rise:.0%}" in str(even)
    assert not [word for word in ("group", "stab", "worth a look") if word in str(even).lower()]
    assert "cost nothing" in cluster_table(blobs(), 3, even=True).explanation


def test_only_a_model_with_prices_needs_version_4():
    free, even = (write_model(cluster_table(blobs(), 4, even=e).model) for e in (False, True))
    assert [json.loads(content)["version"] for content in (free, even)] == [2, 4]
    for prices in ([0, 1], [0, 1, 2, "3x"], [0, 1, 2, math.nan], None):
        with pytest.raises(ModelError):
            load_model(json.dumps(json.loads(even) | {"prices": prices}).encode())


def test_equal_rows_are_parted_only_if_the_sizes_need_it_and_that_is_told():
    frame = pd.DataFrame({"x": np.repeat([0.5, 1.5, 2.5, 9.5], [30, 30, 30, 10])})
    together, parted = (cluster_table(frame, 2, even=True, within=within) for within in (0.2, 0))
    assert together.labels.tolist() == together.assign(frame).labels.tolist() == [0] * 60 + [1] * 40
    assert "parted" not in together.explanation
    assert np.bincount(parted.labels).tolist() == [50, 50]
    n_others = np.count_nonzero(parted.assign(frame).labels != parted.labels)
    assert n_others in (10, 20)
    assert f"would put {n_others} in another cluster" in parted.explanation


@pytest.mark.parametrize("k", [2, 4])
def test_teams_are_of_one_size_although_more_pupils_share_a_grade(k):
    result = cluster_table(pupils(), k, even=True)
    assert np.bincount(result.labels).tolist() == [28 // k] * k
    assert len(set(result.names)) == k


def test_a_miss_is_told():
    frame = pd.DataFrame({"x": [0.5, 1.5, 2.5, 9.5, 10.5], "load": [10] * 5})
    result = cluster_table(frame, 2, columns="x", even="load")
    assert result.headline == "2 clusters of roughly even size"
    assert "20 to 30 in “load”, up to 20% from the mean" in result.explanation


def test_rows_that_do_not_divide_are_as_even_as_can_be():
    result = cluster_table(blobs()[::15], 3, even=True, within=0)
    assert np.bincount(result.labels).tolist() == [4, 3, 3]
    assert "as even as whole numbers allow" in result.explanation


def test_it_goes_with_weights_logs_answers_and_gaps():
    weights = np.random.default_rng(0).uniform(0, 2, 150)
    weighted = cluster_table(likert().assign(w=weights), 4, weights="w", even=True)
    assert furthest_from_the_mean(weighted.labels, weights) <= 0.05
    each = cluster_table(purchases(), 4, per="customer_id", even="total amount")
    assert furthest_from_the_mean(each.labels, each.prepared.table.frame["total amount"]) <= 0.05
    frame = stops().astype({"parcels": float})
    frame.loc[3, "parcels"], frame.loc[4, "parcels"], frame.loc[5, "latitude"] = np.nan, -9, np.nan
    result = cluster_table(frame, 4, even="parcels")
    assert (result.labels < 0).nonzero()[0].tolist() == [5]
    assert result.even_totals.totals.sum() == frame.parcels.drop([3, 4, 5]).sum()
    assert "“parcels” is negative in row 5" in " ".join(result.notes)


def test_a_table_that_is_searched_on_a_sample_is_even_as_a_whole(monkeypatch):
    monkeypatch.setattr(even_fitting, "SEARCH_SAMPLE", 100)
    result = cluster_table(stops(), 4, even="parcels")
    assert furthest_from_the_mean(result.labels, stops().parcels) <= 0.05


@pytest.mark.parametrize(
    ("frame", "options", "error", "words"),
    [
        (
            stops(load=[1000] + [1] * 299),
            {"even": "load"},
            TableError,
            r"more than 340.* has 1,000.* Lower k\.$",
        ),
        (stops(load=[120] + [1] * 299), {"even": "load"}, TableError, "allow more difference"),
        (stops(load=0), {"even": "load"}, TableError, "cannot be evened out"),
        (stops(kind=["a", "b"] * 150), {"even": "kind"}, TableError, "numbers that add up"),
        (stops(), {"even": "parcel"}, TableError, "parcels"),
        (stops(), {"even": True, "within": 5}, ValueError, "0.05 for 5%"),
        (stops(), {"within": 0.1}, ValueError, "needs even"),
        (stops(), {"even": 0.1}, TypeError, "True or the name"),
    ],
)
def test_what_cannot_be_is_refused(frame, options, error, words):
    with pytest.raises(error, match=words):
        cluster_table(frame, 4, **options)


def test_a_plan_carries_the_wish():
    result = cluster_table(stops(), 4, even="parcels", within=0.02)
    assert result.plan.even == EvenSizes("parcels", 0.02)
    assert cluster_table(stops(), 4, plan=result.plan).labels.tolist() == result.labels.tolist()
