"""Summed distances from many points to one cluster's members: the silhouette in many columns.

It is a matrix product, on coordinates taken from the cluster's centroid so that few digits cancel.
Pairs so close that some do are measured by subtraction.
"""

from typing import TypeAlias

import numpy as np

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.engine.compiled.arithmetic.distances import load_tile, locate_rows
from kmeans_core.engine.compiled.tools.aligned_arrays import aligned
from kmeans_core.engine.compiled.tools.jit import helper, kernel, routine, summing_helper
from kmeans_core.engine.compiled.tools.simd import (
    EXACT_LANES,
    Lanes,
    bits,
    load,
    multiply_add,
    spread,
    square_root,
    store,
    where,
)
from kmeans_core.engine.shared.nearest_cluster import TOO_CLOSE

VALUES_PER_BATCH = 32_000
"""Of the members. They stay in the processor's cache while all the points go past."""
GROUP = 4
"""Members that are measured at once. Their sums just fit into the processor's registers."""
STRETCH = 4
"""Features that are multiplied between two roots."""

GroupSums: TypeAlias = tuple[Lanes, Lanes, Lanes, Lanes]


@kernel
def sum_distances(X: Floats, rows: Ints, members: Ints, centroid: Floats, totals: Floats) -> None:
    """Fill `totals` with the summed distances from each of the `rows` of X to all the `members`."""
    d, n_tiles = X.shape[1], 1 + (len(rows) - 1) // EXACT_LANES
    offsets = np.empty(EXACT_LANES, np.int64)
    # A tile has a point in each column, with its squared length last.
    tiles = aligned(n_tiles, (d + 1) * EXACT_LANES).reshape(n_tiles, d + 1, EXACT_LANES)
    for tile in range(n_tiles):
        locate_rows(rows, tile * EXACT_LANES, d, offsets)
        load_tile(X, offsets, tiles[tile])
        _center_tile(tiles[tile], centroid)
    sums, squares = np.zeros((n_tiles, EXACT_LANES)), aligned(GROUP, EXACT_LANES)
    batch_size = GROUP * (1 + VALUES_PER_BATCH // (GROUP * d))
    # A group has a member in each column: -2 times its coordinates, and its squared length last.
    groups = np.zeros((1 + (min(batch_size, len(members)) - 1) // GROUP, d + 1, GROUP))
    moved = np.empty(d)
    for start in range(0, len(members), batch_size):
        batch = members[start : start + batch_size]
        _center_members(X, batch, centroid, moved, groups)
        for tile in range(n_tiles):
            if d <= 2 * STRETCH:
                more = _sum_over(tiles[tile], groups, len(batch))
            else:
                more = _sum_with_late_roots(tiles[tile], groups, len(batch), squares)
            store(sums, tile * EXACT_LANES, load(sums, tile * EXACT_LANES) + more)
    for i in range(len(rows)):
        totals[i] = sums[i // EXACT_LANES, i % EXACT_LANES]


@helper
def _center_tile(tile: Floats, centroid: Floats) -> None:
    length = spread(0.0)
    for feature in range(len(centroid)):
        moved = load(tile, feature * EXACT_LANES) - spread(centroid[feature])
        store(tile, feature * EXACT_LANES, moved)
        length = multiply_add(moved, moved, length)
    store(tile, len(centroid) * EXACT_LANES, length)


@summing_helper
def _center_members(
    X: Floats, members: Ints, centroid: Floats, moved: Floats, groups: Floats
) -> None:
    for i in range(len(members)):
        point, length = X[members[i]], 0.0
        for feature in range(len(centroid)):
            moved[feature] = point[feature] - centroid[feature]
            length += moved[feature] * moved[feature]
        group, place = groups[i // GROUP], np.uint64(i % GROUP)
        for feature in range(len(centroid)):
            group[feature, place] = -2 * moved[feature]
        group[-1, place] = length


@routine
def _sum_over(tile: Floats, groups: Floats, count: int) -> Lanes:
    """The summed distances to the first `count` members."""
    last = len(tile) - 1
    lengths, total = load(tile, last * EXACT_LANES), spread(0.0)
    too_close = lengths * spread(TOO_CLOSE)
    for number in range(1 + (count - 1) // GROUP):
        group, n_left = groups[number], count - number * GROUP
        sums = _summed_lengths(lengths, group)
        for feature in range(last):
            sums = _with_products(sums, tile, group, feature)
        total = total + square_root(_mended(sums[0], too_close, tile, group, 0))
        if n_left > 1:
            total = total + square_root(_mended(sums[1], too_close, tile, group, 1))
        if n_left > 2:
            total = total + square_root(_mended(sums[2], too_close, tile, group, 2))
        if n_left > 3:
            total = total + square_root(_mended(sums[3], too_close, tile, group, 3))
    return total


@routine
def _sum_with_late_roots(tile: Floats, groups: Floats, count: int, squares: Floats) -> Lanes:
    """What `_sum_over` gives, and faster if there are many features.

    A processor takes roots and products at the same time only if they alternate. So each group's
    `squares` wait, and their roots are taken between the products of the next group.
    """
    last = len(tile) - 1
    total, n_stretches = spread(0.0), last // STRETCH
    for member in range(GROUP):
        store(squares, member * EXACT_LANES, spread(0.0))
    for number in range(1 + (count - 1) // GROUP):
        group = groups[number]
        sums = _summed_lengths(load(tile, last * EXACT_LANES), group)
        for stretch in range(n_stretches):
            if stretch < GROUP:
                total = total + square_root(load(squares, stretch * EXACT_LANES))
            for step in range(STRETCH):
                sums = _with_products(sums, tile, group, stretch * STRETCH + step)
        total = _with_roots(total, squares, n_stretches, GROUP)
        # A loop of a fixed length is written out by the compiler.
        for step in range(STRETCH - 1):
            if step < last % STRETCH:
                sums = _with_products(sums, tile, group, n_stretches * STRETCH + step)
        a, b, c, e = sums
        store(squares, 0, a)
        store(squares, EXACT_LANES, b)
        store(squares, 2 * EXACT_LANES, c)
        store(squares, 3 * EXACT_LANES, e)
        too_close = load(tile, last * EXACT_LANES) * spread(TOO_CLOSE)
        sound = bits(a > too_close) & bits(b > too_close) & bits(c > too_close)
        if sound & bits(e > too_close) != 2**EXACT_LANES - 1:
            _mend_all(tile, group, squares)
    return _with_roots(total, squares, 0, 1 + (count - 1) % GROUP)


@helper
def _summed_lengths(lengths: Lanes, group: Floats) -> GroupSums:
    own = group[np.uint64(len(group) - 1)]
    a, b = lengths + spread(own[0]), lengths + spread(own[1])
    c, e = lengths + spread(own[2]), lengths + spread(own[3])
    return a, b, c, e


@helper
def _with_products(sums: GroupSums, tile: Floats, group: Floats, feature: int) -> GroupSums:
    values, terms = load(tile, feature * EXACT_LANES), group[np.uint64(feature)]
    return (
        multiply_add(values, spread(terms[0]), sums[0]),
        multiply_add(values, spread(terms[1]), sums[1]),
        multiply_add(values, spread(terms[2]), sums[2]),
        multiply_add(values, spread(terms[3]), sums[3]),
    )


@helper
def _with_roots(total: Lanes, squares: Floats, first: int, end: int) -> Lanes:
    for member in range(first, end):
        total = total + square_root(load(squares, member * EXACT_LANES))
    return total


@routine
def _mend_all(tile: Floats, group: Floats, squares: Floats) -> None:
    too_close = load(tile, (len(tile) - 1) * EXACT_LANES) * spread(TOO_CLOSE)
    for member in range(GROUP):
        products = load(squares, member * EXACT_LANES)
        store(squares, member * EXACT_LANES, _mended(products, too_close, tile, group, member))


@helper
def _mended(squares: Lanes, too_close: Lanes, tile: Floats, group: Floats, member: int) -> Lanes:
    """The `squares` of the distances to one member, with any that lost digits measured again."""
    is_sound = squares > too_close
    if bits(is_sound) != 2**EXACT_LANES - 1:
        subtracted = spread(0.0)
        for feature in range(len(tile) - 1):
            gaps = load(tile, feature * EXACT_LANES) + spread(group[feature, member] / 2)
            subtracted = multiply_add(gaps, gaps, subtracted)
        squares = where(is_sound, squares, subtracted)
    return squares
