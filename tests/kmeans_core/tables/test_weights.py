from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from kmeans_core import TableError, cluster_table
from kmeans_core.common import weighted
from tests.kmeans_core.made_up_tables import GROUPS, blobs, draw, likert


def untidy(seed):
    """One cloud with a skewed amount, a category, gaps and a far row, and whole weights."""
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(draw([[0, 0, 0], [2, 0, 1], [0, 2, 2]], seed=seed), columns=list("abc"))
    frame = frame.assign(spend=np.exp(frame["c"] + rng.normal(size=150)).round(3))
    frame = frame.mask(rng.random(frame.shape) < 0.03).assign(kind=rng.choice(["x", "y", "z"], 150))
    frame.loc[3, "a"] = 500
    weights = rng.integers(0, 4, 150) * (1 + 2 * (GROUPS == 2))
    weights[3] = 1
    return frame, weights


def assert_same_account(one, other):
    assert one.names == other.names
    for part in ("offset", "unit"):
        scales = (getattr(each.model.encoder.scaling, part) for each in (one, other))
        assert next(scales) == pytest.approx(next(scales), rel=1e-9)
    pd.testing.assert_frame_equal(one.center_table(), other.center_table(), rtol=1e-9)
    ours, theirs = one.describe(), other.describe()
    assert ours.explained == pytest.approx(theirs.explained)
    assert [(c.size, c.rule) for c in ours.clusters] == [(c.size, c.rule) for c in theirs.clusters]
    for own, repeated in zip(ours.columns, theirs.columns, strict=True):
        assert (own.name, own.cells, own.overall) == (
            repeated.name,
            repeated.cells,
            repeated.overall,
        )
        assert own.explained == pytest.approx(repeated.explained)
        if own.moments:
            assert np.array(own.moments) == pytest.approx(np.array(repeated.moments))
    assert one.model.reaches == pytest.approx(other.model.reaches)


@pytest.mark.parametrize(
    ("seed", "scaling"), [(0, "auto"), (1, "auto"), (2, "standard"), (3, "robust")]
)
def test_whole_weights_give_what_repeating_the_rows_gives(seed, scaling):
    frame, weights = untidy(seed)
    results = []
    for rows, name in [
        (frame.assign(w=weights), "w"),
        (frame.loc[frame.index.repeat(weights)], None),
    ]:
        plan = cluster_table(rows, 2, weights=name).plan
        results.append(
            cluster_table(rows, 5 if seed else None, plan=replace(plan, scaling=scaling))
        )
    assert_same_account(*results)
    ours, theirs = (result.describe().clusters[0] for result in results)
    assert ours.size_in_words.startswith(f"{theirs.size} in ")
    assert ours.stability_in_words == theirs.stability_in_words
    assert results[0].choice.curves["gap"].values == pytest.approx(
        results[1].choice.curves["gap"].values
    )
    rows = [result.labelled_rows()[["cluster", "silhouette"]] for result in results]
    pd.testing.assert_frame_equal(rows[0].loc[rows[1].index], rows[1], rtol=1e-9)


@pytest.mark.parametrize("scaling", ["auto", "robust"])
def test_so_do_weights_that_are_too_large_to_repeat(monkeypatch, scaling):
    frame, weights = untidy(0)
    plan = replace(cluster_table(frame.assign(w=weights), 2, weights="w").plan, scaling=scaling)
    repeated = cluster_table(frame.assign(w=weights), 2, plan=plan)
    monkeypatch.setattr(weighted, "MOST_REPEATED_VALUES", 0)
    assert_same_account(cluster_table(frame.assign(w=weights), 2, plan=plan), repeated)


def test_fractions_give_weighted_means_and_shares_whatever_their_scale():
    weights = np.random.default_rng(0).uniform(0.1, 1, 150) * (1 + 3 * (GROUPS == 2))
    result = cluster_table(blobs(w=weights), weights="w")
    assert result.labels[-1] == 0
    for cluster, row in result.center_table().iterrows():
        members = result.labels == cluster
        mean = np.average(blobs()["width"][members], weights=weights[members])
        assert (row["size"], row["width"]) == pytest.approx((weights[members].sum(), mean))
    assert result.model.encoder.scaling.offset == pytest.approx(np.average(blobs(), 0, weights))
    share = weights[100:].sum() / weights.sum()
    assert result.describe().clusters[0].size_in_words == f"50 rows ({share:.0%} by weight)"
    scaled = cluster_table(blobs(w=weights * 1000), weights="w")
    assert scaled.clustered.centers == pytest.approx(result.clustered.centers)


def test_k_is_chosen_on_the_weighted_rows():
    assert cluster_table(blobs(w=np.where(GROUPS == 2, 1e-6, 1.5)), weights="w").choice.k == 2


def test_negative_and_missing_weights_are_named_first_and_count_for_nothing():
    weights = pd.Series(np.ones(150)).mask(np.isin(np.arange(150), [4, 9]))
    weights[20] = -9
    result = cluster_table(blobs(w=weights), weights="w")
    assert "“w” is negative in row 21." in result.notes[0]
    assert "“w” is missing in rows 5, 10." in result.notes[1]
    assert (sorted(result.clustered.sizes), result.labels.min()) == ([47, 50, 50], 0)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weights": "nothing"}, "“nothing” is not in the table"),
        ({"weights": "kind"}, "“kind” cannot weight the rows"),
        ({"weights": "width", "columns": ["width"]}, "cannot be clustered too"),
    ],
)
def test_a_column_that_cannot_weight_is_refused(options, cause):
    with pytest.raises(TableError, match=cause):
        cluster_table(blobs(kind="a"), **options)


def test_a_likely_column_is_offered_and_not_assumed():
    weights = np.random.default_rng(0).uniform(0.5, 1.5, (2, 150))
    result = cluster_table(likert().assign(dweight=weights[0], anweight=weights[1] / 3))
    assert "“anweight” looks like a weight, but each row counts the same." in result.notes
    assert result.clustered.sizes.tolist() == [50, 50, 50]
    assert cluster_table(blobs(count=np.arange(150) % 7 + 1)).prepared.likely_weights == "count"
    assert cluster_table(blobs(weight=draw([60, 70, 90]))).prepared.likely_weights is None


@pytest.mark.parametrize("seed", range(5))
def test_weighted_quantiles_are_numpys_on_repeated_rows(seed):
    rng = np.random.default_rng(seed)
    values, weights, shares = rng.normal(size=9), rng.integers(1, 5, 9), [0, 0.05, 0.5, 0.77, 1]
    expected = np.quantile(values.repeat(weights), shares)
    assert weighted.quantiles(values, shares, weights * 1.0) == pytest.approx(expected)
