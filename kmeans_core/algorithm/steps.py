"""The record of a run: its half steps, and why it stopped."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, overload

import numpy as np

from kmeans_core.algorithm.initializers import Start
from kmeans_core.common import showing
from kmeans_core.common.arrays import Floats, Ints, read_only
from kmeans_core.common.plurals import count_of


class Phase(StrEnum):
    """What a step did: "init", "assign" or "update". Each member equals its string."""

    INIT = "init"
    ASSIGN = "assign"
    UPDATE = "update"


class StopReason(StrEnum):
    """Why a run ended. Each member equals its string."""

    NO_CHANGE = "no label changed"
    TOLERANCE = "tolerance"
    MAX_ITER = "iteration cap"


class Relocation(NamedTuple):
    """An empty cluster's centroid jumped to this row."""

    cluster: int
    row: int


@dataclass(frozen=True, eq=False)
class Change:
    """All of a half step but its full labels, which would cost points x steps to keep."""

    phase: Phase
    iteration: int
    centers: Floats
    cluster_inertia: Floats | None
    sizes: Ints | None
    switched: Ints
    """Rows that left one cluster for another. The first assignment has none."""
    switched_to: Ints
    relocated: tuple[Relocation, ...] = ()
    prices: Floats | None = field(default=None, kw_only=True, repr=False)
    """What shifts the borders, in a run whose sizes are kept even."""

    @property
    def inertia(self) -> float | None:
        """The total WCSS, or None before the first assignment."""
        return None if self.cluster_inertia is None else float(self.cluster_inertia.sum())


@dataclass(frozen=True, eq=False)
class Step(Change):
    """The state after one half step.

    Attributes
    ----------
    phase : the `Phase` that led here.
    iteration : 0 for the start, and then from 1. An assignment and its update share a number.
    centers : (k, d) the centres.
    cluster_inertia : (k,) each cluster's WCSS. `inertia` is their sum.
    sizes : (k,) each cluster's number of points.
    switched : the rows that this step moved from one cluster to another.
    switched_to : their new clusters.
    relocated : a `Relocation` for each empty cluster whose centre jumped to a point.
    prices : None, but in the lesson on even sizes (k,) what shifts the borders.
    labels : (n,) each row's cluster, from 0.

    Before the first assignment, `cluster_inertia`, `inertia`, `sizes` and `labels` are None.
    """

    labels: Ints | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Trace(Sequence[Step]):
    """A run as a sequence of `Step`s: init, assign, update, assign, ..., always ending on assign.

    Index it or loop over it: `run[-1].labels` is the result.

    Attributes
    ----------
    start : the `Start` that the run began from.
    first_labels : (n,) the labels after the first assignment.
    changes : the steps without their `labels`, which makes them cheaper to look through.
    n_iter : the number of iterations, counted as scikit-learn counts them.
    stop_reason : a `StopReason`.
    sample : some of the rows, and a copy of their points, for a notebook to draw.
    """

    start: Start
    first_labels: Ints
    changes: tuple[Change, ...]
    n_iter: int
    stop_reason: StopReason
    sample: tuple[Ints, Floats] | None = field(default=None, kw_only=True)

    @property
    def converged(self) -> bool:
        """Whether the run ended by itself, before the cap on iterations."""
        return self.stop_reason is not StopReason.MAX_ITER

    def __len__(self) -> int:
        return len(self.changes)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        positions = range(len(self))
        if isinstance(index, slice):
            return [self[position] for position in positions[index]]
        position = positions[index]
        labels = self.first_labels.astype(np.int32)
        for change in self.changes[: position + 1]:
            labels[change.switched] = change.switched_to
        return _with_labels(self.changes[position], labels)

    def __iter__(self) -> Iterator[Step]:
        labels = self.first_labels.astype(np.int32)
        for change in self.changes:
            labels[change.switched] = change.switched_to
            yield _with_labels(change, labels.copy())

    def __repr__(self) -> str:
        iterations = count_of(self.n_iter, "iteration")
        return f"<Trace of {len(self)} steps, {iterations}: {self.stop_reason}>"

    def _repr_html_(self) -> str:
        return showing.summary("trace", self)


def _with_labels(change: Change, labels: Ints) -> Step:
    return Step(**vars(change), labels=None if change.phase is Phase.INIT else read_only(labels))
