"""Give each split row to one cluster, so that no size changes by as much as a row's load.

This is dependent rounding, after Gandhi, Khuller, Parthasarathy and Srinivasan. Loads are shifted
along a walk from cluster to row to cluster until a part runs out. Only the sizes at the walk's ends
change, and those clusters have just one split row left.
"""

from itertools import pairwise

import numpy as np

from kmeans_core.algorithm.prices import Balanced, Bounds
from kmeans_core.common.arrays import Ints, Mask


def with_whole_rows(balanced: Balanced, bounds: Bounds) -> tuple[Ints, Ints]:
    """The labels and the sizes. Where there is a choice, it favours the `bounds`."""
    labels, sizes, parts = balanced.labels, balanced.sizes, balanced.parts.copy()
    if len(parts) == 0:
        return labels, sizes
    while (links := _links(parts)).any():
        signs = _walk(links)
        shifts = [parts[signs < 0].min() * signs, -parts[signs > 0].min() * signs]
        misses = [np.abs(bounds.misses(sizes + shift.sum(axis=0))).sum() for shift in shifts]
        shift = shifts[np.lexsort([[shift.max() for shift in shifts], misses])[0]]
        parts, sizes = parts + shift, sizes + shift.sum(axis=0)
    labels[balanced.split_rows] = parts.argmax(axis=1)
    return labels, sizes


def _links(parts: Ints) -> Mask:
    """(s, k) the parts of the rows that are still split."""
    is_a_part = parts > 0
    return np.asarray(is_a_part & (is_a_part.sum(axis=1, keepdims=True) > 1))


def _walk(links: Mask) -> Ints:
    """+1 and -1 in turn on some `links`, that lead round in a ring or from dead end to dead end."""
    k, n_links = links.shape[1], links.sum(axis=0)
    # The clusters are the nodes below k, and the rows those from k on.
    nodes = [int(np.where(n_links > 0, n_links, len(links) + 1).argmin())]
    while True:
        here = nodes[-1]
        near = k + links[:, here].nonzero()[0] if here < k else links[here - k].nonzero()[0]
        onward = [node for node in near.tolist() if node not in nodes[-2:]]
        if not onward:
            break
        if onward[0] in nodes:
            nodes = [*nodes[nodes.index(onward[0]) :], onward[0]]
            break
        nodes.append(onward[0])
    signs = np.zeros(links.shape, np.int64)
    for step in pairwise(nodes):
        signs[max(step) - k, min(step)] = 1 if step[0] < k else -1
    return signs
