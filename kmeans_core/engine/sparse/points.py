"""Sparse rows, with the distances and means that k-means needs of them."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.common.validation import LARGEST_VALUE, as_points, describe_bad_row
from kmeans_core.engine.shared.inputs import MOST_SMALL_VALUES

ROWS_PER_TASK = 4096
DENSE_ENOUGH = 1 / 3
"""With this share of its cells filled, a matrix takes only twice the memory when it is dense."""
ROUNDING = 1e-13
"""A squared distance below this share of the two squared lengths cannot be told from 0."""


class Piece(NamedTuple):
    """Some rows, and their squared lengths (m, 1)."""

    rows: Any
    lengths: Floats


def _piece(rows: Any) -> Piece:
    return Piece(rows, rows.power(2).sum(axis=1)[:, None])


class SparsePoints:
    """The rows of a CSR matrix. Centres are dense, and in the matrix's own coordinates.

    With a `shift` (d,), the points are the rows plus that.
    """

    def __init__(self, matrix: Any, shift: Floats | float = 0.0) -> None:
        self._matrix, self._shift = matrix, shift
        self.shape: tuple[int, int] = matrix.shape
        # Subtracting a centre would fill every row, so distances expand the square. That cancels
        # far from the origin, which only a well-filled column can be, so those are moved there.
        self._origin = np.zeros(self.shape[1])
        counts = np.bincount(matrix.indices, minlength=self.shape[1])
        filled = np.flatnonzero(counts > self.shape[0] / 2)
        self._origin[filled] = np.sort(matrix[:, filled].toarray(), axis=0)[self.shape[0] // 2]
        ones = sparse.csr_array(np.ones((self.shape[0], 1)))
        self._moved = matrix - ones @ sparse.csr_array(self._origin[None])
        self._origin += shift
        self._pieces = [_piece(self._moved[slice(*at)]) for at in spans(len(self), ROWS_PER_TASK)]

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, chosen: Any) -> "SparsePoints":
        return SparsePoints(self._matrix[chosen], self._shift)

    def rows(self, chosen: Ints) -> Floats:
        """These rows, dense."""
        dense: Floats = self._matrix[chosen].toarray() + self._shift
        return dense

    def squares(self, centers: Floats, chosen: Ints | None = None) -> Floats:
        """(rows, k) the squared distance from each row, or each `chosen` one, to each centre."""
        pieces = self._pieces if chosen is None else [_piece(self._moved[chosen])]
        return np.concatenate(parallel_map(self._measuring(centers), pieces))

    def nearest(self, centers: Floats) -> tuple[Ints, Floats]:
        """Each row's nearest centre, and (n, 2) the squared distances to that and to the next."""
        measure = self._measuring(centers)

        def search(piece: Piece) -> tuple[Ints, Floats]:
            squares = measure(piece)
            labels = squares.argmin(axis=1)
            own = np.arange(len(labels)), labels
            least, squares[own] = squares[own], np.inf
            return labels.astype(np.int32), np.column_stack([least, squares.min(axis=1)])

        labels, squares = zip(*parallel_map(search, self._pieces), strict=True)
        return np.concatenate(labels), np.concatenate(squares)

    def _measuring(self, centers: Floats) -> Callable[[Piece], Floats]:
        """A function from some moved rows to their squared distances to these centres."""
        columns = np.subtract(centers.T, self._origin[:, None], order="C")
        center_lengths = np.einsum("ij,ij->j", columns, columns)

        def measure(piece: Piece) -> Floats:
            lengths = piece.lengths + center_lengths
            squares: Floats = lengths - 2 * (piece.rows @ columns)
            # Or an empty cluster would for ever chase a point that sits on its centre.
            squares[squares <= ROUNDING * lengths] = 0
            return squares

        return measure

    def means(self, labels: Ints, weights: Floats, otherwise: Floats) -> Floats:
        """The mean of each cluster. An empty one gets its row of `otherwise` (k, d)."""
        totals, moved = np.bincount(labels, weights, len(otherwise)), self._moved
        counts = np.diff(moved.indptr)
        terms = moved.data * (weights / totals[labels]).repeat(counts)
        # Entries that fall in the same cell add up.
        cells = labels.repeat(counts), moved.indices
        means: Floats = sparse.coo_array((terms, cells), shape=otherwise.shape).toarray()
        means += self._origin
        means[totals == 0] = otherwise[totals == 0]
        return means

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and the variance of each column."""
        mean = self._moved.sum(axis=0) / len(self)
        variance = self._moved.power(2).sum(axis=0) / len(self) - mean**2
        return self._origin + mean, np.maximum(variance, 0)


def from_packed(X: PackedMatrix) -> SparsePoints:
    """The same points, as differences from the usual row."""
    _, columns, values = X.cells
    matrix = sparse.csr_array((values - X.usual[columns], columns, X.starts), shape=X.shape)
    return SparsePoints(matrix, X.usual)


def from_sparse(given: Any) -> Floats | SparsePoints:
    """Check a float64 CSR matrix. It comes back dense if that takes little memory."""
    n_cells = given.shape[0] * given.shape[1]
    if n_cells <= MOST_SMALL_VALUES or given.nnz >= DENSE_ENOUGH * n_cells:
        return as_points(given.toarray())
    matrix = sparse.csr_array(given, copy=not given.has_canonical_format)
    matrix.sum_duplicates()
    is_sound = np.abs(matrix.data) <= LARGEST_VALUE
    if not is_sound.all():
        at = is_sound.argmin()
        row = int(np.searchsorted(matrix.indptr, at, side="right")) - 1
        raise ValueError(describe_bad_row("X", row, matrix.data[at : at + 1]))
    return SparsePoints(matrix)
