"""`KMeans` with `size_min` and `size_max`."""

import pickle
import warnings
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning

from benchmarks.report import peak_bytes
from kmeans_core import KMeans
from kmeans_core.algorithm.prices import Bounds
from tests.kmeans_core.engine.test_bounded import least_wcss
from tests.kmeans_core.engine.test_numpy_engine import from_both
from tests.kmeans_core.strategies import problems

pytestmark = [pytest.mark.filterwarnings("ignore:X has only"), pytest.mark.usefixtures("kernels")]
LINE = np.array([[0.0], [1], [2], [3], [10], [11]])


def lopsided(n, d=2, seed=0):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(n, d)) + 6 * rng.choice(3, (n, 1), p=[0.7, 0.2, 0.1])


def even(n, k):
    return {"size_min": n // k, "size_max": -(-n // k)}


def test_by_hand():
    model = KMeans(2, [[0], [11]], size_max=3).fit(LINE)
    assert model.labels_.tolist() == [0, 0, 0, 1, 1, 1]
    assert (model.cluster_centers_.ravel().tolist(), model.inertia_) == ([1, 8], 40)
    # The border has shifted from 4.5 to between the rows at 2 and 3.
    assert model.predict([[2.1], [2.9], [4]]).tolist() == [0, 1, 1]
    assert model.score(LINE) == -40


@given(problems(), st.integers(1, 4))
def test_the_labels_are_the_best_for_the_centres_under_bounds_of_their_own(problem, max_iter):
    X, k, seed = problem
    rng = np.random.default_rng(seed)
    sizes = np.bincount(rng.integers(k, size=len(X)), minlength=k)
    low, high = (sizes - rng.integers(3, size=k)).clip(0), sizes + rng.integers(3, size=k)
    model = KMeans(k, max_iter=max_iter, random_state=seed, size_min=low, size_max=high).fit(X)
    assert not Bounds(low, high).misses(np.bincount(model.labels_, minlength=k)).any()
    squares = np.square(X[:, None] - model.cluster_centers_).sum(axis=2)
    best = least_wcss(squares, np.ones(len(X)), Bounds(low, high))
    assert model.inertia_ == pytest.approx(best, 1e-7, 1e-7)


@given(problems(), st.booleans())
def test_the_wcss_never_rises(problem, has_a_least):
    X, k, seed = problem
    bounds = even(len(X), k) | ({} if has_a_least else {"size_min": None})
    runs = [KMeans(k, "random", 1, n, random_state=seed, **bounds).fit(X) for n in range(1, 7)]
    assert all(b.inertia_ <= a.inertia_ * (1 + 1e-12) for a, b in pairwise(runs))


@pytest.mark.parametrize("weighted", [False, True])
def test_both_engines_give_the_same_fit(weighted):
    X = lopsided(1500, 3)
    weights = np.random.default_rng(0).uniform(0, 2, 1500) if weighted else None

    def fit():
        model = KMeans(4, n_init=2, random_state=0, size_min=360, size_max=400)
        model.fit(X, sample_weight=weights)
        return model.labels_, model.cluster_centers_, model.prices_, model.predict(X + 0.1)

    np.testing.assert_equal(*from_both(fit))


@pytest.mark.parametrize("seed", range(8))
def test_predict_labels_each_row_by_itself_and_the_fitted_ones_as_they_were(seed):
    X = lopsided(300, seed=seed)
    model = KMeans(5, random_state=seed, **even(300, 5)).fit(X)
    assert model.predict(X).tolist() == model.labels_.tolist()
    assert [model.predict([row])[0] for row in X[:40]] == model.labels_[:40].tolist()
    assert (model.transform(X).argmin(axis=1) != model.labels_).any()
    for copy in (pickle.loads(pickle.dumps(model)), clone(model).fit(X)):
        assert copy.predict(sparse.csr_array(X)).tolist() == model.labels_.tolist()


def test_bounds_that_hold_nothing_back_change_nothing():
    X = lopsided(400)
    free, loose = (KMeans(3, random_state=0, size_max=most).fit(X) for most in (None, 400))
    assert loose.labels_.tolist() == free.labels_.tolist()
    np.testing.assert_array_equal(loose.cluster_centers_, free.cluster_centers_)
    assert loose.n_iter_ == free.n_iter_
    assert not loose.prices_.any()
    assert not free.prices_.any()


def test_the_roomiest_bounds_go_to_the_largest_group():
    X = np.repeat([[0.0], [50], [100]], [60, 10, 30], axis=0) + np.linspace(0, 1, 100)[:, None]
    for seed in range(5):
        model = KMeans(3, random_state=seed, size_max=[10, 60, 30]).fit(X)
        assert model.cluster_centers_.ravel().round(-1).tolist() == [50, 0, 100]


@settings(max_examples=120)
@given(problems(), st.sampled_from([0, 0.02, 0.2]), st.sampled_from([0.3, 1.0]))
def test_with_weights_a_miss_is_under_one_row_and_is_told(problem, within, spread):
    X, k, seed = problem
    weights = np.random.default_rng(seed).lognormal(0, spread, len(X))
    low, high = weights.sum() / k * np.array([1 - within, 1 + within])
    model = KMeans(k, random_state=seed, size_min=low, size_max=max(high, weights.max()))
    with warnings.catch_warnings(record=True, action="always") as caught:
        sizes = np.bincount(model.fit(X, sample_weight=weights).labels_, weights, k)
    miss = np.abs(sizes - sizes.clip(low, model.size_max)).max()
    assert miss <= weights.max()
    assert any("could not be divided" in str(each.message) for each in caught) == (miss > 1e-6)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(12))
def test_whole_weights_that_can_be_shared_exactly_are(seed):
    weights = np.random.default_rng(seed).integers(0, 7, 400)
    bounds = even(weights.sum(), 6)
    model = KMeans(6, random_state=seed, **bounds).fit(lopsided(400), sample_weight=weights)
    assert set(np.bincount(model.labels_, weights)) <= set(bounds.values())


def test_the_warning_names_the_miss():
    with pytest.warns(ConvergenceWarning, match="weighs 4 where size_max is 3") as caught:
        KMeans(2, size_max=3).fit(LINE[:3], sample_weight=[2, 2, 2])
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("options", "weights", "words"),
    [
        ({"size_min": 4}, None, "2 × 4 = 8, but X has 6 rows"),
        ({"size_max": [2, 3]}, None, r"2 \+ 3 = 5, but X has 6 rows"),
        ({"size_max": 5}, [2] * 6, "2 × 5 = 10, but the weights add up to 12"),
        ({"size_max": 8}, [9, 1, 1, 1, 1, 1], "One row weighs 9"),
        ({"size_min": [1, 4], "size_max": [5, 3]}, None, "for cluster 1: 4 > 3"),
        ({"size_min": 2.2, "size_max": 2.8}, None, "No whole number of rows"),
        ({"size_min": [1, 1, 1]}, None, "one number or 2"),
        *(({"size_max": bad}, None, "must be a number") for bad in (-1, np.nan, "3", True)),
        ({"size_min": 1, "refine": True}, None, "refine=True does not go with"),
        ({"size_min": 1, "verbose": 1}, None, "verbose=1 does not go with"),
    ],
)
def test_what_cannot_be_is_refused(options, weights, words):
    with pytest.raises(ValueError, match=words):
        KMeans(2, **options).fit(LINE, sample_weight=weights)


def test_memory_does_not_grow_with_rows_times_clusters():
    X = lopsided(200_000)
    model = KMeans(100, X[:100], max_iter=1, **even(len(X), 100))
    assert peak_bytes(lambda: model.fit(X)) < len(X) * 100 * 8 / 4
    assert (np.bincount(model.labels_) == 2000).all()
