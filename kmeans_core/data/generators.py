"""Seeded 2-D data sets. To add one, write a function and list it in `GENERATORS`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core.common.arrays import Floats, Ints, Seed
from kmeans_core.common.validation import as_generator, check_count, check_non_negative
from kmeans_core.data.dataset import Dataset


class Component(NamedTuple):
    """One Gaussian of a mixture.

    Attributes
    ----------
    weight : its share of the points, relative to the other components' weights.
    x, y : its mean.
    spread_x, spread_y : its standard deviations, before it is tilted.
    tilt : how far it is turned anticlockwise, in degrees.
    """

    weight: float
    x: float
    y: float
    spread_x: float = 0.4
    spread_y: float = 0.4
    tilt: float = 0.0


OFFERS_PER_BLOB = 30
WIDE_ENOUGH_GAP = 4.0
DEFAULT_MIXTURE = (Component(0.2, -2.0, 1.0), Component(0.35, 0.5, -1.0), Component(0.45, 0.0, 1.0))


@dataclass(frozen=True)
class Recipe:
    """What a generator is asked for: `n_points`, `noise`, `n_groups` and `mixture`.

    They are the arguments of `generate`, already checked.
    """

    n_points: int
    noise: float
    n_groups: int
    mixture: Sequence[Component]


def blobs(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Round Gaussians of one size, at random places that lie apart."""
    means = _scattered_means(recipe.n_groups, rng)
    return _gaussians([Component(1, x, y, 0.75, 0.75) for x, y in means], recipe, rng)


def mixture(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """The Gaussians that the recipe lists."""
    values = np.array(recipe.mixture, dtype=float).reshape(-1, len(Component._fields))
    weights, _, _, spread_x, spread_y, _ = values.T
    if not np.isfinite(values).all() or (np.array([weights, spread_x, spread_y]) < 0).any():
        raise ValueError("A mixture needs finite numbers, and no negative weight or spread.")
    if weights.sum() == 0:
        raise ValueError("Give at least one group of the mixture a weight above 0.")
    return _gaussians(recipe.mixture, recipe, rng)


def stretched(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Three long, tilted Gaussians side by side."""
    streaks = [Component(1, x, -0.3 * x, 2.2, 0.25, 40) for x in (-2.2, 0, 2.2)]
    return _gaussians(streaks, recipe, rng)


def unequal_sizes(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """One large group beside two small ones."""
    groups = [
        Component(0.86, -1.5, 0, 1.0, 1.0),
        Component(0.07, 3.2, 1.1, 0.35, 0.35),
        Component(0.07, 3.2, -1.1, 0.35, 0.35),
    ]
    return _gaussians(groups, recipe, rng)


def unequal_spreads(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Three groups of one size: tight, wide and in between."""
    groups = [
        Component(1, -3.6, -1.2, 0.25, 0.25),
        Component(1, 0, 0.4, 1.4, 1.4),
        Component(1, 4, -0.8, 0.55, 0.55),
    ]
    return _gaussians(groups, recipe, rng)


def rings(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Two circles round one centre."""
    return _circles([1.6, 4.0], [0.16, 0.16], recipe, rng)


def ring_and_blob(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """A circle with a Gaussian in its middle."""
    return _circles([0.0, 4.0], [0.6, 0.3], recipe, rng)


def moons(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Two interlocking half circles."""
    labels = _deal(recipe.n_points, [1, 1], rng)
    arcs = 3 * _on_circle(rng.uniform(0, np.pi, recipe.n_points)) - [1.5, 0.75]
    points = np.where(labels[:, None] == 0, arcs, -arcs)
    return _dataset(points + rng.normal(0, 0.2 * recipe.noise, points.shape), labels)


def outliers(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Three blobs, with one point in fifty far off to one side."""
    n_far = min(max(1, recipe.n_points // 50), recipe.n_points - 1)
    groups = [Component(1, x, y, 0.6, 0.6) for x, y in [(-2, -1), (2, -1), (0, 2.2)]]
    bulk = _gaussians(groups, replace(recipe, n_points=recipe.n_points - n_far), rng)
    far = _on_circle(rng.uniform(-0.5, 0.7, n_far)) * rng.uniform(11, 17, (n_far, 1))
    return replace(bulk.with_added(far), source_rows=np.arange(recipe.n_points))


def uniform(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """Points spread evenly over a rectangle, with no groups."""
    return _dataset(rng.uniform([-5, -4], [5, 4], (recipe.n_points, 2)))


def published_blobs(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """scikit-learn's `make_blobs(1000, random_state=0)`, for which scores have been published.

    The same draws are made here, since the static site has no scikit-learn.
    """
    draws = np.random.RandomState(0)
    centers = draws.uniform(-10, 10, (3, 2))
    labels = np.repeat([0, 1, 2], [334, 333, 333])
    points, order = draws.normal(centers[labels]), draws.permutation(len(labels))
    return _dataset(points[order], labels[order], centers)


def empty(recipe: Recipe, rng: np.random.Generator) -> Dataset:
    """No points, for drawing on."""
    return _dataset(np.empty((0, 2)))


def _scattered_means(count: int, rng: np.random.Generator) -> Floats:
    """Random places, kept apart so that each blob can be told from its neighbours."""
    half_size = np.array([2.4, 1.9]) * np.sqrt(count)
    means = rng.uniform(-half_size, half_size, (1, 2))
    while len(means) < count:
        offers = rng.uniform(-half_size, half_size, (OFFERS_PER_BLOB, 2))
        gaps = np.linalg.norm(offers[:, None] - means, axis=2).min(axis=1)
        # The first offer that is far enough from every mean, or else the farthest.
        means = np.vstack([means, offers[np.minimum(gaps, WIDE_ENOUGH_GAP).argmax()]])
    return means


def _gaussians(groups: Sequence[Component], recipe: Recipe, rng: np.random.Generator) -> Dataset:
    weights, x, y, spread_x, spread_y, tilt = np.array(groups, dtype=float).T
    labels = _deal(recipe.n_points, weights, rng)
    along, across = rng.normal(0, recipe.noise, (2, recipe.n_points))
    angle = np.radians(tilt)
    means = np.column_stack([x, y])
    offsets = (along * spread_x[labels])[:, None] * _on_circle(angle)[labels]
    offsets += (across * spread_y[labels])[:, None] * _on_circle(angle + np.pi / 2)[labels]
    return _dataset(means[labels] + offsets, labels, means)


def _circles(
    radii: list[float], spreads: list[float], recipe: Recipe, rng: np.random.Generator
) -> Dataset:
    labels = _deal(recipe.n_points, [2, 3], rng)
    points = (
        _on_circle(rng.uniform(0, 2 * np.pi, recipe.n_points)) * np.take(radii, labels)[:, None]
    )
    scatter = rng.normal(0, recipe.noise, points.shape) * np.take(spreads, labels)[:, None]
    return _dataset(points + scatter, labels)


def _deal(n_points: int, weights: ArrayLike, rng: np.random.Generator) -> Ints:
    """Shuffled labels, in shares as close to the weights as whole points allow."""
    running = np.cumsum(weights)
    counts = np.diff(np.round(running / running[-1] * n_points).astype(int), prepend=0)
    return rng.permutation(np.repeat(np.arange(len(counts)), counts))


def _on_circle(angles: Floats) -> Floats:
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _dataset(points: Floats, labels: Ints | None = None, means: Floats | None = None) -> Dataset:
    return Dataset(points, np.arange(len(points)), true_labels=labels, true_centers=means)


@dataclass(frozen=True)
class Generator:
    """An entry of `GENERATORS`.

    Attributes
    ----------
    title : its name in the app.
    make : takes a `Recipe` and a NumPy generator, and returns a `Dataset`.
    uses : the fields of `Recipe` that have an effect, for which the app shows controls.
    """

    title: str
    make: Callable[[Recipe, np.random.Generator], Dataset]
    uses: tuple[str, ...] = ("n_points", "noise")


GENERATORS: dict[str, Generator] = {
    "blobs": Generator("Blobs", blobs, ("n_points", "noise", "n_groups")),
    "mixture": Generator("Gaussian mixture", mixture, ("n_points", "noise", "mixture")),
    "stretched": Generator("Stretched clusters", stretched),
    "unequal-sizes": Generator("Unequal sizes", unequal_sizes),
    "unequal-spreads": Generator("Unequal spreads", unequal_spreads),
    "rings": Generator("Concentric rings", rings),
    "ring-and-blob": Generator("Ring round a blob", ring_and_blob),
    "moons": Generator("Moons", moons),
    "outliers": Generator("Outliers", outliers),
    "uniform": Generator("Uniform noise", uniform, ("n_points",)),
    "make-blobs": Generator("scikit-learn's blobs", published_blobs, ()),
    "empty": Generator("Empty canvas", empty, ()),
}


def generate(
    name: str,
    n_points: int = 300,
    noise: float = 1.0,
    random_state: Seed = None,
    *,
    n_groups: int = 4,
    mixture: Sequence[Component] = DEFAULT_MIXTURE,
) -> Dataset:
    """Draw one of the 2-D data sets in `GENERATORS`.

    Parameters
    ----------
    name : a key of `GENERATORS`, such as "blobs", "mixture", "moons" or "uniform".
    n_points : the number of points. "make-blobs" and "empty" have fixed sizes.
    noise : multiplies the shape's usual scatter.
    random_state : a seed, a NumPy generator, or None for other points each time.
    n_groups : the number of groups, for "blobs".
    mixture : the `Component`s, for "mixture".

    Returns
    -------
    A `Dataset`, with the points in `points` and their groups, if any, in `true_labels`.
    """
    if name not in GENERATORS:
        raise ValueError(f"name must be one of {', '.join(map(repr, GENERATORS))}, not {name!r}.")
    recipe = Recipe(
        check_count(n_points, "n_points"),
        check_non_negative(noise, "noise"),
        check_count(n_groups, "n_groups"),
        mixture,
    )
    return GENERATORS[name].make(recipe, as_generator(random_state))
