from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from sklearn.datasets import load_iris

from kmeans_core import KMeans, generate
from kmeans_core.algorithm import lloyd
from kmeans_core.engine.problem import Problem
from kmeans_core.experiments.comparing.contest import contest
from kmeans_core.fitting import search as searching
from kmeans_core.fitting.breathing import breathe
from kmeans_core.fitting.optimum import evolution
from kmeans_core.fitting.optimum.hartigan import move_points
from kmeans_core.fitting.optimum.offspring import pair_up
from kmeans_core.fitting.search import BEST, improve, search
from tests.kmeans_core.strategies import problems

# Proved by Aloise, Hansen and Liberti (2012).
IRIS_OPTIMA = {6: 39.039987, 7: 34.298230, 8: 29.988944, 9: 27.786092, 10: 25.834055}


def test_the_proven_optima_of_the_irises_are_reached_where_breathing_misses():
    X, n_missed = load_iris().data, 0
    for (k, optimum), seed in product(IRIS_OPTIMA.items(), range(2)):
        found = KMeans(k, random_state=seed, refine="thorough").fit(X)
        assert found.inertia_ == pytest.approx(optimum, rel=1e-7)
        n_missed += KMeans(k, random_state=seed, refine=True).fit(X).inertia_ > optimum * 1.0001
        in_the_app = search(Problem(X), k, np.random.default_rng(seed), BEST)
        assert in_the_app.inertia == pytest.approx(optimum, rel=1e-7)
    assert n_missed > 3


@pytest.mark.parametrize("seed", range(6))
def test_weighted_points_against_every_possible_clustering(seed):
    rng = np.random.default_rng(seed)
    X, weights = rng.normal(size=(9, 3)), rng.lognormal(size=9)
    members = np.array(list(product(range(3), repeat=9)))[:, None] == np.arange(3)[:, None]
    sums, totals = members @ (X * weights[:, None]), np.maximum(members @ weights, 1e-300)
    least = weights @ (X**2).sum(axis=1) - ((sums**2).sum(axis=2) / totals).sum(axis=1).max()
    model = KMeans(3, random_state=seed, refine="thorough").fit(X, sample_weight=weights)
    assert model.inertia_ == pytest.approx(least)


@pytest.mark.filterwarnings("ignore:X has only")
@settings(max_examples=40)
@given(problems())
def test_it_repeats_never_loses_to_breathing_and_ends_converged(problem):
    X, k, seed = problem
    breathed, found, again = (
        KMeans(k, random_state=seed, refine=refine).fit(X)
        for refine in (True, "thorough", "thorough")
    )
    assert found.inertia_ <= breathed.inertia_ * (1 + 1e-12)
    np.testing.assert_array_equal(found.cluster_centers_, again.cluster_centers_)
    np.testing.assert_array_equal(found.labels_, lloyd.assign(X, found.cluster_centers_))
    means = lloyd.update(X, found.labels_, found.cluster_centers_)
    np.testing.assert_array_equal(found.cluster_centers_, means)


def test_on_large_data_it_does_under_three_times_the_work_of_breathing(kernels, monkeypatch):
    counts, breed = [], evolution._breed

    def counting(population, problem, *arguments):
        breed(population, problem, *arguments)
        counts.append(problem.n_passes)

    monkeypatch.setattr(evolution, "_breed", counting)
    problem = Problem(generate("uniform", 20_000, random_state=0).points)
    fit = problem.fit(problem.X[:20])
    improve(problem, fit, np.random.default_rng(0), "thorough")
    problem.n_passes = 0
    breathe(problem, fit, np.random.default_rng(0))
    assert 2 * problem.n_passes < counts[-1] < 3 * problem.n_passes


def test_hartigan_moves_a_point_that_lloyd_leaves():
    # 2 is nearer to 1 than to 3.5. But {0} and {2, 3.5} have a WCSS of 1.125, against 2.
    problem, stuck = Problem(np.array([[0.0], [2], [3.5]])), np.array([[1.0], [3.5]])
    assert problem.fit(stuck).inertia == 2
    best = np.array([[0], [2.75]])
    moved, has_moved = move_points(problem, np.array([best, stuck]), np.ones(2, bool))
    assert (moved.tolist(), has_moved.tolist()) == ([best.tolist()], [False, True])


def test_centres_are_paired_closest_first():
    these, those = np.array([[[0.0], [4], [9]]]), np.array([[[100.0], [3], [8]]])
    assert pair_up(these, those).tolist() == [[0, 1, 2]]
    assert pair_up(np.zeros((1, 3, 2)), np.zeros((1, 3, 2))).tolist() == [[0, 1, 2]]


def test_whoever_asks_for_it_gets_a_longer_search_than_a_page_does(kernels, monkeypatch):
    X = np.random.default_rng(0).uniform(size=(1000, 2))
    asked = [KMeans(20, random_state=seed, refine="thorough").fit(X).inertia_ for seed in range(2)]
    assert asked[0] == pytest.approx(asked[1], rel=1e-9)
    allowances = []
    monkeypatch.setattr(
        searching, "evolve", lambda _, fit, rng, n, *more: allowances.append(n) or fit
    )
    search(Problem(X), 20, 0, BEST)
    contest(X, 20, refine="thorough")
    assert set(allowances) == {4000}
    KMeans(20, random_state=0, refine="thorough").fit(X)
    assert allowances[-1] == searching.LONG_EFFORT
