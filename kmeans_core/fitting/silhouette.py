"""The exact silhouette, in memory that grows with n and not with n squared."""

import numpy as np
from numpy.typing import ArrayLike

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.matrices import Matrix
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.common.progress import Progress
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.common.validation import as_points, with_nan_for_na
from kmeans_core.engine.loading.dispatch import DISPATCHER
from kmeans_core.engine.loading.kernel_groups import silhouettes_for
from kmeans_core.engine.numpy_engine import silhouette as numpy_silhouette
from kmeans_core.engine.shared.inputs import has_tree, is_small

PAIRS_PER_TASK = 4_000_000


def silhouette_samples(X: ArrayLike, labels: ArrayLike) -> Floats:
    """Each point's silhouette, from -1 (nearer to another cluster) to 1 (well placed).

    Parameters
    ----------
    X : (n, d) finite numbers, or a flat list for one column.
    labels : (n,) each point's cluster, as numbers or names.

    Returns
    -------
    An array (n,), exact and not sampled. A point alone in its cluster scores 0.

    Raises
    ------
    ValueError : with one cluster, or as many as there are points, where it is undefined.
    """
    points = as_points(X)
    given = with_nan_for_na(np.asarray(labels))
    if given.shape != (len(points),):
        raise ValueError(f"labels must have shape ({len(points)},), not {given.shape}.")
    if given.dtype == object and (is_missing := given != given).any():
        raise ValueError(f"labels has a missing value in row {is_missing.argmax()}.")
    names, codes = np.unique(given, return_inverse=True)
    if not 1 < len(names) < len(points):
        raise ValueError(
            f"Number of labels is {len(names)}, but the silhouette needs 2 to n_samples - 1."
        )
    return silhouettes_of(points, codes, np.arange(len(points)))


def silhouettes_of(
    X: Matrix,
    labels: Ints,
    rows: Ints,
    against: Ints | None = None,
    *,
    repeatable: bool = False,
    progress: Progress = None,
) -> Floats:
    """The silhouettes of some rows, measured against all of X. Labels count from 0.

    With `against`, rows that cover every cluster, they are measured against those alone. The two
    engines differ in the last digits, so `repeatable` keeps to one of them for a given X.
    """
    used = np.bincount(labels) > 0
    # The labels without gaps for empty clusters, in the smallest type, which NumPy sorts fastest.
    codes = (np.cumsum(used) - 1).astype(np.min_scalar_type(len(used)))[labels]
    if against is None:
        order = np.argsort(codes, kind="stable")
    else:
        order = against[codes[against].argsort()]
    among = np.zeros(len(X), dtype=bool)
    among[order] = True
    sizes = np.bincount(codes[order])
    edges = np.concatenate([[0], np.cumsum(sizes)])
    members, own = np.split(order.astype(np.int64), edges[1:-1]), codes[rows].astype(np.int64)
    if isinstance(X, PackedMatrix):
        from kmeans_core.engine.sparse.points import from_packed
        from kmeans_core.engine.sparse.silhouette import sparse_silhouettes

        return sparse_silhouettes(from_packed(X), members, rows, own, among[rows], progress)

    keeps_to_numpy = repeatable and is_small(X)
    in_numpy = keeps_to_numpy or not DISPATCHER.uses_kernels(silhouettes_for(X), X)
    if not in_numpy and not has_tree(X):
        from kmeans_core.engine.compiled.wide_silhouette import wide_silhouettes

        return wide_silhouettes(X, members, rows.astype(np.int64), own, among[rows], progress)

    columns = np.array([column[order] for column in X.T])
    # Summed from each cluster's first point, so that centroids are good far from the origin.
    anchors = columns[:, edges[:-1]]
    offsets = np.add.reduceat(columns - np.repeat(anchors, sizes, axis=1), edges[:-1], axis=1)
    centroids = np.ascontiguousarray((anchors + offsets / sizes).T)

    if in_numpy:
        with DISPATCHER.timing_numpy():
            return numpy_silhouette.silhouettes(
                columns, edges, centroids, X[rows], own, among[rows]
            )

    from kmeans_core.engine.compiled.two_columns.silhouette import silhouettes

    def score(span: tuple[int, int]) -> Floats:
        part = slice(*span)
        points = np.ascontiguousarray(X[rows[part]])
        return silhouettes(columns, edges, centroids, points, own[part], among[rows[part]])

    tasks = spans(len(rows), 1 + PAIRS_PER_TASK // len(order))
    return np.concatenate(parallel_map(score, tasks, progress))
