"""Keep, for each pair of clusters, the few rows that are cheapest to move."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.compiled.arithmetic.distances import squared_gap
from kmeans_core.engine.compiled.bounded.state import NONE, Holdings, Shortlists, held_by
from kmeans_core.engine.compiled.tools.jit import helper, kernel, routine
from kmeans_core.engine.compiled.tools.simd import (
    EXACT_LANES,
    bits,
    list_lanes,
    load,
    spread,
    store,
)

ALL_LANES = 2**EXACT_LANES - 1
LEAST_ROOM = 6


@helper
def _ranks_before(cost: float, row: int, other_cost: float, other_row: int) -> bool:
    return (cost < other_cost) | ((cost == other_cost) & (row < other_row))


@kernel
def draw_up(lists: Shortlists, labels: Ints, prices: Floats, reach: float) -> None:
    """Fill the lists for rows with these `labels`, with moves that cost under `reach` in all."""
    k, _, room = lists.costs.shape
    lists.limits.fill(-np.inf)
    lists.limit_rows.fill(0)
    for giver in range(k):
        for taker in range(k):
            if taker != giver:
                lists.limits[giver, taker] = reach + prices[giver] - prices[taker]
    # Short lists of every so many rows give limits, which then turn nearly all rows away at once.
    for stride, length in ((max(room // LEAST_ROOM, 1), min(LEAST_ROOM, room)), (1, room)):
        lists.counts.fill(0)
        lists.cheapest.fill(np.inf)
        for row in range(0, len(labels), stride):
            _offer(lists, row, labels[row], length)
    for giver in range(k):
        for taker in range(k):
            if lists.counts[giver, taker] == 0:
                _run_out(lists, giver, taker)


@routine
def welcome(lists: Shortlists, row: int, cluster: int) -> None:
    """List a row that has come to this cluster."""
    _offer(lists, row, cluster, lists.costs.shape[2])


@helper
def _offer(lists: Shortlists, row: int, giver: int, room: int) -> None:
    X, columns, width = lists.X, lists.columns, lists.columns.shape[1]
    own = spread(squared_gap(X, np.uint64(row), lists.centers, np.uint64(giver)))
    for first in range(0, width, EXACT_LANES):
        squares = spread(0.0)
        for feature in range(X.shape[1]):
            gaps = spread(X[np.uint64(row), feature]) - load(columns, feature * width + first)
            squares = squares + gaps * gaps
        costs = squares - own
        near = ALL_LANES ^ bits(costs > load(lists.limits, giver * width + first))
        if near:
            store(lists.lanes, 0, costs)
            for i in range(list_lanes(near, first, lists.takers, 0)):
                taker = lists.takers[i]
                _enter(lists, giver, taker, lists.lanes[taker - first], row, room)


@helper
def _enter(lists: Shortlists, giver: int, taker: int, cost: float, row: int, room: int) -> None:
    pair = np.uint64(giver), np.uint64(taker)
    if not _ranks_before(cost, row, lists.limits[pair], lists.limit_rows[pair]):
        return
    count = lists.counts[pair]
    lists.costs[giver, taker, count], lists.rows[giver, taker, count] = cost, row
    lists.counts[pair] = count + 1
    mover = lists.movers[pair]
    if count == 0 or _ranks_before(cost, row, lists.cheapest[pair], mover):
        lists.cheapest[pair], lists.movers[pair] = cost, row
    if count + 1 == room:
        _shorten(lists, giver, taker)


@routine
def _shorten(lists: Shortlists, giver: int, taker: int) -> None:
    """Make the costliest of three entries the limit, which keeps about three quarters."""
    costs, rows, count = lists.costs[giver, taker], lists.rows[giver, taker], 0
    length = lists.counts[giver, taker]
    limit, limit_row = costs[0], rows[0]
    for at in (length // 2, length - 1):
        if _ranks_before(limit, limit_row, costs[at], rows[at]):
            limit, limit_row = costs[at], rows[at]
    for at in range(length):
        cost, row = costs[at], rows[at]
        costs[count], rows[count] = cost, row
        count += _ranks_before(cost, row, limit, limit_row)
    lists.limits[giver, taker], lists.limit_rows[giver, taker] = limit, limit_row
    lists.counts[giver, taker] = count
    if count == 0:
        _run_out(lists, giver, taker)


@helper
def _run_out(lists: Shortlists, giver: int, taker: int) -> None:
    lists.cheapest[giver, taker] = lists.limits[giver, taker] if giver != taker else np.inf
    lists.movers[giver, taker] = NONE


@routine
def see_off(lists: Shortlists, holdings: Holdings, row: int, giver: int) -> None:
    """Find other first moves in place of a row that has left this cluster."""
    for taker in range(len(lists.centers)):
        if lists.movers[giver, taker] == row:
            _find_first(lists, holdings, giver, taker)


@helper
def _find_first(lists: Shortlists, holdings: Holdings, giver: int, taker: int) -> None:
    costs, rows = lists.costs[giver, taker], lists.rows[giver, taker]
    while lists.counts[giver, taker]:
        last = lists.counts[giver, taker] - 1
        first, cost, row = 0, costs[0], rows[0]
        for at in range(1, last + 1):
            if costs[at] <= cost and _ranks_before(costs[at], rows[at], cost, row):
                first, cost, row = at, costs[at], rows[at]
        if held_by(holdings, row, giver):
            lists.cheapest[giver, taker], lists.movers[giver, taker] = cost, row
            return
        costs[first], rows[first] = costs[last], rows[last]
        lists.counts[giver, taker] = last
    _run_out(lists, giver, taker)


@routine
def refill(lists: Shortlists, holdings: Holdings, giver: int, taker: int) -> None:
    """Make a list anew, from all of the giver's rows."""
    X, centers, labels = lists.X, lists.centers, holdings.labels
    lists.limits[giver, taker], lists.counts[giver, taker] = np.inf, 0
    _run_out(lists, giver, taker)
    for row in range(len(labels)):
        if labels[row] == giver or (labels[row] < 0 and held_by(holdings, row, giver)):
            cost = squared_gap(X, row, centers, taker) - squared_gap(X, row, centers, giver)
            _enter(lists, giver, taker, cost, row, lists.costs.shape[2])
