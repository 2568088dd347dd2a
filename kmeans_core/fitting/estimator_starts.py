"""The starts that `KMeans` makes of its `init` and `n_init`."""

import warnings
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_array, check_random_state

from kmeans_core.algorithm.initializers import Start
from kmeans_core.common.arrays import Seed
from kmeans_core.common.validation import as_centers, as_generator, check_count
from kmeans_core.engine.bounded.problem import BoundedProblem
from kmeans_core.engine.problem import Problem

Init: TypeAlias = str | ArrayLike | Callable[..., ArrayLike]
USUAL_STARTS = 10


def starts_for(
    problem: Problem | BoundedProblem, k: int, init: Init, n_init: int | str, seed: Seed, given: Any
) -> list[Start]:
    """Check the arguments and draw the starts. `given` is X as the caller passed it."""
    count, d = None if n_init == "auto" else check_count(n_init, "n_init"), problem.shape[1]
    if isinstance(init, str):
        count = count or (1 if init == "k-means++" else USUAL_STARTS)
        return problem.starts(init, k, [as_generator(seed)] * count)
    if callable(init):
        # As in scikit-learn, it gets all the rows, and the older kind of generator.
        X = check_array(given, accept_sparse="csr", dtype=np.float64, order="C")
        state = _as_random_state(seed)
        drawn = [init(X, k, random_state=state) for _ in range(count or USUAL_STARTS)]
        return [Start(as_centers(centers, k, d)) for centers in drawn]
    centers = as_centers(init, k, d)
    if count not in (None, 1):
        message = f"init gives the centres, so there is one start and not {count}."
        warnings.warn(message, RuntimeWarning, stacklevel=4)
    return [Start(centers)]


def _as_random_state(seed: Seed) -> np.random.RandomState:
    if isinstance(seed, np.random.Generator):
        return np.random.RandomState(seed.bit_generator)
    state: np.random.RandomState = check_random_state(seed)
    return state
