"""Points with what is known about them. Edits return a new dataset, so undo is a pop."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from kmeans_core.algorithm.lloyd import squared_distance
from kmeans_core.common.arrays import Floats, Ints, Mask, read_only
from kmeans_core.common.caching import cached_property
from kmeans_core.common.matrices import Matrix, in_full, keeping
from kmeans_core.common.packed_matrix import PackedMatrix
from kmeans_core.data.projection import Plane, flatten
from kmeans_core.data.scaling import (
    NO_SCALING,
    SCALERS,
    Scaling,
    fit_scaling,
    soft_log,
    undo_soft_log,
)

UNKNOWN = -1
"""The true label of a point that belongs to no group, and the source row of a drawn point."""


class _PointsInFull:
    """The field `points`. It takes a packed matrix too, and unpacks that when it is first read."""

    def __set__(self, dataset: "Dataset", points: Matrix) -> None:
        is_packed = isinstance(points, PackedMatrix)
        vars(dataset)["_packed" if is_packed else "points"] = points

    def __get__(self, dataset: "Dataset | None", _: object = None) -> Floats:
        if dataset is None:
            # This tells `dataclass` that the field has no default.
            raise AttributeError("points")
        stored = vars(dataset)
        if "points" not in stored:
            stored["points"] = read_only(in_full(stored["_packed"]))
        points: Floats = stored["points"]
        return points


@dataclass(frozen=True, eq=False)
class Dataset:
    """Points, with what is known about them. It never changes: each edit returns a new one.

    Attributes
    ----------
    points : (n, d), all finite, in the space that is clustered. n may be 0.
    source_rows : (n,) each point's row in the table or sample that it came from; -1 if drawn.
    axis_names : the name of each column.
    true_labels : (n,) each point's true group from 0, and -1 for none; or None if unknown.
    true_centers : (groups, d) the centres that the groups were drawn around, or None.
    set_aside : the rows of the source that were left out for a missing or infinite value.
    group_names : what the source calls each true group, if it names them.
    scaling : how `points` and `true_centers` came from the source's own units, or None.
    log_knees : (d,) the knee of the `soft_log` that came before the scaling, and 0 for a column
        without one; or None if no column has one.
    point_names : what each point is called, and "" for one without a name; or empty if none is.
    """

    points: _PointsInFull = _PointsInFull()
    source_rows: Ints  # type: ignore[misc]
    axis_names: tuple[str, ...] = ("x", "y")
    true_labels: Ints | None = None
    true_centers: Floats | None = None
    set_aside: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    group_names: tuple[str, ...] = ()
    scaling: Scaling | None = None
    log_knees: Floats | None = None
    point_names: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if isinstance(self.matrix, np.ndarray):
            read_only(self.matrix)

    def __len__(self) -> int:
        return len(self.matrix)

    @property
    def matrix(self) -> Matrix:
        """The points as they are kept, which for a large table of categories is packed."""
        packed: PackedMatrix | None = vars(self).get("_packed")
        return self.points if packed is None else packed

    @property
    def n_set_aside(self) -> int:
        """The number of the source's rows that were left out."""
        return len(self.set_aside)

    @cached_property
    def identity(self) -> str:
        """A key for caches that does not keep the points alive."""
        return secrets.token_hex(8)

    @cached_property
    def plane(self) -> Plane:
        """The 2-D picture of the points."""
        suffix = SCALERS[self.scaling.name].suffix if self.scaling else ""
        names = tuple(name + suffix for name in self.axis_names)
        if self.log_knees is not None:
            logged = zip(names, self.log_knees, strict=True)
            names = tuple(f"log {name}" if knee else name for name, knee in logged)
        return flatten(self.matrix, names, self.source_rows)

    @cached_property
    def n_groups(self) -> int:
        """The number of true groups, or 0 if no point's group is known."""
        return 0 if self.true_labels is None else int(self.true_labels.max(initial=UNKNOWN)) + 1

    def group_name(self, group: int) -> str:
        """The name of the true group with the number `group`, counted from 0."""
        return self.group_names[group] if self.group_names else f"group {group + 1}"

    def center_of_group(self, group: int) -> Floats:
        """The true centre of `group` where it is known, and otherwise the mean of its points."""
        known = self.true_centers
        center: Floats = (
            self.points[self.true_labels == group].mean(0) if known is None else known[group]
        )
        return center

    def in_own_units(self, values: Floats) -> Floats:
        """Undo the scaling and any logs for `values`: points or centres in the clustered space."""
        own = self._unscaled(values)
        if self.log_knees is None:
            return own
        logged = self.log_knees > 0
        return np.where(logged, undo_soft_log(own, self.log_knees), own)

    def _unscaled(self, values: Floats) -> Floats:
        return self.scaling.undo(values) if self.scaling else values

    def scaled(self, way: str | Scaling) -> Self:
        """The same points on another scale, which replaces any scaling so far.

        `way` is "none", "standard", "min-max" or "robust", or a `Scaling` that is already fitted.
        """
        if self.scaling is None and isinstance(way, str) and way == NO_SCALING:
            return self
        points = self._unscaled(self.points)
        scaling = fit_scaling(points, way) if isinstance(way, str) else way
        centers = self.true_centers
        return replace(
            self,
            points=scaling.apply(points),
            true_centers=None if centers is None else scaling.apply(self._unscaled(centers)),
            scaling=None if scaling.name == NO_SCALING else scaling,
        )

    def with_logs(self, knees: Sequence[float]) -> Self:
        """An unscaled dataset's points under a `soft_log`, in each column with one of `knees`."""
        if not any(knees):
            return self
        points = self.points.copy()
        for column in np.flatnonzero(knees).tolist():
            points[:, column] = soft_log(points[:, column], knees[column])
        return replace(self, points=points, log_knees=np.array(knees))

    def with_added(self, points: Floats) -> Self:
        """A dataset with `points` (m, d) at its end. They have no source row and no true group."""
        unknown = np.full(len(points), UNKNOWN)
        return replace(
            self,
            points=np.concatenate([self.points, points]),
            source_rows=np.append(self.source_rows, unknown),
            true_labels=None if self.true_labels is None else np.append(self.true_labels, unknown),
            point_names=self.point_names and self.point_names + ("",) * len(points),
        )

    def with_moved(self, origin: Floats, target: Floats) -> Self:
        """A dataset with the last point that lies at `origin`, if any, at `target`."""
        points = self.points.copy()
        matches = np.flatnonzero((points == origin).all(axis=1))
        if len(matches) == 0:
            # Another computer may have generated the same point with another last digit.
            last_digits = 8 * np.spacing(np.abs(origin).max())
            matches = np.flatnonzero((np.abs(points - origin) <= last_digits).all(axis=1))
        if len(matches):
            points[matches[-1]] = target
        return replace(self, points=points)

    def with_erased(self, spots: Floats, radii: Floats) -> Self:
        """A dataset without the points in the ellipses round `spots` with half-axes `radii`."""
        # A generous box round the whole stroke rules out most points at little cost.
        reach = 2 * radii
        near = np.flatnonzero(
            ((self.points >= spots.min(0) - reach) & (self.points <= spots.max(0) + reach)).all(1)
        )
        candidates = self.points[near]
        keep = np.ones(len(self), dtype=bool)
        for spot in spots:
            keep[near] &= squared_distance((candidates - spot) / radii, np.zeros_like(spot)) > 1
        return self.subset(keep)

    def cleared(self) -> Self:
        """A dataset with the same columns and scale, and no points."""
        nothing = self.subset(np.zeros(len(self), dtype=bool))
        return replace(nothing, true_labels=None, true_centers=None, set_aside=self.set_aside[:0])

    def subset(self, keep: Mask | Ints) -> Self:
        """A dataset of the points that `keep` selects, as a mask or as positions."""
        return replace(
            self,
            points=keeping(self.matrix, keep),
            source_rows=self.source_rows[keep],
            true_labels=None if self.true_labels is None else self.true_labels[keep],
            point_names=self.point_names and tuple(np.array(self.point_names, object)[keep]),
        )
