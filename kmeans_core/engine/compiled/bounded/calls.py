"""The Python round these kernels. Each function has a twin in `numpy_engine/bounded.py`."""

import math

import numpy as np

from kmeans_core.algorithm.prices import Balanced, Bounds, first_quotas
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.threads import parallel_map, spans
from kmeans_core.engine.compiled.bounded import chains, passes
from kmeans_core.engine.compiled.bounded.shortlists import LEAST_ROOM, draw_up
from kmeans_core.engine.compiled.bounded.state import NONE, Accounts, Holdings, Shortlists
from kmeans_core.engine.compiled.tools.simd import EXACT_LANES
from kmeans_core.engine.compiled.tools.work_sharing import exact_work, share_out
from kmeans_core.engine.shared.inputs import locked

VALUES_PER_TASK = 250_000
ROOM_PER_ROOT = 4.0
"""What a sample's prices leave to move grows with the root of a cluster's number of rows."""
MOST_LISTED = 2_000_000


def survey(X: Floats, centers: Floats, prices: Floats, reach: float) -> tuple[Ints, Mask]:
    """Each row's cheapest cluster, and whether the next cheapest costs under `reach` more."""
    points, fixed, prices = locked(X), locked(centers), locked(prices)
    labels, is_near = np.empty(len(X), np.int32), np.empty(len(X), np.bool_)

    def search(first: int, last: int) -> None:
        rows = slice(first, last)
        passes.find_cheapest(points[rows], fixed, prices, reach, labels[rows], is_near[rows])

    share_out(search, len(X), exact_work(X, centers))
    return labels, is_near


def cheapest_labels(X: Floats, centers: Floats, prices: Floats) -> Ints:
    """Each row's cheapest cluster."""
    return survey(X, centers, prices, 0.0)[0]


def sizes_of(labels: Ints, loads: Ints, k: int) -> Ints:
    """Each cluster's summed loads."""
    sizes = np.zeros(k, np.int64)
    passes.add_up_loads(labels, loads, sizes)
    return sizes


def balance(
    X: Floats, centers: Floats, loads: Ints, bounds: Bounds, prices: Floats, reach: float = np.inf
) -> Balanced:
    """The best assignment under the `bounds`, from these `prices` on."""
    k, labels = len(centers), cheapest_labels(X, centers, prices)
    sizes = sizes_of(labels, loads, k)
    quotas = first_quotas(sizes, bounds, prices)
    surplus = np.concatenate([sizes - quotas, [quotas.sum() - sizes.sum()]])
    accounts = Accounts(*bounds, quotas, np.concatenate([prices, [0.0]]), surplus)
    # Rows with a load of 1 each are never split.
    holdings = Holdings(labels, loads, *_free_slots(0 if sizes.sum() == len(X) else 3 * k, k))
    if surplus.any():
        lists = _empty_lists(X, centers, round(ROOM_PER_ROOT * math.sqrt(len(X) / k)))
        draw_up(lists, labels, locked(prices), reach)
        while (standing := chains.pass_on_surplus(lists, holdings, accounts)) != chains.IS_BALANCED:
            checkpoint()
            holdings = _with_more_slots(holdings) if standing == chains.NEEDS_SLOTS else holdings
    slots = holdings.split_rows.argsort()[np.count_nonzero(holdings.split_rows == NONE) :]
    split_rows, parts = holdings.split_rows[slots], holdings.parts[slots]
    labels[split_rows] = parts.argmax(axis=1)
    prices = accounts.prices[:-1] - accounts.prices[-1]
    return Balanced(labels, prices, quotas + surplus[:-1], split_rows, parts)


def _free_slots(count: int, k: int) -> tuple[Ints, Ints]:
    return np.full(count, NONE, np.int64), np.zeros((count, k), np.int64)


def _with_more_slots(holdings: Holdings) -> Holdings:
    split_rows, parts = _free_slots(*holdings.parts.shape)
    return holdings._replace(
        split_rows=np.concatenate([holdings.split_rows, split_rows]),
        parts=np.concatenate([holdings.parts, parts]),
    )


def _empty_lists(X: Floats, centers: Floats, room: int) -> Shortlists:
    k, d = centers.shape
    width, room = k + -k % EXACT_LANES, max(min(room, MOST_LISTED // k**2), LEAST_ROOM)
    columns = np.zeros((d, width))
    columns[:, :k] = centers.T
    return Shortlists(
        locked(X),
        locked(centers),
        columns,
        costs=np.empty((k, k, room)),
        rows=np.empty((k, k, room), np.int32),
        counts=np.empty((k, k), np.int64),
        limits=np.empty((k, width)),
        limit_rows=np.empty((k, width), np.int32),
        cheapest=np.empty((k, k)),
        movers=np.empty((k, k), np.int32),
        lanes=np.empty(EXACT_LANES),
        takers=np.empty(EXACT_LANES, np.int64),
    )


def cheapest_moves(X: Floats, centers: Floats, labels: Ints) -> Floats:
    """(k, k) the least that moving a row from one cluster to another adds to the WCSS."""
    lists = _empty_lists(X, centers, LEAST_ROOM)
    draw_up(lists, labels, locked(np.zeros(len(centers))), np.inf)
    return lists.cheapest


def means(X: Floats, weights: Floats, labels: Ints, centers: Floats) -> Floats:
    """The clusters' means. One that has no weight keeps its place among the `centers`."""
    (k, d), points, weights = centers.shape, locked(X), locked(weights)
    pieces = spans(len(X), max(VALUES_PER_TASK // d, 4 * k))
    (highs, lows), moved = np.zeros((2, len(pieces), k, d + 1)), centers.copy()

    def add_up(piece: int) -> None:
        rows = slice(*pieces[piece])
        passes.add_up_rows(points[rows], weights[rows], labels[rows], highs[piece], lows[piece])

    parallel_map(add_up, range(len(pieces)))
    passes.take_means(highs, lows, moved)
    return moved


def own_squares(X: Floats, centers: Floats, labels: Ints) -> Floats:
    """Each row's squared distance to its own centre."""
    squares = np.empty(len(X))
    passes.measure_own(locked(X), locked(centers), labels, squares)
    return squares
