"""A column that says how much each row counts."""

import re
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.weighted import are_whole
from kmeans_core.tables.planning.cells import numbers_of
from kmeans_core.tables.planning.column_names import joined, word_set
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Plan, Treatment
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.reading.table import Table, TableError

WEIGHT_NAMES = word_set("w wt wgt weight weights")
COUNT_NAMES = word_set("n count counts freq cases")
SUMMABLE = (Treatment.NUMBER, Treatment.LOG, Treatment.YES_NO, Treatment.ORDERED)
USUAL_MEAN = (0.8, 1.25)
"""Weights are mostly scaled to a mean of 1. A body's weight is not."""
FINAL_FIRST = (re.compile("an|analysis|fnl|final"), re.compile("psp|post|rake|rim|calib"))
"""A survey may have several. The later steps of weighting include the earlier ones."""


class RowWeights(NamedTuple):
    """Each row's weight, which is 0 for the rows that are `negative` or `missing`."""

    values: Floats
    negative: Ints
    missing: Ints


def read_weights(table: Table, column: ColumnPlan, use: str = "weight the rows") -> RowWeights:
    """The weights in a column. Raises `TableError`, which names their `use`, if no row has one."""
    if column.name not in table.frame:
        raise TableError(f"The weights “{column.name}” are not in the table.")
    values = numbers_of(table, column)
    counted = (values > 0) & ~table.is_total
    if not counted.any():
        raise TableError(
            f"“{column.name}” cannot {use}: it holds no number above 0. Choose another column."
        )
    negative, missing = (
        np.flatnonzero(m & ~table.is_total) for m in (values < 0, np.isnan(values))
    )
    return RowWeights(np.where(counted, values, 0), negative, missing)


def read_amounts_to_even(table: Table, plan: Plan) -> RowWeights | None:
    """What is in the column whose totals are to be even, if there is one beside the weights."""
    if plan.even is None or plan.even.by in (None, plan.weights):
        return None
    column = plan[plan.even.by or ""]
    if column.treatment not in SUMMABLE or column.name not in table.frame:
        raise TableError(
            f"“{column.name}” cannot be evened out: it is not treated as numbers that add up. "
            "Keep the sizes even by rows, or by another column."
        )
    return read_weights(table, column, "be evened out")


def likely_weights(table: Table, plan: Plan) -> str | None:
    """The column that looks most like weights, if the `plan` has none."""
    if plan.weights:
        return None
    if named := [column.name for column in plan.columns if column.kind == Kind.SAMPLING_WEIGHT]:
        return min(named, key=lambda name: [not p.match(joined(name)) for p in FINAL_FIRST])
    return next((column.name for column in plan.columns if _could_weigh(table, column)), None)


def _could_weigh(table: Table, column: ColumnPlan) -> bool:
    name = joined(column.name)
    is_a_number = column.treatment in (Treatment.NUMBER, Treatment.LOG) and not column.unit
    if name not in WEIGHT_NAMES | COUNT_NAMES or not is_a_number or column.name not in table.frame:
        return False
    values = numbers_of(table.take(sample_rows(len(table.frame)), [column.name]), column)
    values = values[~np.isnan(values)]
    if len(values) == 0 or values.min() < 0 or values.min() == values.max():
        return False
    are_counts = are_whole(values) and values.min() <= 1
    return are_counts or (name in WEIGHT_NAMES and USUAL_MEAN[0] <= values.mean() <= USUAL_MEAN[1])
