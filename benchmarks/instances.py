"""Made-up points of a few hundred rows, on which the best clustering is hard to find."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats

SIZES = (200, 600, 1000)
KS = (5, 10, 20, 30, 40, 50)


def _even(n: int, rng: np.random.Generator) -> Floats:
    return rng.uniform(size=(n, 2))


def _towns(n: int, rng: np.random.Generator) -> Floats:
    """Regions of very different sizes and spreads, with a few places between them."""
    regions = rng.choice(25, n, p=rng.dirichlet(np.ones(25)))
    spreads = rng.lognormal(0, 0.7, (25, 1))
    return rng.uniform(0, 60, (25, 2))[regions] + spreads[regions] * rng.standard_t(3, (n, 2))


def _holes(n: int, rng: np.random.Generator) -> Floats:
    """Rows of holes on a circuit board, which have many equal distances."""
    firsts, ways = rng.integers(60, size=(n, 1, 2)), np.eye(2)[rng.integers(2, size=(n, 1))]
    rows = (firsts + ways * np.arange(12)[:, np.newaxis]).reshape(-1, 2)
    return rows[:n].astype(np.float64)


def _measurements(n: int, rng: np.random.Generator) -> Floats:
    """Six skewed columns that go together."""
    hidden = rng.normal(size=(n, 3)) + 2 * rng.normal(size=(4, 3))[rng.integers(4, size=n)]
    return np.exp(0.2 * (hidden @ rng.normal(size=(3, 6)) + 0.3 * rng.normal(size=(n, 6))))


KINDS: dict[str, Callable[[int, np.random.Generator], Floats]] = {
    "even": _even,
    "towns": _towns,
    "holes": _holes,
    "measurements": _measurements,
}


class Instance(NamedTuple):
    kind: str
    X: Floats
    k: int


def instances(seed: int) -> Iterator[Instance]:
    """Each kind at each of `SIZES`, with each of `KS`."""
    for (kind, make), n, k in product(KINDS.items(), SIZES, KS):
        yield Instance(kind, make(n, np.random.default_rng([seed, n, k])), k)
