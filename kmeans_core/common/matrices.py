"""Work on a large matrix a block of rows at a time, whether it is packed or in full.

A block stays in the processor's cache, needs little memory, and is a place to stop.
"""

from collections.abc import Callable
from typing import Literal, TypeAlias, cast

import numpy as np

from kmeans_core.common.arrays import AnyArray, Floats, Ints, Mask
from kmeans_core.common.packed_matrix import PackedMatrix, cells_unlike
from kmeans_core.common.threads import parallel_map, parallel_stream, spans

Matrix: TypeAlias = Floats | PackedMatrix
"""(n, d). Both have `shape` and `size`, and give an array for `matrix[rows]`."""

Order: TypeAlias = Literal["C", "F"]
"""By row or by column. Where rows are short, NumPy is several times as fast on the second."""

VALUES_PER_BLOCK = 120_000


def blocks_of(n: int, d: int) -> list[slice]:
    """Cut n rows of d numbers into blocks. There is at least one."""
    return [slice(*span) for span in spans(n, 1 + VALUES_PER_BLOCK // max(d, 1))] or [slice(0, 0)]


def in_full(X: Matrix) -> Floats:
    """X as an array."""
    return cast(Floats, built(X.__getitem__, *X.shape)) if isinstance(X, PackedMatrix) else X


def keeping(X: Matrix, rows: Ints | Mask) -> Matrix:
    """These `rows` of X, packed if it is. If a mask keeps them all, that is X itself."""
    if rows.dtype == bool and rows.all():
        return X
    return X.keeping(rows) if isinstance(X, PackedMatrix) else X[rows]


def column_of(X: Matrix, number: int) -> Floats:
    """(n,) one column of X."""
    return X.column(number) if isinstance(X, PackedMatrix) else np.ascontiguousarray(X[:, number])


def for_each_row(measure: Callable[[Floats], AnyArray], X: Matrix) -> AnyArray:
    """What `measure` would give for all of X, if it looks at each row alone."""
    return np.concatenate(parallel_map(lambda rows: measure(X[rows]), blocks_of(*X.shape)))  # type: ignore[return-value]


def built(
    make: Callable[[slice], Floats], n: int, d: int, usual: Floats | None = None, order: Order = "C"
) -> Matrix:
    """The matrix (n, d) whose blocks `make` gives. With a `usual` row, it is packed."""
    blocks = blocks_of(n, d)
    if usual is not None:
        return PackedMatrix(usual, parallel_map(lambda at: cells_unlike(usual, make(at)), blocks))
    full = np.empty((n, d), order=order)
    parallel_map(lambda rows: np.copyto(full[rows], make(rows)), blocks)
    return full


def changed(change: Callable[[Floats], Floats], X: Matrix) -> Matrix:
    """X after a `change` that is made to each row alone, and keeps its length."""
    n, d = X.shape
    if isinstance(X, PackedMatrix):
        return built(lambda rows: change(X[rows]), n, d, change(X.usual[np.newaxis])[0])
    return built(lambda rows: change(X[rows]), n, d, order="F" if X.flags.f_contiguous else "C")


def column_sums(terms: Callable[[slice], Floats], n: int, d: int) -> Floats:
    """(d,) the sums of the blocks that `terms` gives, added row after row whatever their layout."""

    def below_a_spare_row(rows: slice) -> Floats:
        # By row, since along a column that lies in one piece, `sum` would add in pairs.
        block = np.empty((rows.stop - rows.start + 1, d))
        block[1:] = terms(rows)
        return block

    sums = np.zeros(d)
    for block in parallel_stream(below_a_spare_row, blocks_of(n, d)):
        block[0] = sums
        # On short rows `einsum` is three times as fast, and adds in the same order.
        sums = np.einsum("ij->j", block) if d > 1 else block.sum(axis=0)
    return sums


def column_ends(X: Matrix) -> tuple[Floats, Floats]:
    """(d,) the least and the greatest value in each column."""

    def ends_of(rows: slice) -> tuple[Floats, Floats]:
        block = X[rows]
        # Along a short row NumPy is slow.
        block = np.asfortranarray(block) if block.shape[1] < len(block) else block
        return block.min(axis=0), block.max(axis=0)

    lows, highs = zip(*parallel_map(ends_of, blocks_of(*X.shape)), strict=True)
    return np.min(lows, axis=0), np.max(highs, axis=0)
