"""One assignment under bounds: held to a linear program, and the same on both engines."""

from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import linprog

from kmeans_core.algorithm import prices as readable
from kmeans_core.algorithm.prices import Bounds
from kmeans_core.common.arrays import read_only
from kmeans_core.engine.bounded import balancer
from kmeans_core.engine.bounded.whole_rows import with_whole_rows
from kmeans_core.engine.compiled.bounded import calls as compiled
from kmeans_core.engine.numpy_engine import bounded as in_numpy
from kmeans_core.engine.shared.inputs import NO_WEIGHTS
from tests.kmeans_core.strategies import problems

pytestmark = pytest.mark.usefixtures("kernels")


def market_for(X, k, seed, has_loads):
    """Centres, loads, bounds that can be met and differ by cluster, and prices to begin with."""
    rng = np.random.default_rng(seed)
    centers = X[rng.integers(len(X), size=k)] + rng.choice([0, 1]) * rng.normal(size=X[:k].shape)
    loads = rng.integers(1, 50, len(X)) if has_loads else np.ones(len(X), np.int64)
    sizes = np.bincount(rng.integers(k, size=len(X)), loads, k).astype(np.int64)
    below, above = rng.integers(1 + rng.choice([0, 1, 5]) * int(loads.mean()), size=(2, k))
    bounds = Bounds(np.maximum(sizes - below, 0), sizes + above)
    return centers, read_only(loads), bounds, rng.choice([0, 1]) * rng.normal(size=k)


def held_in(balanced, loads):
    held = loads[:, None] * (balanced.labels[:, None] == np.arange(len(balanced.sizes)))
    held[balanced.split_rows] = balanced.parts
    return held


def least_wcss(squares, loads, bounds):
    n, k = squares.shape
    sizes, rows = sparse.kron(np.ones((1, n)), sparse.eye(k)), sparse.kron(sparse.eye(n), [1] * k)
    limits = sparse.vstack([sizes, -sizes]), np.append(bounds.high, -bounds.low)
    return linprog(squares.ravel(), *limits, rows, loads).fun


@settings(max_examples=200)
@given(problems(), st.booleans())
def test_it_is_the_optimum_of_the_linear_program(problem, has_loads):
    X, centers, loads, bounds, prices = problem[0], *market_for(*problem, has_loads)
    found = readable.balance(X, centers, loads, bounds, prices)
    held = held_in(found, loads)
    assert has_loads or len(found.split_rows) == 0
    assert (held.sum(axis=1) == loads).all()
    assert (held.sum(axis=0) == found.sizes).all()
    assert not bounds.misses(found.sizes).any()
    squares = np.square(X[:, None] - centers).sum(axis=2)
    assert (held * squares).sum() == pytest.approx(least_wcss(squares, loads, bounds), 1e-7, 1e-7)
    costs = squares + found.prices
    assert (held * (costs - costs.min(axis=1, keepdims=True))).max() <= 1e-9 * (1 + squares.max())


@settings(max_examples=200)
@given(
    problems(most_points=400, most_features=11), st.booleans(), st.sampled_from([0.1, 1.0, np.inf])
)
def test_the_kernels_give_the_same_bit_for_bit(problem, has_loads, reach):
    X, centers, loads, bounds, prices = problem[0], *market_for(*problem, has_loads)
    weights = read_only(loads / 7) if has_loads else NO_WEIGHTS

    def on(engine):
        found = engine.balance(X, centers, loads, bounds, prices, reach)
        return (
            *found,
            engine.cheapest_labels(X, centers, prices),
            *engine.survey(X, centers, prices, reach),
            engine.sizes_of(found.labels, loads, len(centers)),
            engine.cheapest_moves(X, centers, found.labels),
            engine.means(X, weights, found.labels, centers),
            engine.own_squares(X, centers, found.labels),
        )

    for ours, expected in zip(on(compiled), on(in_numpy), strict=True):
        np.testing.assert_array_equal(ours, expected)


@settings(max_examples=100)
@given(problems(most_points=300), st.booleans())
def test_a_sample_and_a_band_of_rows_lead_to_as_low_a_wcss(problem, has_loads):
    X, k, seed = problem
    centers, loads, bounds, _ = market_for(*problem, has_loads)
    with mock.patch.multiple(balancer, LEAST_ROWS_FOR_A_BAND=1, LEAST_SAMPLE_PER_CLUSTER=1):
        kept = balancer.Balancer(X, loads, k)
        for step in (1, 0.1, 0.01, 0, 0.001, 0.3):
            centers = centers + np.random.default_rng(seed).normal(0, step, centers.shape)
            found = kept.balance(compiled, centers, bounds)
            afresh = compiled.balance(X, centers, loads, bounds, np.zeros(k))
            squares = np.square(X[:, None] - centers).sum(axis=2)
            ours, best = ((held_in(each, loads) * squares).sum() for each in (found, afresh))
            assert ours == pytest.approx(best, 1e-9)
            assert not bounds.misses(held_in(found, loads).sum(axis=0)).any()


def test_a_long_search_returns_to_python_so_that_it_can_be_ended():
    X, sizes = np.random.default_rng(0).lognormal(size=(6000, 2)), np.full(200, 30)
    market = X, X[:200] * 2, read_only(np.ones(6000, np.int64)), Bounds(sizes, sizes)
    with mock.patch.object(compiled, "checkpoint") as checkpoint:
        found = compiled.balance(*market, np.zeros(200))
    assert checkpoint.called
    assert (np.bincount(found.labels) == 30).all()


@settings(max_examples=200)
@given(problems())
def test_making_rows_whole_changes_no_size_by_as_much_as_one_row(problem):
    centers, loads, bounds, prices = market_for(*problem, has_loads=True)
    found = readable.balance(problem[0], centers, loads, bounds, prices)
    labels, sizes = with_whole_rows(found, bounds)
    assert (sizes == np.bincount(labels, loads, len(centers))).all()
    assert np.abs(sizes - found.sizes).max() < loads.max()
