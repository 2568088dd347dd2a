"""The assignment problem in NumPy alone, for the static site, whose Python has no SciPy.

It is the method of SciPy's `linear_sum_assignment` (Crouse, 2016), and breaks ties as that does.
"""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints

FREE = -1


def cheapest_pairs(costs: Floats) -> tuple[Ints, Ints]:
    """The rows and their columns in the one-to-one pairing whose summed `costs` are least."""
    n_rows, n_columns = costs.shape
    if n_rows > n_columns:
        columns, rows = cheapest_pairs(costs.T)
        return rows, columns
    owners = np.full(n_columns, FREE)
    # The costs less their row's and their column's share are never negative, and 0 in each pair.
    row_shares, column_shares = np.zeros(n_rows), np.zeros(n_columns)
    for row in range(n_rows):
        lengths, before, reached = _chains_from(
            row, costs - row_shares[:, None] - column_shares, owners
        )
        *taken, column = reached
        slack = lengths[column] - lengths[taken]
        row_shares[row] += lengths[column]
        row_shares[owners[taken]] += slack
        column_shares[taken] -= slack
        # Each row along the chain moves up by one column, which makes room for the new one.
        while before[column] != FREE:
            owners[column], column = owners[before[column]], before[column]
        owners[column] = row
    columns = np.flatnonzero(owners != FREE)
    return owners[columns], columns


def _chains_from(row: int, costs: Floats, owners: Ints) -> tuple[Floats, Ints, list[int]]:
    """Dijkstra's search for the cheapest chain of moves that ends in a free column.

    It gives each column's cost, the column before it, and the columns in the order reached.
    """
    lengths, before = costs[row].copy(), np.full(len(owners), FREE)
    waiting, reached = list(range(len(owners)))[::-1], []
    while True:
        nearest = np.flatnonzero(lengths[waiting] == lengths[waiting].min())
        free = nearest[owners[waiting][nearest] == FREE]
        place = free[-1] if len(free) else nearest[0]
        column, waiting[place] = waiting[place], waiting[-1]
        waiting.pop()
        reached.append(column)
        if owners[column] == FREE:
            return lengths, before, reached
        onward = lengths[column] + costs[owners[column]]
        shorter = np.array(waiting)[onward[waiting] < lengths[waiting]]
        lengths[shorter], before[shorter] = onward[shorter], column
