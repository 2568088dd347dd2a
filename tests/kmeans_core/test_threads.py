import pytest

from kmeans_core.threads import parallel_map


def test_parallel_work_can_nest_and_passes_errors_on():
    assert parallel_map(lambda n: sum(parallel_map(abs, range(n))), range(40))[-1] == 741
    with pytest.raises(ZeroDivisionError):
        parallel_map(lambda n: 1 / n, range(-20, 20))
