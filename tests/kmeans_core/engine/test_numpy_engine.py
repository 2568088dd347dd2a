"""The NumPy engine is held to the compiled engine."""

from contextlib import contextmanager
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kmeans_core import INITIALIZERS, KMeans, choose_k, generate, silhouette_samples, trace
from kmeans_core.engine.compiled import merged_rows
from kmeans_core.engine.loading import dispatch
from kmeans_core.engine.problem import Problem
from kmeans_core.experiments.starts.race import race
from kmeans_core.experiments.starts.repair import repair
from kmeans_core.experiments.starts.start_map import map_starts
from kmeans_core.fitting import tracing
from kmeans_core.tables.clustered import cluster_dataset
from tests.kmeans_core.strategies import KINDS, problems

pytestmark = [pytest.mark.filterwarnings("ignore:X has only"), pytest.mark.usefixtures("kernels")]


@contextmanager
def runs_in_numpy():
    with (
        mock.patch.object(dispatch, "LOADED", set()),
        mock.patch.object(dispatch.DISPATCHER, "fetches_kernels", False),
        # Any use of the kernels' runs would now fail.
        mock.patch.object(merged_rows, "fastest_runs", None),
    ):
        yield


def from_both(work):
    with runs_in_numpy():
        early = work()
    return early, work()


def assert_same_fit(X, k, init, weights=None, **options):
    def fit():
        model = KMeans(k, init, **options).fit(X, sample_weight=weights)
        results = {name: value for name, value in vars(model).items() if name.endswith("_")}
        return results, model.predict(X), model.score(X)

    np.testing.assert_equal(*from_both(fit))


@settings(max_examples=250)
@given(
    problems(most_points=700),
    st.sampled_from(list(INITIALIZERS)),
    st.sampled_from([{}, {"max_iter": 2}, {"tol": 1e-3}, {"refine": True}, {"refine": "thorough"}]),
    st.sampled_from([None, None, "whole", "any"]),
)
def test_fits_are_the_same_to_the_last_bit(problem, init, options, weighting):
    X, k, seed = problem
    rng = np.random.default_rng(seed)
    weights = {"whole": rng.integers(1, 4, len(X)), "any": rng.lognormal(0, 2, len(X))}
    assert_same_fit(X, k, init, weights.get(weighting), n_init=4, random_state=seed, **options)


@pytest.mark.parametrize("scale", [1e-300, 1e-160, 1e-9, 1e12, 1e130])
def test_extreme_scales_and_a_far_outlier(scale):
    X = generate("blobs", 600, random_state=0).points * scale
    X[7] *= 1e7
    assert_same_fit(X, 5, "random", n_init=2, random_state=0)


def test_a_start_far_outside_the_data_many_columns_and_more_clusters_than_a_byte_counts():
    rng = np.random.default_rng(0)
    assert_same_fit(rng.normal(size=(50, 2)), 3, [[0, 0], [1e100, 0], [0, -1e40]])
    assert_same_fit(rng.normal(size=(200, 384)), 6, "k-means++", random_state=0)
    assert_same_fit(KINDS["tenths"](rng, 900, 3), 300, "random", n_init=1, random_state=0)


@given(problems(most_points=500, most_features=6))
def test_silhouettes_differ_only_by_rounding(problem):
    X, k, seed = problem
    labels = KMeans(k, random_state=seed).fit(X).labels_
    for given_labels in (labels, np.random.default_rng(seed).permutation(labels)):
        if 1 < len(set(labels)) < len(X):
            early, late = from_both(lambda given=given_labels: silhouette_samples(X, given))
            assert early == pytest.approx(late, abs=1e-11)


@pytest.mark.parametrize("name", ["blobs", "uniform", "moons"])
def test_all_that_the_pages_show_is_the_same(name):
    dataset = generate(name, 400, random_state=1)
    X = dataset.points

    def everything():
        chosen = choose_k(X, 6, random_state=0)
        mended = repair(X, X[:5], target=0)
        return (
            (chosen.k, chosen.confidence, chosen.reason, chosen.notes),
            (chosen.sweep.inertia, chosen.sweep.noise_inertia, chosen.centers()),
            cluster_dataset(dataset, 4).labelled_rows().to_csv(),
            race(X, 5, n_seeds=10),
            map_starts(dataset, X[:4], 0, size=8),
            (mended.moves, [step.centers for step in mended.run]),
        )

    np.testing.assert_equal(*from_both(everything))


def test_one_problem_moves_to_the_kernels_when_they_arrive():
    problem = Problem(generate("blobs", 300, random_state=0).points)
    early, late = from_both(lambda: (problem.fit(problem.X[:4]), problem.is_compiled))
    np.testing.assert_equal(early[0], late[0])
    assert (early[1], late[1]) == (False, True)


@pytest.mark.parametrize("d", [2, 3])
def test_weighted_points_that_leave_a_cluster_of_zeros_leave_no_trace_in_its_mean(d):
    rng = np.random.default_rng(0)
    X = np.zeros((60, d))
    X[30:, 0] = rng.uniform(0.9, 1.1, 30)
    weights, start = rng.lognormal(0, 2, 60), np.eye(1, d) * [[0.9], [1.2]]
    model = KMeans(2, start).fit(X, sample_weight=weights)
    assert not model.cluster_centers_[0].any()


@settings(max_examples=150)
@given(problems(most_points=400), st.sampled_from(["random", "random-normal"]))
def test_its_half_steps_are_the_readable_ones_to_the_last_bit(problem, init):
    X, k, seed = problem
    with mock.patch.object(tracing, "are_loaded", return_value=False):
        runs = [trace(X, k, init, random_state=seed, engine=way) for way in ("auto", "readable")]
    np.testing.assert_equal(*([vars(step) for step in run] for run in runs))
