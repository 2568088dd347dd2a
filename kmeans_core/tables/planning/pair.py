"""The two columns of a table that show the clearest groups, and the points that they give."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from kmeans_core.choosing.ties import without_ties
from kmeans_core.common.arrays import Floats
from kmeans_core.common.validation import count_distinct
from kmeans_core.data.dataset import Dataset
from kmeans_core.data.scaling import fit_scaling
from kmeans_core.engine.problem import Problem
from kmeans_core.fitting.search import Effort, search
from kmeans_core.tables.planning import globe
from kmeans_core.tables.planning.answers import MOST_STEPS
from kmeans_core.tables.planning.cells import numbers_of, plain_numbers
from kmeans_core.tables.planning.column_names import says_axis
from kmeans_core.tables.planning.plan import ColumnPlan, Plan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.planning.skew import knee_of
from kmeans_core.tables.planning.weights import column_weights
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling.spelling import CLOCK, NUMBER

SAMPLE = 500
MEASURED = (Treatment.NUMBER, Treatment.LOG, Treatment.HOUR, Treatment.BEARING)
MOST_CANDIDATES = 7
KS = (2, 3, 4, 5, 6)
N_STARTS = 2
ROWS_ON_A_COARSE_VALUE = 10
BLUR = 0.01
"""A variance that is added in each direction, so that points on a line do not score infinity."""


def clearest_pair(prepared: Prepared, drawn_by: Plan | None = None) -> tuple[str, str] | None:
    """Two of the clustered columns, for across and up. None if no two make a fair picture.

    `drawn_by` is the plan that will read the pair. It may lack spellings that preparing adds.
    """
    table, drawn_by = prepared.table, drawn_by or prepared.plan
    if prepared.is_of_places:
        return _map_columns(prepared)
    drawable = drawable_columns(table, drawn_by)
    names = [
        column.name
        for column in prepared.plan.having(Role.CLUSTER)
        if column.treatment in (Treatment.NUMBER, Treatment.LOG)
        and column.name in drawable
        and not _is_coarse(table, column.name)
    ]
    if len(names) < 2:
        return None
    axes = sorted(filter(says_axis, names), key=str.lower)
    if len(axes) == 2:
        return axes[0], axes[1]
    best = _clearest_of(prepared.inliers, sorted(names))
    across, up = sorted(best, key=names.index)
    return (across, up) if len(columns_dataset(table, drawn_by, best)) else None


def drawable_columns(table: Table, plan: Plan | None) -> list[str]:
    """The columns of numbers, with those that only the `plan` can read, such as 55 kg."""
    read = {column.name for column in plan.columns if _reads_as_numbers(column)} if plan else set()
    return [name for name in table.frame.columns if name in read or name in table.numeric_columns]


def _reads_as_numbers(column: ColumnPlan) -> bool:
    is_spelt = column.spelling is not None and column.spelling.form in (NUMBER, CLOCK)
    return is_spelt and column.treatment in MEASURED and not column.answers


def _is_coarse(table: Table, name: str) -> bool:
    """Whether a column has so few values that its points would lie on top of each other."""
    values = table.frame[name].iloc[sample_rows(len(table.frame))]
    return values.nunique() <= min(MOST_STEPS, len(values) / ROWS_ON_A_COARSE_VALUE)


def _map_columns(prepared: Prepared) -> tuple[str, str] | None:
    """The longitude and the latitude, unless a flat map would cut a group in two."""
    longitudes = globe.to_degrees(prepared.inliers.points)[1]
    if not np.allclose(globe.unbroken(longitudes, longitudes), longitudes):
        return None
    by_treatment = {source.column.treatment: source.column for source in prepared.encoder.sources}
    return by_treatment[Treatment.LONGITUDE].name, by_treatment[Treatment.LATITUDE].name


def _clearest_of(dataset: Dataset, names: list[str]) -> tuple[str, str]:
    if len(names) == 2:
        return names[0], names[1]
    rng = np.random.default_rng(0)
    sample = dataset.matrix[sample_rows(len(dataset), SAMPLE)]
    sample = sample[:, [dataset.axis_names.index(name) for name in names]]
    if (untied := without_ties(sample, max(KS), rng)) is not None:
        sample = untied
    sample = fit_scaling(sample, "standard").apply(sample)
    likeliest = np.argsort(-column_weights(sample), kind="stable")[:MOST_CANDIDATES].tolist()
    pairs = combinations(likeliest, 2)
    first, second = max(pairs, key=lambda pair: _clearness(sample[:, pair], rng))
    return names[first], names[second]


def _clearness(points: Floats, rng: np.random.Generator) -> float:
    """How much better a few clusters describe the points than one does, in log-likelihood.

    The silhouette would not do: it scores any two correlated columns highly, groups or none.
    """

    def log_width(offsets: Floats) -> float:
        covariance = offsets.T @ offsets / len(offsets) + BLUR * np.eye(2)
        return float(np.log(np.linalg.det(covariance))) / 2

    problem, gains = Problem(np.ascontiguousarray(points)), [-np.inf]
    for k in KS[: count_distinct(points, max(KS)) - 1]:
        fit = search(problem, k, rng, Effort(N_STARTS))
        shares = np.unique(fit.labels, return_counts=True)[1] / len(points)
        # Saying which cluster a point is in has a price, which only real groups repay.
        price = -float((shares * np.log(shares)).sum())
        gains.append(log_width(points) - log_width(points - fit.centers[fit.labels]) - price)
    return max(gains)


def columns_dataset(table: Table, plan: Plan, columns: Sequence[str]) -> Dataset:
    """As `Table.to_dataset`, but with the spellings and the logs that the `plan` has."""
    if set(columns) <= set(drawable_columns(table, plan)) and columns:
        values = [_numbers_to_draw(table, plan[name]) for name in columns]
        dataset = table.dataset_of(np.column_stack(values), columns)
    else:
        # This knows other names for columns, and says what is wrong with the rest.
        dataset = table.to_dataset(columns)
    knees = [
        knee_of(values) if plan[name].treatment == Treatment.LOG else 0.0
        for name, values in zip(dataset.axis_names, dataset.points.T, strict=True)
    ]
    return dataset.with_logs(knees)


def _numbers_to_draw(table: Table, column: ColumnPlan) -> Floats:
    return (
        numbers_of(table, column)
        if _reads_as_numbers(column)
        else plain_numbers(table, column.name)
    )
