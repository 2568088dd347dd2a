"""Blocks and packing change how much memory a table takes, and nothing that is found in it."""

import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score, silhouette_samples

from benchmarks.big_tables import KINDS, planted_groups
from kmeans_core import choose_k, cluster_table, propose_plan, read_table
from kmeans_core.choosing.pair_distances import pair_distances
from kmeans_core.common import matrices
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.data.projection import leading_axes, principal_axes
from kmeans_core.data.scaling import SCALERS
from kmeans_core.engine.shared.nearest_cluster import close_floors, mean_distance_floors, spread_of
from kmeans_core.fitting.silhouette import silhouettes_of
from kmeans_core.tables.describing import stability
from kmeans_core.tables.planning import Plan, Role, features
from kmeans_core.tables.planning.cells import as_written
from kmeans_core.tables.planning.prepared import prepare
from kmeans_core.tables.reading.text import parsing
from kmeans_core.tables.spelling import dates

GROUPS = planted_groups(400)


def categories():
    """With gaps, weights, and a number that has an outlier."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(KINDS["categories"](GROUPS // 2, 6, rng))
    frame["size"] = np.append(1e4, rng.normal(GROUPS[1:] // 2, 0.2))
    frame = frame.mask(rng.random(frame.shape) < 0.03).assign(people=rng.uniform(0, 2, len(frame)))
    return read_table(frame.to_csv(index=False).encode())


def plan_for(table, **changes):
    plan = propose_plan(table).clustering_only(list(table.frame.columns[:-1]))
    assert len(plan.having(Role.CLUSTER)) == 7
    return Plan(plan.columns, **changes)


@pytest.mark.parametrize("weights", [None, "people"])
@pytest.mark.parametrize("scaling", ["auto", *SCALERS])
def test_packing_and_blocks_give_the_same_points(monkeypatch, scaling, weights):
    table = categories()
    plan = plan_for(table, scaling=scaling)
    plan = plan.with_weights(weights) if weights else plan
    whole = prepare(table, plan)
    monkeypatch.setattr(matrices, "VALUES_PER_BLOCK", 5000)
    in_blocks = prepare(table, plan)
    monkeypatch.setattr(features, "MOST_UNPACKED_VALUES", 0)
    packed = prepare(table, plan)
    assert packed.dataset.matrix.nbytes < whole.dataset.matrix.nbytes / 5
    assert whole.far[0]
    for other in (in_blocks, packed):
        np.testing.assert_allclose(other.dataset.points, whole.dataset.points, atol=1e-9)
        np.testing.assert_array_equal([other.far, other.filled], [whole.far, whole.filled])


def test_a_packed_table_is_clustered_and_described_without_being_unpacked(monkeypatch):
    table = categories()
    whole = cluster_table(table, 3, plan=plan_for(table))
    monkeypatch.setattr(features, "MOST_UNPACKED_VALUES", 0)
    packed = cluster_table(table, 3, plan=plan_for(table))
    assert str(packed) == str(whole)
    assert adjusted_rand_score(GROUPS // 2, packed.labels) > 0.9
    pd.testing.assert_frame_equal(packed.labelled_rows(), whole.labelled_rows(), atol=1e-7)
    np.testing.assert_array_equal(packed.assign(table).labels, packed.labels)
    for dataset in (packed.prepared.dataset, packed.prepared.inliers):
        assert isinstance(dataset.matrix, PackedMatrix)
        assert "points" not in vars(dataset)
    copy = pickle.loads(pickle.dumps(packed.prepared.inliers))
    np.testing.assert_allclose(copy.plane.points, whole.prepared.inliers.plane.points, atol=1e-8)


def test_sums_in_blocks_are_numpys_to_the_last_bit(monkeypatch):
    monkeypatch.setattr(matrices, "VALUES_PER_BLOCK", 500)
    X = np.random.default_rng(0).lognormal(0, 5, (3000, 7))
    for laid_out in (X, np.asfortranarray(X)):
        found = matrices.column_sums(laid_out.__getitem__, *X.shape)
        np.testing.assert_array_equal(found, X.sum(axis=0))


def wide(n_groups, n_rows=600, width=600):
    rng = np.random.default_rng(0)
    return rng.normal(rng.normal(0, 3, (n_groups, width))[np.arange(n_rows) % n_groups])


def test_the_leading_axes_of_wide_data_are_the_exact_ones():
    X = wide(4)
    exact = principal_axes(X - X.mean(axis=0))[:, :3]
    np.testing.assert_allclose(leading_axes(X, X.mean(axis=0), 3), exact, atol=1e-6)


@pytest.mark.parametrize("n_groups", [1, 3])
def test_a_cut_through_a_lump_in_many_columns_is_no_valley(n_groups):
    assert choose_k(wide(n_groups, 400, 400), 6, 0, quick=True).k == n_groups


@pytest.mark.parametrize("width", [3, 15, 120])
def test_silhouettes_from_shared_distances_are_scikit_learns(width):
    X, labels = wide(3, 200, width) + 1e6, np.arange(200) % 3 * 2
    X[7], labels[5] = X[4], 9
    exact = silhouette_samples(X - 1e6, labels)
    np.testing.assert_allclose(pair_distances(X, 50).silhouettes(labels), exact[:50], atol=1e-7)
    assert pair_distances(X[np.arange(200) % 5], 200) is None


@pytest.mark.parametrize("width", [3, 12, 80])
def test_a_floor_lies_between_the_centroids_distance_and_the_mean_distance(width):
    rng = np.random.default_rng(0)
    members = rng.lognormal(size=(300, width)) * rng.lognormal(size=width)
    points = rng.normal(size=(200, width)) * rng.lognormal(1, 2, (200, 1))
    centroid = members.mean(axis=0)
    to_centroid = np.linalg.norm(points - centroid, axis=1)
    [floors] = mean_distance_floors(to_centroid[None], spread_of(members - centroid)[None])
    means = np.linalg.norm(points[:, None] - members, axis=2).mean(axis=1)
    assert (to_centroid <= floors).all()
    assert (floors <= means).all()


@pytest.mark.parametrize("unit", [1, 1e-120, 1e120])
@pytest.mark.parametrize("width", [3, 12, 60])
def test_a_close_floor_is_closer_and_still_below_the_mean_distance(width, unit):
    rng = np.random.default_rng(0)
    offsets = rng.uniform(size=(300, width)) ** 2 * rng.uniform(1, 3, width) * unit
    offsets -= offsets.mean(axis=0)
    points = rng.normal(size=(200, width)) * rng.lognormal(0, 1, (200, 1)) * unit
    [rough] = mean_distance_floors(np.linalg.norm(points, axis=1)[None], spread_of(offsets)[None])
    close = close_floors(offsets, points)
    means = np.linalg.norm(points[:, None] - offsets, axis=2).mean(axis=1)
    assert (np.maximum(rough, close) <= means).all()
    assert np.mean(close > rough) > 0.2


@pytest.mark.parametrize("unit", [1, 1e-120, 1e120])
def test_close_floors_leave_the_silhouettes_exact(unit, kernels):
    X, labels = wide(6, 3000, 15), np.arange(3000) % 6
    np.testing.assert_allclose(
        silhouettes_of(X * unit, labels, np.arange(3000)), silhouette_samples(X, labels), atol=1e-9
    )


@pytest.mark.parametrize("width", [*range(3, 14), 16, 17, 21, 700])
def test_silhouettes_are_exact_for_any_remainder_of_columns_and_members(width, kernels):
    rng = np.random.default_rng(width)
    labels = np.repeat(range(8), [1, 2, 3, 4, 5, 6, 47, 101])
    # Repeated points, whose distances a product would not bring to 0.
    X = rng.normal(size=(60, width))[rng.integers(60, size=len(labels))] + labels[:, None] % 2
    distances = np.linalg.norm(X[:, None] - X, axis=2)
    exact = silhouette_samples(distances, labels, metric="precomputed")
    np.testing.assert_allclose(silhouettes_of(X, labels, np.arange(len(X))), exact, atol=1e-12)


def test_resampling_ends_early_only_where_it_is_costly_and_leaves_no_doubt():
    def count_for(X, k):
        return len(stability.overlaps_in_resamples(X, X[:k], None))

    assert count_for(wide(3), 3) == stability.N_FIRST
    assert count_for(wide(3), 4) == count_for(wide(3, width=20), 3) == stability.N_RESAMPLES


def test_dates_are_read_alike_in_pieces_and_with_repeats(monkeypatch):
    monkeypatch.setattr(dates, "PIECE", 7)
    moments = pd.Series(pd.date_range("2024-01-30 11:00", periods=40, freq="31h")).repeat(2)
    texts = moments.dt.strftime("%m/%d/%Y %I:%M %p").mask(np.arange(80) == 3)
    table = read_table(
        pd.DataFrame({"at": texts, "x": np.arange(80.0) ** 2}).to_csv(index=False).encode()
    )
    prepared = prepare(table, propose_plan(table).clustering_only(["x"]))
    days = ((moments - pd.Timestamp(0)) / pd.Timedelta(days=1)).mask(np.arange(80) == 3)
    np.testing.assert_allclose(
        prepared.numbers(prepared.plan["at"], np.arange(80)), days, rtol=1e-14
    )


@pytest.mark.parametrize("separator", ",;|\t")
@pytest.mark.parametrize("piece", [5, 6, 7, 8])
def test_a_late_leading_zero_is_kept_wherever_the_scan_is_cut(separator, piece, monkeypatch):
    monkeypatch.setattr(parsing, "BYTES_PER_SCAN", piece)
    lines = ["n,code", *["1,23"] * 3000, "1,07"]
    table = read_table("\n".join(lines).replace(",", separator).encode())
    assert as_written(table, "code").iloc[-1] == "07"
