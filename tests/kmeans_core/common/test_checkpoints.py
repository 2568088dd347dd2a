"""Long work has checkpoints all along, can be ended at any, and is none the worse for them."""

import sys
import threading
from itertools import count

import numpy as np
import pytest
from threadpoolctl import threadpool_info

from devtools.table_files import as_xlsx
from kmeans_core import KMeans, cluster_table, read_table, to_xlsx, trace, trace_mixture
from kmeans_core.common.checkpoints import checkpoint, watched_by
from kmeans_core.common.threads import parallel_map, parallel_stream
from kmeans_core.engine.compiled.tools import work_sharing
from kmeans_core.experiments.comparing.interrupting import with_checkpoints
from kmeans_core.experiments.comparing.sklearn_kmeans import Yardstick
from tests.kmeans_core.made_up_tables import blobs

NOISE = np.random.default_rng(0).uniform(size=(6000, 9))


class Left(BaseException):
    pass


def leaving_at(number):
    calls = count(1)

    def watcher():
        if next(calls) >= number:
            raise Left

    return watched_by(watcher)


def checkpoints_in(work):
    passed = []
    with watched_by(lambda: passed.append(1)):
        work()
    return len(passed)


def test_a_helper_in_the_midst_of_an_item_ends_when_the_caller_is_left(monkeypatch):
    monkeypatch.setenv("KMEANS_THREADS", "2")
    has_begun, has_ended = threading.Event(), threading.Event()

    def work(_):
        if threading.current_thread() is threading.main_thread():
            return has_begun.wait(30)
        has_begun.set()
        try:
            while True:
                checkpoint()
        finally:
            has_ended.set()

    with leaving_at(3), pytest.raises(Left):
        parallel_map(work, range(2))
    assert has_ended.is_set()
    assert parallel_map(abs, range(-3, 0)) == [3, 2, 1]


def test_a_stream_keeps_its_order_and_works_only_a_little_ahead(monkeypatch):
    monkeypatch.setenv("KMEANS_THREADS", "2")
    assert list(parallel_stream(abs, range(-50, 0))) == list(range(50, 0, -1))
    done = []
    stream = parallel_stream(done.append, range(1000))
    next(stream)
    stream.close()
    assert len(done) <= 12


@pytest.mark.parametrize("n_columns", [2, 9])
@pytest.mark.parametrize("max_iter", [7, 300])
def test_kernels_give_the_same_in_stints_of_one_step(kernels, monkeypatch, n_columns, max_iter):
    def fit():
        return KMeans(12, n_init=3, max_iter=max_iter, random_state=0).fit(NOISE[:, :n_columns])

    whole = fit()
    monkeypatch.setattr(work_sharing, "WORK_PER_STINT", 1)
    monkeypatch.setenv("KMEANS_THREADS", "1")
    cut = fit()
    np.testing.assert_array_equal(cut.cluster_centers_, whole.cluster_centers_)
    assert (cut.n_iter_, cut.converged_) == (whole.n_iter_, whole.converged_)
    assert checkpoints_in(fit) > 3 * 12 + whole.n_iter_


@pytest.mark.parametrize(
    "work",
    [
        lambda: trace(NOISE, 12, max_iter=10, random_state=0),
        lambda: trace_mixture(NOISE[:500], NOISE[:3], max_iter=10),
        lambda: to_xlsx(blobs()),
    ],
)
def test_each_round_of_a_loop_has_a_checkpoint(work):
    assert checkpoints_in(work) >= 10


def test_a_fit_of_scikit_learns_is_ended_between_iterations_and_gives_back_its_threads():
    yardstick = Yardstick(NOISE)
    model = yardstick.model(12, NOISE[:12], n_init=1, tol=0)

    def fit():
        with with_checkpoints():
            yardstick.fit(model)

    n_checkpoints, threads = checkpoints_in(fit), threadpool_info()
    assert n_checkpoints > model.n_iter_ > 20
    for number in (1, 10, n_checkpoints // 2):
        with leaving_at(number), pytest.raises(Left):
            fit()
        assert (threadpool_info(), sys.getprofile()) == (threads, None)


def test_a_table_can_be_left_anywhere_and_clustered_afterwards(monkeypatch):
    monkeypatch.setenv("KMEANS_THREADS", "1")
    table = read_table(blobs().to_csv(index=False).encode())
    expected = str(cluster_table(table))
    for number in 2 ** np.arange(9):
        with leaving_at(number), pytest.raises(Left):
            str(cluster_table(table))
    assert str(cluster_table(table)) == expected


def test_a_reader_in_a_second_process_is_ended_and_gives_up_its_turn():
    workbook = as_xlsx([["x", "y"], [1, 2], [3, 4]])
    for _ in range(3):
        with leaving_at(1), pytest.raises(Left):
            read_table(workbook)
    assert len(read_table(workbook).frame) == 2
