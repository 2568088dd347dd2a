"""The arrays of a market, which is one search for the prices."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Whole
from kmeans_core.engine.compiled.tools.jit import helper

NONE = -1


class Holdings(NamedTuple):
    """Which cluster holds how much of each row's load.

    Attributes
    ----------
    labels : (n,) a row's cluster or, if it is split, -1 minus its slot.
    loads : (n,) what each row adds to a size.
    split_rows, parts : (slots,) the row in each slot or NONE, and (slots, k) where its load lies.
    """

    labels: Ints
    loads: Ints
    split_rows: Ints
    parts: Ints


class Shortlists(NamedTuple):
    """For each giver and taker, the rows whose move would add least to the WCSS.

    Moves are ranked by their cost, and then by their row. All that rank below the pair's limit
    are on its list, which is in no order and may also have rows that have left.

    Attributes
    ----------
    X, centers : the rows and the centres.
    columns : (d, k or a few more) the centres, laid out for vector instructions.
    costs, rows, counts : (k, k, room) the lists, and (k, k) their lengths.
    limits, limit_rows : (k, as many as `columns`) the cost and the row of each limit.
    cheapest, movers : (k, k) the first move. If a list has run out, these are its limit and NONE.
    lanes, takers : scratch, for one vector of costs and the takers among them.
    """

    X: Floats
    centers: Floats
    columns: Floats
    costs: Floats
    rows: Ints
    counts: Ints
    limits: Floats
    limit_rows: Ints
    cheapest: Floats
    movers: Ints
    lanes: Floats
    takers: Ints


class Accounts(NamedTuple):
    """What `Market` keeps for each cluster. `prices` and `surplus` have the reserve's last."""

    low: Ints
    high: Ints
    quotas: Ints
    prices: Floats
    surplus: Ints


@helper
def held_by(holdings: Holdings, row: Whole, cluster: int) -> int:
    """How much of the row's load lies in this cluster."""
    label = holdings.labels[row]
    if label < 0:
        return int(holdings.parts[-1 - label, cluster])
    return int(holdings.loads[row]) if label == cluster else 0


@helper
def count_free_slots(holdings: Holdings) -> int:
    """How many more rows can be split."""
    count = 0
    for row in holdings.split_rows:
        count += row == NONE
    return count


@helper
def hand_over(holdings: Holdings, row: int, giver: int, taker: int, amount: int) -> None:
    """Move this `amount` of the row's load."""
    labels, loads, split_rows, parts = holdings
    if amount == loads[row]:
        labels[row] = taker
        return
    if labels[row] >= 0:
        free = np.int64(0)
        while split_rows[free] != NONE:
            free += 1
        labels[row], split_rows[free], parts[free, giver] = -1 - free, row, loads[row]
    slot = -1 - labels[row]
    parts[slot, giver] -= amount
    parts[slot, taker] += amount
    if parts[slot, taker] == loads[row]:
        labels[row], split_rows[slot], parts[slot, taker] = taker, NONE, 0
