import sys

import numpy as np
import pytest

from kmeans_core.common.matching import match_groups, overlap_table


@pytest.mark.parametrize(
    ("overlap", "partners"),
    [([[0, 5], [4, 1]], [1, 0]), ([[5, 4], [4, 0]], [1, 0]), ([[1], [3], [2]], [1, 0, 2])],
)
def test_groups_are_paired_for_the_most_shared_points(overlap, partners):
    assert match_groups(np.array(overlap)).tolist() == partners


def test_unlabelled_points_are_in_no_overlap():
    table = overlap_table(np.array([0, 0, 1, -1]), np.array([1, 1, 0, 0]), 2, 2)
    assert table.tolist() == [[0, 2], [1, 0]]


def test_without_scipy_the_pairs_are_the_same_even_among_ties(monkeypatch):
    rng = np.random.default_rng(0)
    tables = [rng.integers(0, rng.integers(2, 30), rng.integers(1, 12, 2)) for _ in range(400)]
    with_scipy = [match_groups(table).tolist() for table in tables]
    monkeypatch.setitem(sys.modules, "scipy.optimize", None)
    assert [match_groups(table).tolist() for table in tables] == with_scipy
