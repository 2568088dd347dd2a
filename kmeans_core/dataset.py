"""Points with what is known about them. Edits return a new dataset, so undo is a pop."""

import secrets
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from kmeans_core.arrays import Floats, Ints, Mask, read_only
from kmeans_core.lloyd import squared_distance
from kmeans_core.plane import Plane, flatten
from kmeans_core.scaling import NO_SCALING, SCALERS, Scaling, fit_scaling

UNKNOWN = -1
"""The true label of a point that belongs to no group, and the source row of a drawn point."""


@dataclass(frozen=True, eq=False)
class Dataset:
    points: Floats
    """Shape (n, d), all finite, in the space that is clustered; n may be 0."""
    source_rows: Ints
    """Where each point stands in the table or generated sample that it came from."""
    axis_names: tuple[str, ...] = ("x", "y")
    true_labels: Ints | None = None
    true_centers: Floats | None = None
    set_aside: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    """Rows of the source left out for a missing or infinite value."""
    group_names: tuple[str, ...] = ()
    """What the source calls each true group, if it names them."""
    scaling: Scaling | None = None
    """How `points` and `true_centers` came from the source's own units."""

    def __post_init__(self) -> None:
        read_only(self.points)

    def __len__(self) -> int:
        return len(self.points)

    @property
    def n_set_aside(self) -> int:
        return len(self.set_aside)

    @cached_property
    def identity(self) -> str:
        """A key for caches that does not keep the points alive."""
        return secrets.token_hex(8)

    @cached_property
    def plane(self) -> Plane:
        suffix = SCALERS[self.scaling.name].suffix if self.scaling else ""
        names = tuple(name + suffix for name in self.axis_names)
        return flatten(self.points, names, self.source_rows)

    @cached_property
    def n_groups(self) -> int:
        """The number of true groups, or 0 if no point's group is known."""
        return 0 if self.true_labels is None else int(self.true_labels.max(initial=UNKNOWN)) + 1

    def group_name(self, group: int) -> str:
        return self.group_names[group] if self.group_names else f"group {group + 1}"

    def center_of_group(self, group: int) -> Floats:
        """The true centre where it is known, and otherwise the mean of the group's points."""
        known = self.true_centers
        center: Floats = (
            self.points[self.true_labels == group].mean(0) if known is None else known[group]
        )
        return center

    def in_own_units(self, values: Floats) -> Floats:
        return self.scaling.undo(values) if self.scaling else values

    def scaled(self, way: str | Scaling) -> Self:
        """The same points under a name in `SCALERS`, or a given scale, in place of any so far."""
        if self.scaling is None and isinstance(way, str) and way == NO_SCALING:
            return self
        points = self.in_own_units(self.points)
        scaling = fit_scaling(points, way) if isinstance(way, str) else way
        centers = self.true_centers
        return replace(
            self,
            points=scaling.apply(points),
            true_centers=None if centers is None else scaling.apply(self.in_own_units(centers)),
            scaling=None if scaling.name == NO_SCALING else scaling,
        )

    def with_added(self, points: Floats) -> Self:
        unknown = np.full(len(points), UNKNOWN)
        return replace(
            self,
            points=np.concatenate([self.points, points]),
            source_rows=np.append(self.source_rows, unknown),
            true_labels=None if self.true_labels is None else np.append(self.true_labels, unknown),
        )

    def with_moved(self, origin: Floats, target: Floats) -> Self:
        """Move one point that lies exactly at `origin`, if there is one."""
        points = self.points.copy()
        points[np.flatnonzero((points == origin).all(axis=1))[-1:]] = target
        return replace(self, points=points)

    def with_erased(self, spots: Floats, radii: Floats) -> Self:
        """Remove the points inside any ellipse with these half-axes centred on a spot."""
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
        nothing = self.subset(np.zeros(len(self), dtype=bool))
        return replace(nothing, true_labels=None, true_centers=None, set_aside=self.set_aside[:0])

    def subset(self, keep: Mask | Ints) -> Self:
        return replace(
            self,
            points=self.points[keep],
            source_rows=self.source_rows[keep],
            true_labels=None if self.true_labels is None else self.true_labels[keep],
        )
