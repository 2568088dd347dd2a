"""Move one starting centre over a grid, and see in which minimum each run ends."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.data.dataset import Dataset
from kmeans_core.data.projection import PlaneKind
from kmeans_core.engine.problem import Problem
from kmeans_core.experiments.starts.batches import run_in_batches
from kmeans_core.experiments.starts.minima import Minima, find_minima

MARGIN = 0.08
MOST_VALUES, LEAST_SIZE = 20_000_000, 8
"""Of all the starts together. With many centres in many columns, the grid is made coarser."""


class StartMap(NamedTuple):
    """The run of the cell at `xs[column]`, `ys[row]` is number `row * len(xs) + column`."""

    xs: Floats
    ys: Floats
    starts: Floats
    minima: Minima


def map_starts(
    dataset: Dataset,
    start: Floats,
    moved: int,
    size: int = 64,
    progress: Callable[[float], object] | None = None,
) -> StartMap:
    """Run from `start` with centre number `moved` put in each cell of a `size` by `size` grid.

    The grid lies in the dataset's plane. For one column it is a single row. `progress` is told the
    share done.
    """
    plane, size = dataset.plane, min(size, max(math.isqrt(MOST_VALUES // start.size), LEAST_SIZE))
    low, high = plane.points.min(axis=0), plane.points.max(axis=0)
    margin = MARGIN * (high - low).max() or 1.0
    xs, ys = np.linspace(low - margin, high + margin, size).T
    if plane.kind is PlaneKind.STRIP:
        ys = np.zeros(1)
    places = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    starts = np.repeat(start[None], len(places), axis=0)
    starts[:, moved] = plane.origin + places @ plane.axes.T
    return StartMap(
        xs, ys, starts, find_minima(run_in_batches(Problem(dataset.points), starts, progress))
    )
