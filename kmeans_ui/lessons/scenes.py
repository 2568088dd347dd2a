"""The data and starts that the lessons set up."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core import Component, Dataset, generate, trace
from kmeans_core.common.validation import as_points
from kmeans_ui.scene import Scene
from kmeans_ui.scene.playhead import FixedStart, FromStart
from kmeans_ui.settings import Settings

SET_UP = "where this lesson puts them"
THE_END = 10_000
"""The stage opens at the last step if there is no such step."""


def _scene(
    dataset: Dataset, k: int, start: ArrayLike | None = None, step: int = 0, **settings: Any
) -> Scene:
    return Scene(
        Settings(source="empty", k=k, **settings),
        dataset,
        edited=True,
        fixed_start=None if start is None else FixedStart(as_points(start), SET_UP),
        playhead=FromStart(step),
    )


def _groups(*means: tuple[float, float], n: int = 60, spread: float = 0.6) -> Dataset:
    mixture = [Component(1, x, y, spread, spread) for x, y in means]
    return generate("mixture", n * len(means), random_state=1, mixture=mixture)


def _four_groups() -> Dataset:
    return _groups((-5, 1.8), (-5, -1.8), (1, 0), (6, 0))


def eight_numbers() -> Scene:
    """One column, small enough to work out by hand."""
    points = as_points([76, 58, 87, 90, 99, 1, 3, 12])
    return _scene(Dataset(points, np.arange(8), ("value",)), 2, [-8, 25])


def in_the_plane() -> Scene:
    """Three groups, with all three centroids starting in one corner."""
    return _scene(
        _groups((-3, -1), (0, 2), (3, -1), spread=0.8), 3, [(-4, 2), (-3, 2.6), (-4.4, 0.6)]
    )


def about_to_switch() -> Scene:
    """A few points, just after the first update."""
    dataset = _groups((-2.5, -0.5), (0, 1.2), (2.5, -0.5), n=6, spread=0.9)
    return _scene(dataset, 3, [(-5, 0.5), (-1.5, 0.3), (4, 2)], step=2)


def one_centroid() -> Scene:
    """One group, and a centroid well off its mean."""
    return _scene(_groups((0, 0), n=25, spread=1.5), 1, [(3, 2)], step=1)


def long_run() -> Scene:
    """Uniform noise, over which five centroids slowly spread from a corner."""
    corner = [(-4.5 + 0.5 * i, -3.5 + 0.4 * (i % 2)) for i in range(5)]
    return _scene(generate("uniform", 400, random_state=2), 5, corner)


def bad_start() -> Scene:
    """Two centroids in one group, and one centroid between two groups."""
    return _scene(_four_groups(), 4, [(-4, 0), (1, 0.3), (6, 1), (6, -1)])


def duplicate_start() -> Scene:
    """Two centroids in the very same place."""
    return _scene(_four_groups(), 4, [(-4, 0), (1, 0), (5, 1), (5, 1)])


def stranded_start() -> Scene:
    """One centroid that is nearest to no point."""
    return _scene(_groups((-3, -1), (0, 1), (3, -1)), 3, [(-1.5, -0.5), (1.5, -0.5), (-4.3, 2.6)])


def best_of_ten() -> Scene:
    """The end of the best of ten random starts."""
    dataset = _four_groups()
    ends = [
        trace(dataset.points, 4, "random", random_state=seed)[-1].inertia or 0 for seed in range(10)
    ]
    return _scene(dataset, 4, seed=int(np.argmin(ends)), step=THE_END)


def plus_plus() -> Scene:
    """A k-means++ start, whose picks can be watched."""
    return _scene(_four_groups(), 4, init="classic-k-means++", seed=1)


def two_groups() -> Scene:
    """Two groups, cut into three clusters."""
    return _scene(_groups((-3, 0), (3, 0), n=100, spread=0.9), 3, step=THE_END)


def _ring_data() -> Dataset:
    return generate("ring-and-blob", random_state=1)


def ring() -> Scene:
    """A ring round a blob, which no straight border parts."""
    return _scene(_ring_data(), 2, step=THE_END)


def polar_ring() -> Scene:
    """The same points as `ring`, by radius and angle."""
    dataset = _ring_data()
    x, y = dataset.points.T
    polar = np.column_stack([np.hypot(x, y), np.arctan2(y, x) / (2 * np.pi)])
    return _scene(
        replace(dataset, points=polar, axis_names=("radius", "angle, in turns")), 2, step=THE_END
    )


def stretched() -> Scene:
    """Three long groups, which k-means cuts across."""
    return _scene(generate("stretched", random_state=7), 3, step=THE_END)


def unequal() -> Scene:
    """One large group and two small ones."""
    return _scene(generate("unequal-sizes", 400, random_state=0), 3, step=THE_END, init="k-means++")


def _people() -> Dataset:
    mixture = [Component(1, age, 50, 3, 22) for age in (28, 62)]
    dataset = generate("mixture", 200, random_state=3, mixture=mixture)
    points = np.abs(dataset.points[:, ::-1]) * [10, 1]
    return replace(dataset, points=points, true_centers=None, axis_names=("weekly spending", "age"))


def raw_units() -> Scene:
    """Young and old people, whose spending drowns out their age."""
    return _scene(_people(), 2, step=THE_END, init="k-means++")


def scaled_units() -> Scene:
    """The same people as `raw_units`, with both columns standardised."""
    return _scene(_people().scaled("standard"), 2, step=THE_END, init="k-means++", seed=1)


def outlier() -> Scene:
    """Two small groups and one far point."""
    dataset = _groups((-3, 0), (3, 0), n=8, spread=0.5).with_added(np.array([[12.0, 7]]))
    return _scene(dataset, 2, [(-3, 0), (3, 0)])


def with_noise_columns(count: int) -> Dataset:
    """Three groups in two columns, followed by `count` columns of noise."""
    dataset = _groups((-2, 0), (2, 0), (0, 3), n=40, spread=0.5)
    noise = np.random.default_rng(0).normal(0, 1.5, (len(dataset), count))
    names = ("x", "y", *(f"noise {column + 1}" for column in range(count)))
    return replace(
        dataset, points=np.hstack([dataset.points, noise]), true_centers=None, axis_names=names
    )


def many_dimensions() -> Scene:
    """Three groups, lost among 300 columns of noise."""
    return _scene(with_noise_columns(300), 3, step=THE_END, init="k-means++")


def town_and_villages() -> Scene:
    """One large group and two small ones, which are to be shared evenly among three."""
    mixture = [
        Component(5, -1.8, 0, 1.3, 1.3),
        Component(2, 3, 1.9, 0.8, 0.8),
        Component(1, 3.2, -2, 0.7, 0.7),
    ]
    dataset = generate("mixture", 120, random_state=1, mixture=mixture)
    dataset = replace(dataset, true_labels=None, true_centers=None)
    return replace(_scene(dataset, 3, [(-1.8, 0), (3, 1.9), (3.2, -2)]), keeps_even=True)


def overlapping() -> Scene:
    """Two round groups that run into each other."""
    return _scene(_groups((-1.3, 0), (1.3, 0), n=120, spread=0.9), 2, [(-1, 1.5), (0.5, -1.5)])


def stretched_start() -> Scene:
    """The same run as `stretched`, at its start."""
    return replace(stretched(), playhead=FromStart())


def lone_point() -> Scene:
    """The points of `outlier`, with a third centroid that is nearest to the far point alone."""
    return _scene(outlier().dataset, 3, [(-3, 0), (3, 0), (10, 5)])


def flower(n_colors: int) -> Scene:
    """The pixels of scikit-learn's photo of a flower."""
    from kmeans_ui.scene.changes.photos import photo_scene, shipped_photo

    return photo_scene(shipped_photo("flower"), n_colors)


def digits() -> Scene:
    """scikit-learn's scans of digits, dealt at random into ten piles whose means look alike."""
    from sklearn.datasets import load_digits

    scans = load_digits()
    dataset = Dataset(
        as_points(scans.data),
        np.arange(len(scans.data)),
        tuple(scans.feature_names),
        true_labels=scans.target,
        group_names=tuple("0123456789"),
    )
    return _scene(dataset, 10, init="random-partition", seed=5)
