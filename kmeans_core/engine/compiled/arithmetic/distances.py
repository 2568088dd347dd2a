"""Exact distances, summed feature by feature as the readable engine sums them.

A tile is a few points laid out (d, EXACT_LANES), so that vector instructions run across points and
the order of each sum stays as it is.
"""

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Whole
from kmeans_core.engine.compiled.tools.aligned_arrays import aligned
from kmeans_core.engine.compiled.tools.jit import helper, kernel, routine
from kmeans_core.engine.compiled.tools.simd import (
    EXACT_LANES,
    Lanes,
    gather,
    load,
    prefetch,
    spread,
    square_root,
    store,
    where,
)

BLOCK = 256
"""So many points' worth of numbers stay in the processor's fastest cache."""
LABEL, NEAREST, SECOND = range(3)
"""The rows of the (3, EXACT_LANES) array that `two_nearest` fills."""


@helper
def squared_gap(these: Floats, this: Whole, those: Floats, that: Whole) -> float:
    """The squared distance from `these[this]` to `those[that]`."""
    total = 0.0
    for feature in range(these.shape[1]):
        total += (these[this, feature] - those[that, feature]) ** 2
    return total


@helper
def locate_rows(rows: Ints, first: int, d: int, offsets: Ints) -> None:
    """Fill `offsets` with where the `rows` from `first` on begin in X. The last may repeat."""
    for lane in range(EXACT_LANES):
        offsets[lane] = rows[np.uint64(min(first + lane, len(rows) - 1))] * d


@helper
def locate_span(first: int, n: int, d: int, offsets: Ints) -> None:
    """As `locate_rows`, for the rows from `first` on in an X of n rows."""
    for lane in range(EXACT_LANES):
        offsets[lane] = min(first + lane, n - 1) * d


@helper
def prefetch_following(X: Floats, following: int, feature: int) -> None:
    """While a tile's feature is copied, ask for as many numbers from position `following` on.

    Reading many rows side by side hides from the processor that the next ones will be wanted.
    """
    for line in range(0, EXACT_LANES, 8):
        prefetch(X, following + feature * EXACT_LANES + line)


@helper
def load_tile(X: Floats, offsets: Ints, tile: Floats) -> None:
    """Copy the rows that begin at these `offsets` into the tile's columns."""
    at, following = load(offsets, 0), offsets[-1] + X.shape[1]
    for feature in range(X.shape[1]):
        prefetch_following(X, following, feature)
        store(tile, feature * EXACT_LANES, gather(X, feature, at))


@helper
def _add_square(total: Lanes, values: Lanes, coordinate: float) -> Lanes:
    gaps = values - spread(coordinate)
    return total + gaps * gaps


@helper
def three_squares(tile: Floats, centers: Floats, first: int) -> tuple[Lanes, Lanes, Lanes]:
    """From the tile to three centres, from `first` on. Past the last centre, that one repeats.

    One sum alone would leave the processor waiting for each addition to end.
    """
    second, third = min(first + 1, len(centers) - 1), min(first + 2, len(centers) - 1)
    a = b = c = spread(0.0)
    for feature in range(len(tile)):
        values = load(tile, feature * EXACT_LANES)
        a = _add_square(a, values, centers[np.uint64(first), feature])
        b = _add_square(b, values, centers[np.uint64(second), feature])
        c = _add_square(c, values, centers[np.uint64(third), feature])
    return a, b, c


@helper
def keep_two_least(
    new: Lanes, cluster: Lanes, held: tuple[Lanes, Lanes, Lanes]
) -> tuple[Lanes, Lanes, Lanes]:
    """The label, least and second least of `held`, after `cluster` has offered `new`."""
    label, least, second = held
    wins = new < least
    loser = where(wins, least, new)
    return (
        where(wins, cluster, label),
        where(wins, new, least),
        where(loser < second, loser, second),
    )


@routine
def two_nearest(tile: Floats, centers: Floats, found: Floats) -> None:
    """Fill `found` with each point's nearest centre, and its two least squared distances."""
    held = spread(0.0), spread(np.inf), spread(np.inf)
    for first in range(0, len(centers), 3):
        a, b, c = three_squares(tile, centers, first)
        held = keep_two_least(a, spread(float(first)), held)
        if first + 1 < len(centers):
            held = keep_two_least(b, spread(first + 1.0), held)
        if first + 2 < len(centers):
            held = keep_two_least(c, spread(first + 2.0), held)
    store(found, LABEL * EXACT_LANES, held[0])
    store(found, NEAREST * EXACT_LANES, held[1])
    store(found, SECOND * EXACT_LANES, held[2])


@kernel
def find_nearest(X: Floats, centers: Floats, labels: Ints, squares: Floats) -> None:
    """Fill `labels` (n,), and `squares` (n, 2) with the two least squared distances."""
    n, d = X.shape
    tile, found = aligned(d, EXACT_LANES), aligned(3, EXACT_LANES)
    offsets = np.empty(EXACT_LANES, np.int64)
    for start in range(0, n, EXACT_LANES):
        locate_span(start, n, d, offsets)
        load_tile(X, offsets, tile)
        two_nearest(tile, centers, found)
        for lane in range(min(EXACT_LANES, n - start)):
            row = np.uint64(start + lane)
            labels[row] = int(found[LABEL, lane])
            squares[row, 0], squares[row, 1] = found[NEAREST, lane], found[SECOND, lane]


@kernel
def measure_all(X: Floats, centers: Floats, take_roots: bool, out: Floats) -> None:
    """Fill `out` (n, k) with each row's squared distance to each centre, or with its root."""
    (n, d), k = X.shape, len(centers)
    tile, found = aligned(d, EXACT_LANES), aligned(k + 2, EXACT_LANES)
    offsets = np.empty(EXACT_LANES, np.int64)
    for start in range(0, n, EXACT_LANES):
        locate_span(start, n, d, offsets)
        load_tile(X, offsets, tile)
        for first in range(0, k, 3):
            a, b, c = three_squares(tile, centers, first)
            if take_roots:
                a, b, c = square_root(a), square_root(b), square_root(c)
            store(found, first * EXACT_LANES, a)
            store(found, (first + 1) * EXACT_LANES, b)
            store(found, (first + 2) * EXACT_LANES, c)
        for lane in range(min(EXACT_LANES, n - start)):
            for cluster in range(k):
                out[np.uint64(start + lane), cluster] = found[cluster, lane]
