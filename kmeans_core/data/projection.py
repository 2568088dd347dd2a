"""A flat picture of data with any number of columns."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.matrices import Matrix, blocks_of, for_each_row, in_full

FEW = 20
"""So few points of one column need no spreading out."""
MOST_EXACT_AXES = 500
SPARE_AXES = 10
TURNS = 6
GOLDEN_RATIO = (1 + 5**0.5) / 2


class PlaneKind(StrEnum):
    """How the picture relates to the data: one column, two as they are, or a view of more."""

    STRIP = "strip"
    """One column, spread upwards only so that points do not hide each other."""
    EXACT = "exact"
    PCA = "pca"


@dataclass(frozen=True, eq=False)
class Plane:
    """The 2-D picture of some points, and the way from their space into it."""

    kind: PlaneKind
    points: Floats
    """(n, 2)"""
    names: tuple[str, str]
    origin: Floats
    axes: Floats
    """(d, 2)"""
    variance_kept: float = 1.0

    def project(self, centers: Floats) -> Floats:
        """Where `centers` (k, d) lie in the picture, as (k, 2)."""
        return centers if self.kind is PlaneKind.EXACT else (centers - self.origin) @ self.axes

    def ellipse(self, center: Floats, covariance: Floats, deviations: float = 2) -> Floats:
        """The outline of a Gaussian as it is seen in this plane."""
        variances, axes = np.linalg.eigh(self.axes.T @ covariance @ self.axes)
        angles = np.linspace(0, 2 * np.pi, 61)
        circle = np.column_stack([np.cos(angles), np.sin(angles)])
        offsets: Floats = deviations * (circle * np.sqrt(np.maximum(variances, 0))) @ axes.T
        return self.project(center) + offsets


def principal_axes(centred: Floats) -> Floats:
    """Unit columns, by falling variance, each signed so that its largest entry is positive."""
    if centred.shape[1] > len(centred):
        axes = np.linalg.svd(centred, full_matrices=False)[2].T
    else:
        axes = np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    return _signed(axes)


def leading_axes(X: Matrix, origin: Floats, count: int) -> Floats:
    """(d, count) the first of the `principal_axes` of X round this `origin`.

    In many columns all axes would take minutes. A few random ones are then multiplied by the
    covariance again and again, which turns them towards the leading ones (Halko and others, 2011).
    """
    n, d = X.shape
    if n < d and n <= MOST_EXACT_AXES:
        return principal_axes(X[:] - origin)[:, :count]
    if d <= MOST_EXACT_AXES:
        return _signed(np.linalg.eigh(_scatter_times(X, origin))[1][:, ::-1][:, :count])
    turned = np.random.default_rng(0).normal(size=(d, count + SPARE_AXES))
    for _ in range(TURNS):
        axes = np.linalg.qr(turned)[0]
        turned = _scatter_times(X, origin, axes)
    return _signed(axes @ np.linalg.eigh(axes.T @ turned)[1][:, ::-1][:, :count])


def _scatter_times(X: Matrix, origin: Floats, axes: Floats | None = None) -> Floats:
    """The rows' summed outer products round the `origin`, times any `axes`."""
    total = np.zeros((len(origin), len(origin) if axes is None else axes.shape[1]))
    for rows in blocks_of(*X.shape):
        checkpoint()
        centred = X[rows] - origin
        total += centred.T @ (centred if axes is None else centred @ axes)
    return total


def _signed(axes: Floats) -> Floats:
    signs = np.sign(axes[np.abs(axes).argmax(axis=0), np.arange(axes.shape[1])])
    signed: Floats = axes * signs
    return signed


def scatter_evenly(rows: Ints) -> Floats:
    """A fixed number in [0, 1) for each row, evenly spread whichever rows are taken."""
    return rows.astype(np.float64) * GOLDEN_RATIO % 1


def flatten(X: Matrix, names: tuple[str, ...], source_rows: Ints) -> Plane:
    """The picture of X, whose columns have these `names`. `source_rows` fix a strip's heights."""
    n, d = X.shape
    if d == 2:
        return Plane(PlaneKind.EXACT, in_full(X), (names[0], names[1]), np.zeros(2), np.eye(2))
    if d == 1:
        height = 0.3 * np.ptp(in_full(X)) if n > FEW else 0.0
        points = np.column_stack([in_full(X), (scatter_evenly(source_rows) - 0.5) * height])
        return Plane(PlaneKind.STRIP, points, (names[0], ""), np.zeros(1), np.eye(1, 2))
    origin = weighted.mean(X, None) if n else np.zeros(d)
    axes = leading_axes(X, origin, 2) if n > 1 else np.eye(d, 2)
    points = for_each_row(lambda rows: (rows - origin) @ axes, X)
    total = for_each_row(lambda rows: np.vecdot(rows - origin, rows - origin), X).sum()
    shares = (points**2).sum(axis=0) / total if total else np.array([1.0, 0.0])
    first, second = (f"PC {i + 1} ({share:.0%} of the variance)" for i, share in enumerate(shares))
    return Plane(PlaneKind.PCA, points, (first, second), origin, axes, float(shares.sum()))
