"""The words claim no more than holds."""

import numpy as np
import pandas as pd
import pytest
from sklearn.cluster import KMeans

from kmeans_core import choose_k, cluster_table
from kmeans_core.common.matching import overlap_table
from kmeans_core.tables.describing.stability import stabilities
from tests.kmeans_core.made_up_tables import blobs


def said_of(frame, k=2):
    choice = cluster_table(frame, k).choice
    return choice.headline(k), choice.explain(k)


def noise(n, d):
    return pd.DataFrame(np.random.default_rng(0).normal(size=(n, d))).rename(columns="m{}".format)


@pytest.mark.parametrize(("distance", "words"), [(3.2, "overlapping"), (6, "separate")])
def test_a_dip_that_many_rows_make_certain_is_still_no_gap(distance, words):
    frame = noise(4000, 4)
    frame.iloc[:2000] += distance / 2
    assert said_of(frame)[0] == f"2 {words} groups"


def test_a_split_on_whether_one_column_is_zero_is_called_that():
    rng = np.random.default_rng(1)
    insulin = np.where(rng.random(600) < 0.5, 0, rng.lognormal(5, 0.6, 600).round())
    headline, explanation = said_of(noise(600, 4).assign(insulin=insulin))
    assert headline == "2 clusters, split by one column"
    assert "the clusters follow whether “insulin” is 0" in explanation


def test_so_is_one_on_a_column_of_categories():
    frame = noise(300, 1).assign(kind=["a", "b", "c"] * 100)
    frame["m0"] = frame["m0"].rank() / 1000
    result = cluster_table(frame, 3, columns=["m0", "kind"])
    unscaled = cluster_table(frame, 3, plan=type(result.plan)(result.plan.columns, "none"))
    assert "the clusters follow “kind”" in unscaled.choice.explain(3)


def test_clusters_that_explain_next_to_nothing_are_faint():
    X = noise(2000, 150).to_numpy(copy=True)
    X[:1000] += 0.4
    choice = choose_k(X, 3, 0, quick=True)
    assert (choice.k, choice.headline(2), choice.separate_ks) == (2, "2 faint clusters", ())


def test_groups_side_by_side_in_a_plane_stay_groups():
    headline, explanation = said_of(blobs().head(100))
    assert headline == "2 separate groups"
    assert "the clusters follow “height”" in explanation


def test_stable_is_not_left_to_read_as_meaningful():
    assert "Slices of one cloud can be stable too." in str(cluster_table(blobs()))


def test_the_stability_of_a_large_table_is_that_of_a_full_bootstrap():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(20_000, 4)) * [1.12, 1, 1, 1]
    fit = KMeans(2, n_init=3, random_state=0).fit(X)
    overlaps = []
    for _ in range(10):
        drawn = rng.integers(len(X), size=len(X))
        again = KMeans(2, n_init=3, random_state=0).fit(X[drawn]).predict(X)
        shared = overlap_table(fit.labels_, again, 2, 2)
        overlaps.append((shared / (shared.sum(0) + shared.sum(1)[:, None] - shared)).max(axis=1))
    assert stabilities(X, fit.cluster_centers_) == pytest.approx(np.mean(overlaps, 0), abs=0.04)
    assert stabilities(X[:2000], fit.cluster_centers_).max() < np.mean(overlaps) - 0.06
