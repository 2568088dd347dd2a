"""A first choice of columns to cluster."""

import re

import numpy as np

from kmeans_core.arrays import Floats
from kmeans_core.table.model import Table, TableError

MOST_SUGGESTED = 30
LEAST_ROWS_KEPT = 0.8
"""A further column is not worth it if its gaps leave less than this share of the rows."""
LEAST_FILLED = 0.5
"""A column with fewer of its cells filled is sparse."""
# Whole numbers that count up are row numbers, unless there are so few that it may be chance.
ROWS_TO_BE_SURE = 20
ROWS_TO_BE_SURE_OF_A_FIRST_COLUMN = 10
LEAST_STEPS_OF_ONE = 0.7
"""Row numbers rise by 1 at least this often. The other steps are rows since removed."""
NOT_A_MEASUREMENT = re.compile(
    r"(?i:(^|[\W_])(id|key|code|zip|postcode|phone|uuid)$|^id[\W_]|^unnamed"
    r"|^(#|index|idx|row ?(names?|number|num)?|no\.?|nr\.?|obs|year|class|label|target|cluster)$)"
    r"|[a-z](ID|Id)$"
)


def suggest_columns(table: Table) -> tuple[str, ...]:
    """The names of the table's measurements, in the file's order.

    IDs, constants and sparse columns are a last resort. The result suits `Table.to_dataset`.
    """
    if not table.numeric_columns:
        raise TableError("There is no numeric column in this table.")
    values = {
        name: table.frame[name].to_numpy(np.float64, na_value=np.nan)
        for name in table.numeric_columns
    }
    filled = {name: np.isfinite(column) for name, column in values.items()}
    telling = [
        name
        for name in values
        if _tells_rows_apart(name, values[name][filled[name]], name == table.frame.columns[0])
    ]
    dense = [name for name in telling if filled[name].mean() >= LEAST_FILLED]
    fullest_first = sorted(telling, key=lambda name: -filled[name].sum())
    ranked = dense or fullest_first[:2] or list(values)[:2]
    chosen, complete = ranked[:1], filled[ranked[0]]
    enough = LEAST_ROWS_KEPT * complete.sum()
    for name in ranked[1:]:
        if len(chosen) < MOST_SUGGESTED and (complete & filled[name]).sum() >= enough:
            chosen.append(name)
            complete = complete & filled[name]
    # A second column is worth any number of lost rows, since it gives a plane to look at.
    if len(chosen) == 1 and len(ranked) > 1 and (complete & filled[ranked[1]]).any():
        chosen = ranked[:2]
    return tuple(name for name in values if name in chosen)


def _tells_rows_apart(name: str, values: Floats, is_first_column: bool) -> bool:
    if len(values) == 0 or values.min() == values.max() or NOT_A_MEASUREMENT.search(name):
        return False
    # An x or a y may be meant to count up.
    return name.lower() in ("x", "y") or not are_row_numbers(values, is_first_column)


def are_row_numbers(values: Floats, is_first_column: bool) -> bool:
    """Whether the `values` count the rows. A few do so only if `is_first_column`."""
    count = len(values)
    if count <= 2 or (values != values.round()).any():
        return False
    steps = np.diff(values)
    counts_up = bool((steps >= 1).all() and (steps == 1).mean() >= LEAST_STEPS_OF_ONE)
    if count < ROWS_TO_BE_SURE:
        likely = count >= ROWS_TO_BE_SURE_OF_A_FIRST_COLUMN or values[0] <= 1
        return counts_up and is_first_column and bool(likely)
    shuffled = np.ptp(values) == count - 1 and len(np.unique(values)) == count
    return counts_up or bool(shuffled)
