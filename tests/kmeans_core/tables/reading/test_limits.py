import pytest

from devtools import table_files as files
from devtools.greedy_files import GREEDY_TABLES
from kmeans_core import TableError, read_table
from kmeans_core.tables.reading import limits, reader
from kmeans_core.tables.reading.unpacking import process

PLAIN = [["a", "b"], [1, 2], [3, 4]]


@pytest.mark.parametrize("name", GREEDY_TABLES)
def test_a_small_file_cannot_ask_for_much(name):
    with pytest.raises(TableError, match=r"more than .*, which is the limit"):
        read_table(GREEDY_TABLES[name]())


def test_a_larger_file_is_allowed_more_up_to_the_limits():
    allowed = [limits.Allowance(size) for size in (1, limits.MB // 2, 20 * limits.MB)]
    assert [each.most_bytes // limits.MB for each in allowed] == [50, 100, 200]
    assert [each.most_cells for each in allowed] == [6_553_600, 13_107_200, 100_000_000]


def test_a_zip_that_understates_a_size_is_not_unpacked_past_it():
    content = bytearray(files.zipped({"a.csv": b"1,2\n" * 100_000}))
    size_at = content.index(b"PK\x01\x02") + 24
    content[size_at : size_at + 4] = (8).to_bytes(4, "little")
    with pytest.raises(TableError, match="damaged"):
        read_table(bytes(content))


@pytest.mark.parametrize("bound", ["MEMORY_PER_BYTE", "SECONDS_PER_MB"])
def test_a_reader_is_ended_at_its_bounds_and_the_next_file_is_read(bound, monkeypatch):
    content = files.as_parquet(PLAIN)
    with monkeypatch.context() as patch:
        patch.setattr(process, bound, 0)
        with pytest.raises(TableError, match="which is the limit"):
            read_table(content)
    assert read_table(content).frame.shape == (2, 2)


@pytest.mark.parametrize(("module", "step"), [(reader, "convert"), (limits, "check_bytes")])
def test_running_out_of_memory_is_a_message(module, step, monkeypatch):
    def run_out(*_):
        raise MemoryError

    monkeypatch.setattr(module, step, run_out)
    with pytest.raises(TableError, match="not enough memory"):
        read_table(files.as_csv(PLAIN))
