"""The columns that tell the clusters apart, each as one line of the profile chart."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.describing.profile import ColumnProfile
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.planning import cycles
from kmeans_core.tables.planning.plan import Plan, Role

WORTH_A_LINE = 0.05
"""A column that only describes must have this share of its variance between the clusters."""


class Contrast(NamedTuple):
    """One line.

    Attributes
    ----------
    column, title : the column's name, and what the line is called.
    measure : what the cells give, such as "mean".
    deviations : (k,) how far each cluster lies from all rows, in standard deviations.
    cells, overall : each cluster's figure in the table's units, and that of all rows.
    ends : the clusters with the lowest and with the highest figure.
    """

    column: str
    title: str
    measure: str
    deviations: Floats
    cells: list[str]
    overall: str
    ends: tuple[int, int]


def contrasts_in(description: Description, plan: Plan, most: int) -> list[Contrast]:
    """Up to `most` lines, with the clustered column that differs most between the clusters first.

    Columns that go together would crowd out the rest, so each cluster's own best has a place.
    """
    columns = [
        column
        for column in description.columns
        if (column.role == Role.CLUSTER or column.explained >= WORTH_A_LINE)
        and (column.figures is not None or (column.counts and column.counts.texts))
    ]
    columns.sort(key=lambda column: (column.role != Role.CLUSTER, -column.explained))
    lines = [_contrast(column, cycles.period_of(plan[column.name])) for column in columns]
    if len(lines) <= most:
        return lines
    strengths = [
        np.abs(line.deviations) * (column.role == Role.CLUSTER)
        for line, column in zip(lines, columns, strict=True)
    ]
    each_ones_best = np.argmax(strengths, axis=0).tolist()
    wanted = dict.fromkeys([*range(most // 3 + 1), *each_ones_best, *range(most)])
    return [lines[at] for at in sorted(list(wanted)[:most])]


def _contrast(column: ColumnProfile, period: int) -> Contrast:
    if column.figures is None:
        return _of_the_most_telling_answer(column)
    deviations = column.deviations
    if period:
        # Earlier or later by the shorter way. A quarter turn counts as one deviation.
        offsets = (column.figures[:-1] - column.figures[-1] + period / 2) % period - period / 2
        deviations = np.nan_to_num(offsets) / (period / 4)
    ends = _ends(deviations if period else column.figures[:-1])
    return Contrast(
        column.name, column.title, column.measure, deviations, column.cells, column.overall, ends
    )


def _of_the_most_telling_answer(column: ColumnProfile) -> Contrast:
    assert column.counts is not None
    shares, sizes = column.counts.shares, column.counts.sizes[:-1]
    spreads = np.sqrt(np.maximum(shares[-1] * (1 - shares[-1]), 0))
    deviations = (shares[:-1] - shares[-1]) / np.where(spreads > 0, spreads, 1)
    best = int((sizes @ deviations**2).argmax())
    *cells, overall = map(spoken_share, shares[:, best].round(12).tolist())
    title = f"{column.name}: {column.counts.texts[best]}"
    return Contrast(
        column.name, title, "share", deviations[:, best], cells, overall, _ends(shares[:-1, best])
    )


def _ends(figures: Floats) -> tuple[int, int]:
    low, high = (np.nan_to_num(figures, nan=end) for end in (np.inf, -np.inf))
    return int(low.argmin()), int(high.argmax())
