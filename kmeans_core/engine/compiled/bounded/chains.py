"""Pass surplus along the cheapest chains of clusters, as the readable `Market` does."""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.compiled.bounded.shortlists import refill, see_off, welcome
from kmeans_core.engine.compiled.bounded.state import (
    NONE,
    Accounts,
    Holdings,
    Shortlists,
    count_free_slots,
    hand_over,
    held_by,
)
from kmeans_core.engine.compiled.tools.jit import helper, kernel

IS_BALANCED, GOES_ON, NEEDS_SLOTS = range(3)
WORK_PER_STINT = 100_000_000
"""In steps of the inner loops. A kernel cannot be interrupted, so it returns after so many."""


@kernel
def pass_on_surplus(lists: Shortlists, holdings: Holdings, accounts: Accounts) -> int:
    """Work for a stint, and say how things stand."""
    n_nodes, work = len(accounts.prices), 0
    distances, waiting = np.empty(n_nodes), np.empty(n_nodes)
    before, movers = np.empty(n_nodes, np.int64), np.empty(n_nodes, np.int64)
    while work < WORK_PER_STINT:
        if len(holdings.split_rows) and count_free_slots(holdings) < n_nodes:
            return NEEDS_SLOTS
        node = _search(lists, accounts, distances, waiting, before)
        work += n_nodes * (n_nodes + lists.X.shape[1]) + lists.costs.shape[2]
        if node == NONE:
            return IS_BALANCED
        if _is_a_guess(lists, before[node], node):
            refill(lists, holdings, before[node], node)
            work += len(lists.X) + lists.X.size // n_nodes
            continue
        for other in range(n_nodes):
            accounts.prices[other] += distances[node] - min(distances[other], distances[node])
        _move_along(lists, holdings, accounts, before, node, movers)
    return GOES_ON


@helper
def _is_a_guess(lists: Shortlists, giver: int, taker: int) -> bool:
    """Whether this move's cost is only the limit of a list that has run out."""
    k = len(lists.centers)
    return 0 <= giver < k and taker < k and lists.movers[giver, taker] == NONE


@helper
def _search(
    lists: Shortlists, accounts: Accounts, distances: Floats, waiting: Floats, before: Ints
) -> int:
    """Dijkstra's search. It ends at a node that is short or is reached by a guess, or with NONE."""
    low, high, quotas, prices, surplus = accounts
    reserve = len(quotas)
    for node in range(reserve + 1):
        distances[node] = waiting[node] = 0.0 if surplus[node] > 0 else np.inf
        before[node] = NONE
    while True:
        node, reached = NONE, np.inf
        for other in range(reserve + 1):
            node = other if waiting[other] < reached else node
            reached = min(waiting[other], reached)
        if node == NONE or surplus[node] < 0 or _is_a_guess(lists, before[node], node):
            return node
        waiting[node], price = np.inf, prices[node]
        if node == reserve:
            for taker in range(reserve):
                if quotas[taker] > low[taker]:
                    onward = reached + max(prices[taker] - price, 0.0)
                    _reach(taker, node, onward, distances, waiting, before)
            continue
        costs = lists.cheapest[node]
        for taker in range(reserve):
            onward = reached + max(costs[taker] + prices[taker] - price, 0.0)
            _reach(taker, node, onward, distances, waiting, before)
        if quotas[node] < high[node]:
            onward = reached + max(prices[reserve] - price, 0.0)
            _reach(reserve, node, onward, distances, waiting, before)


@helper
def _reach(
    taker: int, giver: int, onward: float, distances: Floats, waiting: Floats, before: Ints
) -> None:
    known, queued, source = distances[taker], waiting[taker], before[taker]
    is_shorter = onward < known
    distances[taker] = onward if is_shorter else known
    waiting[taker] = onward if is_shorter else queued
    before[taker] = giver if is_shorter else source


@helper
def _move_along(
    lists: Shortlists, holdings: Holdings, accounts: Accounts, before: Ints, goal: int, movers: Ints
) -> None:
    """Move as much as the chain to `goal` allows. `movers` is scratch."""
    low, high, quotas, _, surplus = accounts
    reserve, amount, taker = len(quotas), -surplus[goal], goal
    while before[taker] != NONE:
        giver = before[taker]
        if taker == reserve:
            amount = min(amount, high[giver] - quotas[giver])
        elif giver == reserve:
            amount = min(amount, quotas[taker] - low[taker])
        else:
            movers[taker] = lists.movers[giver, taker]
            amount = min(amount, held_by(holdings, movers[taker], giver))
        taker = giver
    amount = min(amount, surplus[taker])
    surplus[taker] -= amount
    surplus[goal] += amount
    taker = goal
    while before[taker] != NONE:
        giver = before[taker]
        if taker == reserve:
            quotas[giver] += amount
        elif giver == reserve:
            quotas[taker] -= amount
        else:
            _move_row(lists, holdings, movers[taker], giver, taker, amount)
        taker = giver


@helper
def _move_row(
    lists: Shortlists, holdings: Holdings, row: int, giver: int, taker: int, amount: int
) -> None:
    is_new = held_by(holdings, row, taker) == 0
    hand_over(holdings, row, giver, taker, amount)
    if held_by(holdings, row, giver) == 0:
        see_off(lists, holdings, row, giver)
    if is_new:
        welcome(lists, row, taker)
