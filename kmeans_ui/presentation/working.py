"""Each half step of a small run, set out as a student would do it on paper."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from kmeans_core import Dataset, Phase, Trace
from kmeans_core.algorithm.lloyd import squared_distance
from kmeans_core.algorithm.steps import Step
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.caching import cached_property
from kmeans_ui.presentation.numbers import ROUNDING, number

MOST_POINTS = 30
MOST_COLUMNS = 20
GIVEN_DIGITS = 8
"""The points' own values are written as they were given, and only results are rounded."""
RESULT_DIGITS = 4


def has_working(dataset: Dataset) -> bool:
    """Whether there are points, and few enough to set a run on them out in full."""
    return 0 < len(dataset) <= MOST_POINTS and dataset.matrix.shape[1] <= MOST_COLUMNS


class Sheet(NamedTuple):
    """One half step: a sentence, a table, and a line below it."""

    title: str
    lead: str
    header: list[str]
    rows: list[list[str]]
    """Each begins with the name of a point or a centroid."""
    marked: list[int]
    """For each row, the column of its nearest centroid. Empty if this is no assignment."""
    close: str = ""


@dataclass(frozen=True)
class Exercise:
    """The `points`, what each is called, and what their columns are called."""

    points: Floats
    names: Sequence[str]
    axis_names: Sequence[str]
    digits: int = GIVEN_DIGITS
    """The most figures of a coordinate."""

    @classmethod
    def of(cls, dataset: Dataset, names: Sequence[str]) -> Self:
        """The points of a `dataset` as they are clustered, which may be on another scale."""
        if dataset.scaling is None and dataset.log_knees is None:
            return cls(dataset.points, names, dataset.axis_names)
        axis_names = [f"{name}, scaled" for name in dataset.axis_names]
        return cls(dataset.points, names, axis_names, RESULT_DIGITS)

    def sheets(self, run: Trace) -> list[Sheet]:
        """A sheet for each step of a `run` on these points."""
        sheets = []
        for step in run:
            if step.phase is Phase.INIT:
                sheets.append(self._start(step))
            elif step.phase is Phase.ASSIGN:
                sheets.append(self._distances(step))
            else:
                sheets.append(self._means(step))
        return sheets

    def _start(self, step: Step) -> Sheet:
        rows = [
            [name, *(_written(value, self.digits) for value in point)]
            for name, point in zip(self.names, self.points, strict=True)
        ]
        lead = f"The centroids start at {self._places(step.centers)}."
        return Sheet("Start", lead, ["Point", *self.axis_names], rows, [])

    def _distances(self, step: Step) -> Sheet:
        assert step.labels is not None
        squares = np.column_stack([squared_distance(self.points, c) for c in step.centers])
        rows = []
        for row, label in enumerate(step.labels):
            joins = f"{label + 1}, switched" if row in step.switched else str(label + 1)
            rows.append([self._row_title(row), *_told_from_the_least(np.sqrt(squares[row])), joins])
        least = squares.min(axis=1)
        tie = self._explain_ties(squares <= least[:, None] * (1 + ROUNDING) ** 2, step.labels)
        return Sheet(
            f"Iteration {step.iteration}: assign",
            f"The distance from each point to {self._places(step.centers)}.{tie}",
            ["Point", *(f"c{cluster + 1}" for cluster in range(len(step.centers))), "Cluster"],
            rows,
            [int(label) + 1 for label in step.labels],
            f"WCSS, the sum of the marked distances squared: {_sum(least, RESULT_DIGITS)} = "
            f"{_written(step.inertia or 0)}",
        )

    def _row_title(self, row: int) -> str:
        """In one column, students know a point by its value."""
        name, value = self.names[row], _written(self.points[row, 0], self.digits)
        return name if self.points.shape[1] > 1 or name == value else f"{name} = {value}"

    def _explain_ties(self, is_nearest: NDArray[np.bool_], labels: Ints) -> str:
        """`is_nearest` (n, k) marks the distances that on paper would be the least."""
        if is_nearest.sum(axis=1).max() == 1:
            return ""
        tipped = np.flatnonzero(labels != is_nearest.argmax(axis=1))
        if len(tipped) == 0:
            return " A tie goes to the lower number."
        names = ", ".join(self.names[row] for row in tipped.tolist())
        return (
            f" For {names} it is a tie on paper, and either choice is right. Here the computer's "
            "rounding of decimals decides."
        )

    def _means(self, step: Step) -> Sheet:
        digits = self._mean_digits
        rows = []
        for cluster, center in enumerate(step.centers):
            members = np.flatnonzero(step.labels == cluster).tolist()
            if len(members) == 0:
                rows.append(
                    [
                        f"c{cluster + 1}",
                        "none",
                        *(f"stays at {_written(x, digits)}" for x in center),
                    ]
                )
                continue
            means = [
                f"{_bracketed_sum(column, self.digits)} / {len(members)} = {_written(mean, digits)}"
                for column, mean in zip(self.points[members].T, center, strict=True)
            ]
            rows.append([f"c{cluster + 1}", ", ".join(self.names[row] for row in members), *means])
        jumps = "".join(
            f" c{cluster + 1} had no points, so it takes {self.names[row]}, which was far from "
            "its own centroid."
            for cluster, row in step.relocated
        )
        return Sheet(
            f"Iteration {step.iteration}: update",
            f"Each centroid moves to the sum of its points over their count.{jumps}",
            ["Centroid", "Points", *self.axis_names],
            rows,
            [],
            f"WCSS about the new centroids: {_written(step.inertia or 0)}",
        )

    @cached_property
    def _mean_digits(self) -> int:
        """One more than the points have, or a mean could look like one of its terms."""
        given = (re.sub(r"\D", "", _written(x, self.digits)) for x in self.points.flat)
        longest = max(len(digits.lstrip("0")) for digits in given)
        return min(max(longest + 1, RESULT_DIGITS), self.digits)

    def _places(self, centers: Floats) -> str:
        places = (", ".join(_written(x, self._mean_digits) for x in center) for center in centers)
        written = places if centers.shape[1] == 1 else (f"({place})" for place in places)
        return ", ".join(f"c{cluster} = {place}" for cluster, place in enumerate(written, 1))


def _written(value: float, digits: int = RESULT_DIGITS) -> str:
    """As on paper: a half is rounded up, and a comma only ever parts two numbers."""
    return number(value * (1 + 1e-14), digits).replace(",", "")


def _sum(values: Floats, digits: int) -> str:
    return " + ".join(_written(value, digits) for value in values).replace("+ −", "− ")


def _bracketed_sum(values: Floats, digits: int) -> str:
    terms = _sum(values, digits)
    return f"({terms})" if len(values) > 1 else terms


def _told_from_the_least(distances: Floats) -> list[str]:
    """With enough figures that a close call does not pass for a tie."""
    least = distances.min()
    runner_up = distances[distances > least * (1 + ROUNDING)].min(initial=np.inf)
    digits = next((n for n in range(4, 12) if _written(least, n) != _written(runner_up, n)), 12)
    return [_written(distance, digits) for distance in distances]


def as_markdown(sheets: Sequence[Sheet], outcome: str) -> str:
    """The whole working as one document, which ends with the sentence `outcome`."""
    parts = ["# k-means, step by step"]
    for sheet in sheets:
        cells = [[_escaped(cell) for cell in row] for row in sheet.rows]
        for row, column in zip(cells, sheet.marked, strict=False):
            row[column] = f"**{row[column]}**"
        lines = [[_escaped(name) for name in sheet.header], ["---"] * len(sheet.header), *cells]
        table = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        parts += [f"## {sheet.title}", _escaped(sheet.lead), table, sheet.close]
    return "\n\n".join(filter(None, [*parts, outcome])) + "\n"


def _escaped(text: str) -> str:
    """Only the marks that Markdown acts on, since people also read this file as it is."""
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", " ".join(text.split()))
