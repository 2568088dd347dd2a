import numpy as np
import pytest
from sklearn.datasets import make_blobs

from kmeans_core import GENERATORS, Component, generate

SHAPES = [name for name, generator in GENERATORS.items() if generator.uses]


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("size", [1, 2, 257])
def test_generators_give_the_size_asked_for_and_follow_the_seed(name, size):
    first, again, other = (generate(name, size, random_state=seed) for seed in (1, 1, 2))
    assert first.points.shape == (size, 2)
    assert first.source_rows.tolist() == list(range(size))
    np.testing.assert_array_equal(first.points, again.points)
    assert not np.array_equal(first.points, other.points)


@pytest.mark.parametrize("name", SHAPES)
def test_noise_has_an_effect_just_where_it_is_offered(name):
    calm, noisy = (generate(name, noise=noise, random_state=0).points for noise in (0.5, 2))
    assert np.array_equal(calm, noisy) == ("noise" not in GENERATORS[name].uses)


def test_the_default_mixture():
    data = generate("mixture", 20_000, random_state=0)
    assert np.bincount(data.true_labels).tolist() == [4000, 7000, 9000]
    assert data.true_centers.tolist() == [[-2, 1], [0.5, -1], [0, 1]]
    offsets = data.points - data.true_centers[data.true_labels]
    np.testing.assert_allclose(np.cov(offsets.T), 0.4**2 * np.eye(2), atol=0.005)


def test_tilt_turns_the_long_axis_anticlockwise():
    data = generate("mixture", random_state=0, mixture=[Component(1, 0, 0, 2, 0, 30)])
    np.testing.assert_allclose(data.points[:, 1] / data.points[:, 0], np.tan(np.pi / 6))


def test_a_mixture_without_weight_is_refused():
    with pytest.raises(ValueError, match="weight above 0"):
        generate("mixture", mixture=[Component(0, 0, 0)])


def test_rings_without_noise_are_circles():
    data = generate("rings", noise=0, random_state=0)
    np.testing.assert_allclose(np.hypot(*data.points.T), np.array([1.6, 4])[data.true_labels])


def test_scikit_learns_blobs_are_its_own_bit_for_bit():
    data = generate("make-blobs")
    ours = data.points, data.true_labels, data.true_centers
    for own, theirs in zip(
        ours, make_blobs(1000, random_state=0, return_centers=True), strict=True
    ):
        np.testing.assert_array_equal(own, theirs)
