"""Awkward data for property tests."""

import numpy as np
from hypothesis import strategies as st

WIDE = np.random.default_rng(0).lognormal(size=(200, 5)) * [1, 5, 2, 40, 3]
"""Five skewed columns, of which the fourth is far wider than the rest."""
KINDS = {
    "smooth": lambda rng, n, d: rng.normal(size=(n, d)) + rng.integers(3, size=(n, 1)) * 3,
    "ties": lambda rng, n, d: rng.integers(5, size=(n, d)).astype(float),
    "tenths": lambda rng, n, d: rng.integers(8, size=(n, d)) / 10,
    "duplicates": lambda rng, n, d: rng.normal(size=(4, d))[rng.integers(4, size=n)],
    "collinear": lambda rng, n, d: rng.normal(size=(n, 1)) * rng.normal(size=d),
    "constant column": lambda rng, n, d: np.where(np.arange(d), rng.normal(size=(n, d)), 14.62),
    "far away": lambda rng, n, d: rng.normal(size=(n, d)) + 1e9,
    "far away ties": lambda rng, n, d: rng.integers(6, size=(n, d)) + 1e9,
    "skewed": lambda rng, n, d: rng.lognormal(0, 3, size=(n, d)),
}


@st.composite
def problems(draw, kinds=tuple(KINDS), most_points=80, most_features=4):
    """Points, a number of clusters and a seed."""
    seed = draw(st.integers(0, 2**31))
    rng = np.random.default_rng(seed)
    n = int(rng.integers(1, most_points + 1))
    X = KINDS[draw(st.sampled_from(kinds))](rng, n, draw(st.integers(1, most_features)))
    return X, int(rng.integers(1, min(n, 9) + 1)), seed


@st.composite
def damaged(draw, content):
    """The bytes cut short, or with a few stretches altered, left out or doubled."""
    # Positions from a seed are spread evenly. Drawn directly, most would be near the start.
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    changed = bytearray(content)
    if rng.random() < 0.15:
        return content[: rng.integers(len(content))]
    for _ in range(rng.integers(1, 4)):
        start = rng.integers(len(changed) + 1)
        stretch = changed[start : start + rng.choice([1, 1, 2, 8])]
        marks = rng.choice(list(b"\x00\xff\x7f\n\"',-.e09[]{}<"), len(stretch)).tolist()
        others = [rng.bytes(len(stretch)), bytes(marks), bytes(marks), b"", 2 * stretch]
        changed[start : start + len(stretch)] = others[rng.integers(len(others))]
    return bytes(changed)
