"""Each half step of a small run, set out as a student would do it on paper."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from kmeans_core import Dataset, Phase, Trace
from kmeans_core.arrays import Floats
from kmeans_core.lloyd import squared_distance
from kmeans_core.steps import Step
from kmeans_ui.presentation.numbers import number

MOST_POINTS = 30
MOST_COLUMNS = 20
GIVEN_DIGITS = 8
"""The points' own values are written as they were given, and only results are rounded."""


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

    @classmethod
    def of(cls, dataset: Dataset, names: Sequence[str]) -> Self:
        """The points of a `dataset` as they are clustered, which may be on another scale."""
        is_scaled = dataset.scaling is not None or dataset.log_knees is not None
        suffix = ", scaled" if is_scaled else ""
        return cls(dataset.points, names, [name + suffix for name in dataset.axis_names])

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
            [name, *(number(value, GIVEN_DIGITS) for value in point)]
            for name, point in zip(self.names, self.points, strict=True)
        ]
        lead = f"The centroids start at {_places(step.centers)}."
        return Sheet("Start", lead, ["Point", *self.axis_names], rows, [])

    def _distances(self, step: Step) -> Sheet:
        assert step.labels is not None
        squares = np.column_stack([squared_distance(self.points, c) for c in step.centers])
        rows = []
        for row, (name, label) in enumerate(zip(self.names, step.labels, strict=True)):
            joins = f"{label + 1}, switched" if row in step.switched else str(label + 1)
            rows.append([name, *_told_from_the_least(np.sqrt(squares[row])), joins])
        least = squares.min(axis=1)
        has_tie = ((squares == least[:, None]).sum(axis=1) > 1).any()
        tie = " A tie goes to the lower number." if has_tie else ""
        return Sheet(
            f"Iteration {step.iteration}: assign",
            f"The distance from each point to {_places(step.centers)}.{tie}",
            ["Point", *(f"c{cluster + 1}" for cluster in range(len(step.centers))), "Cluster"],
            rows,
            [int(label) + 1 for label in step.labels],
            f"WCSS, the sum of the marked distances squared: {_sum(least, 4)} = "
            f"{number(step.inertia or 0)}",
        )

    def _means(self, step: Step) -> Sheet:
        rows = []
        for cluster, center in enumerate(step.centers):
            members = np.flatnonzero(step.labels == cluster).tolist()
            if len(members) == 0:
                rows.append([f"c{cluster + 1}", "none", *(f"stays at {number(x)}" for x in center)])
                continue
            means = [
                f"{_bracketed_sum(column)} / {len(members)} = {number(mean)}"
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
            f"WCSS about the new centroids: {number(step.inertia or 0)}",
        )


def _places(centers: Floats) -> str:
    places = (", ".join(map(number, center)) for center in centers)
    written = places if centers.shape[1] == 1 else (f"({place})" for place in places)
    return ", ".join(f"c{cluster} = {place}" for cluster, place in enumerate(written, 1))


def _sum(values: Floats, digits: int) -> str:
    return " + ".join(number(value, digits) for value in values).replace("+ −", "− ")


def _bracketed_sum(values: Floats) -> str:
    terms = _sum(values, GIVEN_DIGITS)
    return f"({terms})" if len(values) > 1 else terms


def _told_from_the_least(distances: Floats) -> list[str]:
    """With enough figures that a close call does not pass for a tie."""
    least = distances.min()
    runner_up = distances[distances > least].min(initial=np.inf)
    digits = next((n for n in range(4, 17) if number(least, n) != number(runner_up, n)), 17)
    return [number(distance, digits) for distance in distances]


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
