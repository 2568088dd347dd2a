"""Run k-means and record every half step."""

from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core.algorithm.initializers import Start, find_initializer
from kmeans_core.algorithm.lloyd import mean_variance
from kmeans_core.algorithm.stepper import ReadableStepper, Stepper
from kmeans_core.algorithm.steps import Change, Phase, Relocation, StopReason, Trace
from kmeans_core.common.arrays import Floats, Ints, Seed, read_only
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.matrices import Matrix
from kmeans_core.common.validation import (
    as_centers,
    as_generator,
    as_points,
    check_count,
    check_n_clusters,
    check_non_negative,
    warn_if_too_few_distinct,
)
from kmeans_core.data.projection import scatter_evenly
from kmeans_core.engine.loading.kernel_groups import are_loaded, for_tracing, load
from kmeans_core.engine.numpy_engine.stepper import NumpyStepper
from kmeans_core.engine.shared.inputs import NO_WEIGHTS, is_small
from kmeans_core.engine.shared.stopping import GOES_ON, final_count

NO_ROWS = read_only(np.empty(0, dtype=np.int32))
LARGE = 1_000_000
"""From this `work_of` on, the readable engine takes longer than loading the compiled one."""
MOST_SAMPLED_ROWS, MOST_SAMPLED_VALUES = 600, 60_000
UPDATE_COST = 10
"""The rest of an iteration costs about as much as the distances to this many centres."""


def work_of(X: Matrix, k: int) -> int:
    """A measure of how long the readable engine takes for an iteration on X with k clusters."""
    return X.size * (k + UPDATE_COST)


def trace(
    X: ArrayLike,
    n_clusters: int,
    init: str | ArrayLike = "k-means++",
    max_iter: int = 300,
    tol: float = 0.0,
    random_state: Seed = None,
    *,
    engine: Literal["auto", "readable", "compiled"] = "auto",
) -> Trace:
    """Run k-means, and record every half step.

    Parameters
    ----------
    X : (n, d) finite numbers, or a flat list for one column.
    n_clusters : the number of clusters, k.
    init : a name in `INITIALIZERS`, such as "random", or centres of shape (n_clusters, d).
    max_iter : the most iterations.
    tol : the run stops once the centres' summed squared movement is at most this share of the
        columns' mean variance. At 0 it goes on until no label changes.
    random_state : a seed, a NumPy generator, or None for another start each time.
    engine : "readable" or "compiled". Both give the same steps. "auto" takes the compiled one for
        large data, or once it is loaded anyway. Until then, and without Numba, NumPy serves.

    Returns
    -------
    A `Trace`: the sequence of steps, the last of which holds the result.
    """
    points = as_points(X)
    k = check_n_clusters(n_clusters, len(points))
    max_iter = check_count(max_iter, "max_iter")
    tol = check_non_negative(tol, "tol")
    if engine not in ("auto", "readable", "compiled"):
        raise ValueError(f"engine must be 'auto', 'readable' or 'compiled', not {engine!r}.")
    given = init if isinstance(init, str) else Start(as_centers(init, k, points.shape[1]))
    warn_if_too_few_distinct(points, k, UserWarning, stacklevel=3)
    is_large = work_of(points, k) >= LARGE and not is_small(points)
    if engine == "compiled" or (engine == "auto" and is_large):
        load(for_tracing(points), may_compile=True)
    compiled = engine != "readable" and are_loaded(for_tracing(points))
    if compiled:
        start, stepper = _begin_compiled(points, k, given, random_state)
    else:
        start = _start_of(points, k, given, random_state)
        in_numpy = engine == "auto" and is_small(points)
        stepper = (NumpyStepper if in_numpy else ReadableStepper)(points, start.centers)
    run = _record(start, stepper, max_iter, tol * mean_variance(points) if tol else 0.0)
    return replace(run, sample=_sample_of(points))


def _sample_of(X: Floats) -> tuple[Ints, Floats]:
    """A run does not keep X, which can be large and can change."""
    count = max(min(MOST_SAMPLED_ROWS, MOST_SAMPLED_VALUES // X.shape[1]), 1)
    rows = np.arange(min(len(X), count))
    if len(X) > count:
        rows = np.unique((scatter_evenly(rows) * len(X)).astype(np.int64))
    return rows, X[rows]


def _start_of(X: Floats, k: int, init: str | Start, seed: Seed) -> Start:
    if isinstance(init, str):
        return find_initializer(init).choose(X, k, as_generator(seed))
    return init


def _begin_compiled(X: Floats, k: int, init: str | Start, seed: Seed) -> tuple[Start, Stepper]:
    from kmeans_core.engine.compiled.stepper import CompiledStepper
    from kmeans_core.engine.problem import starts_on

    if isinstance(init, str):
        [init] = starts_on(X, NO_WEIGHTS, init, k, [as_generator(seed)])
    return init, CompiledStepper(X, init.centers)


def _record(start: Start, stepper: Stepper, max_iter: int, settled: float) -> Trace:
    changes = [Change(Phase.INIT, 0, read_only(start.centers), None, None, NO_ROWS, NO_ROWS)]

    def note(phase: Phase, iteration: int, relocated: tuple[Relocation, ...] = ()) -> Change:
        centers = read_only(stepper.centers) if phase is Phase.UPDATE else changes[-1].centers
        inertia, sizes = stepper.totals()
        rows, labels = stepper.take_switches()
        for array in (inertia, sizes, rows, labels):
            array.flags.writeable = False
        changes.append(Change(phase, iteration, centers, inertia, sizes, rows, labels, relocated))
        return changes[-1]

    def finish(n_iter: int, reason: StopReason) -> Trace:
        return Trace(start, read_only(stepper.first_labels), tuple(changes), n_iter, reason)

    assigned = note(Phase.ASSIGN, 1)
    for iteration in range(1, max_iter + 1):
        checkpoint()
        updated = note(Phase.UPDATE, iteration, stepper.update())
        shift = float(((updated.centers - assigned.centers) ** 2).sum())
        stepper.assign()
        assigned = note(Phase.ASSIGN, iteration + 1)
        is_still, n_switched = shift <= settled, len(assigned.switched)
        count = final_count(iteration, max_iter, is_still, n_switched, len(updated.relocated))
        if count != GOES_ON:
            return finish(
                count, StopReason.TOLERANCE if is_still and shift else StopReason.NO_CHANGE
            )
    return finish(max_iter, StopReason.MAX_ITER)
