"""Checks made once, at the public edge, so that everything behind it can trust its input."""

import math
import sys
import warnings
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kmeans_core.common.arrays import Floats, Seed
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.matrices import Matrix, blocks_of
from kmeans_core.common.threads import parallel_map, spans

# Past this, a sum of squared distances can overflow float64.
LARGEST_VALUE = 1e140
VALUES_PER_TASK = 1_000_000


def as_points(values: ArrayLike, name: str = "X") -> Floats:
    """Return finite points of shape (n, d), copying only if needed. A flat list is one column."""
    if _is_sparse(values):
        raise ValueError(
            f"{name} is a sparse matrix, and only KMeans clusters those. "
            f"Pass {name}.toarray() if that fits in memory."
        )
    try:
        given = np.asarray(values)
        if given.dtype.kind == "c":
            raise TypeError("complex values are not supported")
        points = np.asarray(with_nan_for_na(given), dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be rows of real numbers of one length: {error}") from error
    if points.ndim == 1:
        points = points[:, np.newaxis]
    if points.ndim != 2:
        raise ValueError(f"{name} must have shape (n_points, n_features), not {points.shape}.")
    if points.size == 0:
        raise ValueError(f"{name} is empty: its shape is {points.shape}.")
    _check_magnitude(points, name)
    return points


def _is_sparse(values: object) -> bool:
    """Asking SciPy would make everyone wait for its import."""
    return hasattr(type(values), "tocsr")


def _check_magnitude(points: Floats, name: str) -> None:
    values = points.reshape(-1)

    def summed_squares(span: tuple[int, int]) -> float:
        part = values[slice(*span)]
        return float(np.einsum("i,i", part, part))

    # One pass settles it for all but huge or bad values. NaN fails every comparison.
    if sum(parallel_map(summed_squares, spans(len(values), VALUES_PER_TASK))) < LARGEST_VALUE**2:
        return
    is_sound = (np.abs(points) <= LARGEST_VALUE).all(axis=1)
    if not is_sound.all():
        row = int(is_sound.argmin())
        raise ValueError(describe_bad_row(name, row, points[row]))


def describe_bad_row(name: str, row: int, values: Floats) -> str:
    """What is wrong with a row that has these values."""
    if np.isnan(values).any():
        return f"{name} contains NaN in row {row}."
    if np.isinf(values).any():
        return f"{name} contains infinity in row {row}."
    return f"{name} contains a value too large to square (beyond {LARGEST_VALUE:g}) in row {row}."


def with_nan_for_na(values: NDArray[Any]) -> NDArray[Any]:
    """With NaN in place of pandas' `NA`, which NumPy can neither convert nor compare."""
    if values.dtype == object and (pandas := sys.modules.get("pandas")):
        return np.where(pandas.isna(values), np.nan, values)
    return values


def as_centers(values: ArrayLike, n_clusters: int, n_features: int) -> Floats:
    """Return a private copy of the starting centres, of shape (n_clusters, n_features)."""
    # Rows taken from a sparse matrix are sparse themselves.
    given: Any = values
    centers = as_points(given.toarray() if _is_sparse(given) else given, "init")
    if centers.shape != (n_clusters, n_features):
        raise ValueError(
            f"The shape of the initial centers {centers.shape} does not match "
            f"(n_clusters, n_features) = {(n_clusters, n_features)}."
        )
    return centers.copy()


def check_count(value: object, name: str, least: int = 1) -> int:
    """`value` as an int. Raises ValueError, using `name`, unless it is whole and >= `least`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def check_n_clusters(n_clusters: object, n_points: int) -> int:
    """`n_clusters` as an int. Raises ValueError unless it is from 1 to `n_points`."""
    count = check_count(n_clusters, "n_clusters")
    if count > n_points:
        raise ValueError(f"n_samples={n_points} should be >= n_clusters={count}.")
    return count


def check_non_negative(value: object, name: str) -> float:
    """`value` as a float. Raises ValueError, using `name`, unless it is finite and >= 0."""
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise ValueError(f"{name} must be a finite number of at least 0, not {value!r}.")
    return float(value)


def as_generator(random_state: Seed) -> np.random.Generator:
    """A NumPy generator from a seed, a generator of either kind, or None.

    None draws on NumPy's global generator, as in scikit-learn, so `np.random.seed` repeats it.
    """
    if random_state is None:
        return np.random.default_rng(np.random.randint(2**31 - 1, size=4))  # noqa: NPY002
    if isinstance(random_state, np.random.RandomState):
        return np.random.default_rng(random_state.randint(2**31 - 1, size=4))
    if not isinstance(random_state, np.random.Generator):
        check_count(random_state, "random_state", least=0)
    return np.random.default_rng(random_state)


def count_distinct(X: Matrix, up_to: int) -> int:
    """Count distinct rows, stopping at `up_to`. Usually the first few rows settle it."""
    seen: set[bytes] = set()
    for rows in [slice(4 * up_to), *blocks_of(*X.shape)]:
        checkpoint()
        # Adding 0 turns -0.0 into 0.0, so that equal rows have equal bytes.
        block = np.ascontiguousarray(X[rows] + 0.0)
        seen.update(block.view(f"V{block.itemsize * block.shape[1]}").ravel().tolist())
        if len(seen) >= up_to:
            return up_to
    return len(seen)


def check_enough_distinct(X: Matrix, k: int) -> None:
    """Raise ValueError if X cannot fill k clusters."""
    if (distinct := count_distinct(X, k)) < k:
        raise ValueError(f"k is {k}, but the chosen columns hold only {distinct} different points.")


def warn_if_too_few_distinct(X: Floats, k: int, category: type[Warning], stacklevel: int) -> None:
    """Give a warning of this `category` if X cannot fill k clusters."""
    if (distinct := count_distinct(X, k)) < k:
        message = f"X has only {distinct} distinct points for {k} clusters, so some stay empty."
        warnings.warn(message, category, stacklevel)


def as_weights(values: ArrayLike, n_points: int) -> Floats:
    """A weight for each point, from a list or one number: finite, none negative, not all 0."""
    weights = np.asarray(with_nan_for_na(np.asarray(values)), dtype=np.float64)
    if weights.ndim == 0:
        weights = np.full(n_points, weights)
    if weights.shape != (n_points,):
        raise ValueError(f"sample_weight must have shape ({n_points},), not {weights.shape}.")
    if not np.isfinite(weights).all() or (weights < 0).any():
        raise ValueError("sample_weight contains NaN, infinity or a negative value.")
    if not weights.any():
        raise ValueError("sample_weight must contain at least one weight above zero.")
    return weights
