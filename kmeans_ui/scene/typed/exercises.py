"""Made-up exercises for pencil and paper: docs/teaching.md says what they are held to."""

from collections.abc import Iterator
from itertools import combinations
from string import ascii_uppercase

import numpy as np

from kmeans_core import Phase, Trace, trace
from kmeans_core.algorithm.lloyd import squared_distance
from kmeans_core.common.arrays import Floats
from kmeans_ui.scene.typed.points import Typed, written_out

N_POINTS = 8
LARGEST = 9
USUAL_K = 2
N_ITERATIONS = 3
"""The same for all, so that all take the same number of sums."""
LEAST_LEAD = 0.3
"""Of the nearest centroid over the next. It survives rounding all figures to one decimal."""
LEAST_SIZE = 2


def exercises(seed: int | None = None, k: int = USUAL_K) -> Iterator[Typed]:
    """One exercise after another. None is an earlier one moved, turned, mirrored or renamed."""
    rng, names = np.random.default_rng(seed), ascii_uppercase[:N_POINTS]
    shapes = set()
    while True:
        cells = rng.choice(LARGEST**2, N_POINTS, replace=False)
        points = 1.0 + np.column_stack(np.divmod(cells, LARGEST))
        first = np.sort(rng.choice(N_POINTS, k, replace=False))
        run = trace(points, k, points[first], engine="readable")
        if _suits_paper(points, run) and (shape := _shape_of(points)) not in shapes:
            shapes.add(shape)
            yield Typed(written_out(points, names), ", ".join(names[row] for row in first))


def _suits_paper(points: Floats, run: Trace) -> bool:
    assignments = [change for change in run.changes if change.phase is Phase.ASSIGN]
    if run.n_iter != N_ITERATIONS or len(assignments) != N_ITERATIONS:
        return False
    for change in assignments:
        assert change.sizes is not None
        squares = np.column_stack([squared_distance(points, center) for center in change.centers])
        nearest, runner_up = np.sqrt(np.sort(squares)).T[:2]
        if change.sizes.min() < LEAST_SIZE or (runner_up - nearest).min() < LEAST_LEAD:
            return False
    return True


def _shape_of(points: Floats) -> tuple[float, ...]:
    """The squared distances between all pairs, which no move, turn or new name changes."""
    return tuple(sorted(float(((a - b) ** 2).sum()) for a, b in combinations(points, 2)))
