"""Assignment under bounds on the sizes, in plain NumPy.

Each cluster has a price, and a point joins the one where its squared distance plus the price is
least. A price shifts a border and leaves it straight. `Market` finds the prices at which every
size is within its bounds, and no assignment with such sizes has a lower WCSS.

Shapes: X (n, d), centers (k, d), prices (k,). A *load* is what a row adds to its cluster's size.
"""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kmeans_core.algorithm.lloyd import squared_distance
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint

NONE = -1


class Bounds(NamedTuple):
    """(k,) the least and the greatest size of each cluster."""

    low: NDArray[Any]
    high: NDArray[Any]

    def misses(self, sizes: NDArray[Any]) -> NDArray[Any]:
        """How far each of the `sizes` lies above its bounds, or as a negative number below."""
        return np.asarray(sizes - np.clip(sizes, self.low, self.high))


class Balanced(NamedTuple):
    """The best assignment under some bounds. A few rows with loads may be split among clusters.

    Attributes
    ----------
    labels : (n,) each row's cluster. That of a split row means nothing.
    prices, sizes : (k,) each cluster's.
    split_rows, parts : (s,) the rows that are split, in order, and (s, k) where their loads lie.
    """

    labels: Ints
    prices: Floats
    sizes: Ints
    split_rows: Ints
    parts: Ints


def assign_at_prices(X: Floats, centers: Floats, prices: Floats) -> Ints:
    """Give each point its cheapest centroid."""
    labels = np.zeros(len(X), dtype=np.int32)
    cheapest = np.full(len(X), np.inf)
    for cluster, center in enumerate(centers):
        cost = squared_distance(X, center) + prices[cluster]
        labels[cost < cheapest] = cluster
        cheapest = np.minimum(cheapest, cost)
    return labels


def balance(X: Floats, centers: Floats, loads: Ints, bounds: Bounds, prices: Floats) -> Balanced:
    """The best assignment under the `bounds`. The search is short if the `prices` are near."""
    market = Market(X, centers, loads, bounds, prices)
    while market.pass_on_surplus():
        checkpoint()
    return market.outcome()


def first_quotas(sizes: Ints, bounds: Bounds, prices: Floats) -> Ints:
    """The sizes to aim at. Only a full cluster may charge, and only a short one may pay."""
    within = np.clip(sizes, bounds.low, bounds.high)
    return np.where(prices > 0, bounds.high, np.where(prices < 0, bounds.low, within))


class Market:
    """Rows in their cheapest clusters, on the way to sizes that are within bounds.

    This is the method of successive shortest paths. Each cluster has a quota within its bounds,
    and what it holds beyond that is its surplus. One more node, the reserve, stands for the room
    in the bounds: surplus that goes there raises a quota, and what comes from there lowers one.
    """

    def __init__(
        self, X: Floats, centers: Floats, loads: Ints, bounds: Bounds, prices: Floats
    ) -> None:
        k = self._reserve = len(centers)
        self._bounds = bounds
        self._prices = np.append(prices, 0.0)
        self._squares = np.column_stack([squared_distance(X, center) for center in centers])
        self._held = np.zeros((k, len(X)), dtype=np.int64)
        self._held[(self._squares + prices).argmin(axis=1), np.arange(len(X))] = loads
        sizes = self._held.sum(axis=1)
        self._quotas = first_quotas(sizes, bounds, prices)
        self._surplus = np.append(sizes - self._quotas, self._quotas.sum() - sizes.sum())
        # From each node to each other: the least that a move adds to the WCSS, and its row.
        self._costs = np.full((k + 1, k + 1), np.inf)
        self._movers = np.full((k, k), NONE)
        for cluster in range(k):
            self._find_cheapest_moves(cluster)

    def pass_on_surplus(self) -> bool:
        """Shift the borders just enough to pass some surplus on. False if none is left."""
        priced = np.maximum(self._costs + self._prices - self._prices[:, np.newaxis], 0)
        chain, distances = cheapest_chain(priced, self._surplus > 0, self._surplus < 0)
        if not chain:
            return False
        # Now each move of the chain is free, and every row is still in a cheapest cluster.
        self._prices += distances[chain[-1]] - np.minimum(distances, distances[chain[-1]])
        moves = list(pairwise(chain))
        room = min(self._room(giver, taker) for giver, taker in moves)
        amount = min(room, self._surplus[chain[0]], -self._surplus[chain[-1]])
        for giver, taker in moves:
            self._move(giver, taker, amount)
        for cluster in set(chain) - {self._reserve}:
            self._find_cheapest_moves(cluster)
        return True

    def outcome(self) -> Balanced:
        """The assignment as it stands."""
        split = np.flatnonzero(np.count_nonzero(self._held, axis=0) > 1)
        labels, sizes = self._held.argmax(axis=0).astype(np.int32), self._held.sum(axis=1)
        prices = self._prices[:-1] - self._prices[-1]
        return Balanced(labels, prices, sizes, split, self._held[:, split].T)

    def _room(self, giver: int, taker: int) -> int:
        if taker == self._reserve:
            return int(self._bounds.high[giver] - self._quotas[giver])
        if giver == self._reserve:
            return int(self._quotas[taker] - self._bounds.low[taker])
        return int(self._held[giver, self._movers[giver, taker]])

    def _move(self, giver: int, taker: int, amount: int) -> None:
        self._surplus[giver] -= amount
        self._surplus[taker] += amount
        if taker == self._reserve:
            self._quotas[giver] += amount
        elif giver == self._reserve:
            self._quotas[taker] -= amount
        else:
            self._held[giver, self._movers[giver, taker]] -= amount
            self._held[taker, self._movers[giver, taker]] += amount

    def _find_cheapest_moves(self, cluster: int) -> None:
        quota, (low, high) = self._quotas[cluster], self._bounds
        self._costs[cluster, -1] = 0 if quota < high[cluster] else np.inf
        self._costs[-1, cluster] = 0 if quota > low[cluster] else np.inf
        members = self._held[cluster].nonzero()[0]
        if len(members) == 0:
            self._costs[cluster, :-1] = np.inf
            return
        squares = self._squares.take(members, axis=0)
        extra = squares - squares[:, cluster, np.newaxis]
        cheapest = extra.argmin(axis=0)
        self._costs[cluster, :-1] = extra[cheapest, np.arange(len(cheapest))]
        self._movers[cluster] = members[cheapest]


def cheapest_chain(costs: Floats, is_source: Mask, is_goal: Mask) -> tuple[list[int], Floats]:
    """Dijkstra's search: the nodes from a source to a goal, or none, and the distances so far."""
    distances = np.where(is_source, 0.0, np.inf)
    waiting, before = distances.copy(), np.full(len(costs), NONE)
    while waiting[node := int(waiting.argmin())] < np.inf:
        if is_goal[node]:
            chain = [node]
            while before[chain[0]] != NONE:
                chain.insert(0, int(before[chain[0]]))
            return chain, distances
        waiting[node] = np.inf
        onward = distances[node] + costs[node]
        is_shorter = onward < distances
        distances[is_shorter] = waiting[is_shorter] = onward[is_shorter]
        before[is_shorter] = node
    return [], distances
