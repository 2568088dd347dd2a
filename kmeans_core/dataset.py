"""Points with what is known about them. Edits return a new dataset, so undo is a pop."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from kmeans_core.arrays import Floats, Ints, Mask, read_only
from kmeans_core.lloyd import squared_distance

UNKNOWN = -1
"""The true label of a point that belongs to no group, and the source row of a drawn point."""


@dataclass(frozen=True, eq=False)
class Dataset:
    points: Floats
    """Shape (n, d), all finite; n may be 0."""
    source_rows: Ints
    """Where each point stands in the table or generated sample that it came from."""
    axis_names: tuple[str, ...] = ("x", "y")
    true_labels: Ints | None = None
    true_centers: Floats | None = None
    n_set_aside: int = 0
    """Rows of the source left out for a missing or infinite value."""

    def __post_init__(self) -> None:
        read_only(self.points)

    def __len__(self) -> int:
        return len(self.points)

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
        return self._subset(keep)

    def cleared(self) -> Self:
        nothing = self._subset(np.zeros(len(self), dtype=bool))
        return replace(nothing, true_labels=None, true_centers=None, n_set_aside=0)

    def _subset(self, keep: Mask) -> Self:
        return replace(
            self,
            points=self.points[keep],
            source_rows=self.source_rows[keep],
            true_labels=None if self.true_labels is None else self.true_labels[keep],
        )
