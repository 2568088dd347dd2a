"""A first choice of columns to cluster."""

import re

import numpy as np

from kmeans_core.arrays import Floats
from kmeans_core.table.model import Table

MOST_SUGGESTED = 30
LEAST_ROWS_KEPT = 0.8
"""A further column is not worth it if its gaps leave less than this share of the rows."""
NOT_A_MEASUREMENT = re.compile(
    r"(?i:(^|[\W_])(id|key|code|zip|postcode|phone|uuid)$|^id[\W_]|^unnamed"
    r"|^(#|index|idx|row ?(names?|number|num)?|no\.?|nr\.?|obs|year|class|label|target|cluster)$)"
    r"|[a-z](ID|Id)$"
)


def suggest_columns(table: Table) -> tuple[str, ...]:
    """Measurements, in the file's order. IDs, constants and sparse columns are a last resort."""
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
    dense = [name for name in telling if filled[name].mean() >= 0.5]
    ranked = dense or sorted(telling, key=lambda name: -filled[name].sum())[:2] or list(values)[:2]
    chosen, complete = ranked[:1], filled[ranked[0]]
    enough = LEAST_ROWS_KEPT * complete.sum()
    for name in ranked[1:]:
        if len(chosen) < MOST_SUGGESTED and (complete & filled[name]).sum() >= enough:
            chosen.append(name)
            complete = complete & filled[name]
    if len(chosen) == 1 and len(ranked) > 1 and (complete & filled[ranked[1]]).any():
        chosen = ranked[:2]
    return tuple(name for name in values if name in chosen)


def _tells_rows_apart(name: str, values: Floats, leads: bool) -> bool:
    if len(values) == 0 or values.min() == values.max() or NOT_A_MEASUREMENT.search(name):
        return False
    whole = len(values) > 2 and bool((values == values.round()).all())
    # A few numbers can count up by chance, and an x or a y may be meant to.
    by_chance = len(values) < 20 and (not leads or (len(values) < 10 and values[0] > 1))
    if not whole or by_chance or name.lower() in ("x", "y"):
        return True
    steps = np.diff(values)
    # Row numbers: counting up, perhaps with rows since removed, or shuffled.
    counts_up = (steps >= 1).all() and (steps == 1).mean() >= 0.7
    shuffled = len(values) >= 20 and np.ptp(values) == len(values) - 1 == len(np.unique(values)) - 1
    return not (counts_up or shuffled)
