"""Many runs, a batch at a time, so that progress can be shown."""

from collections.abc import Callable

import numpy as np

from kmeans_core.arrays import Floats
from kmeans_core.engine.problem import Outcomes, Problem
from kmeans_core.threads import spans

POINTS_PER_BATCH = 2_000_000


def run_in_batches(
    problem: Problem, starts: Floats, progress: Callable[[float], object] | None
) -> Outcomes:
    batches = []
    for first, last in spans(len(starts), max(POINTS_PER_BATCH // problem.X.size, 16)):
        batches.append(problem.run_each(starts[first:last]))
        if progress:
            progress(last / len(starts))
    return Outcomes(*map(np.concatenate, zip(*batches, strict=True)))
