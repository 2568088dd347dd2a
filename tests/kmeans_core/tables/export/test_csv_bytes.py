"""The CSV writer against pandas, cell by cell, and the same cells as Parquet."""

import io
from datetime import date
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kmeans_core import read_table
from kmeans_core.engine.loading.kernel_groups import KernelGroup
from kmeans_core.tables.export import spreadsheets
from kmeans_core.tables.export.parquet import to_parquet
from kmeans_core.tables.export.spreadsheets import FORMULA_MARKS, to_csv, to_csv_file

TEXTS = st.text("a1 =+-@'\",\r\n\té😀", max_size=4)
ROUNDED = st.integers(-(10**6), 10**6).map(lambda n: n / 100)
POWERS = st.builds(lambda m, e: m * 10.0**e, st.sampled_from([1, -1.5, 9.999]), st.integers(-9, 22))
WHOLE = st.integers(-(2**63), 2**63 - 1)
KINDS = [
    ("float64", st.floats() | POWERS),
    ("float64", ROUNDED | st.sampled_from([np.nan, 0.0, -0.0])),
    ("float32", st.floats(width=32)),
    ("Float64", st.none() | ROUNDED),
    ("int64", WHOLE),
    ("uint8", st.integers(0, 255)),
    ("Int64", st.none() | WHOLE),
    ("bool", st.booleans()),
    ("boolean", st.none() | st.booleans()),
    ("bool[pyarrow]", st.none() | st.booleans()),
    ("Sparse[int64]", WHOLE),
    ("string[pyarrow]", st.none() | TEXTS),
    ("category", st.none() | TEXTS),
    (
        "datetime64[us]",
        st.none() | st.datetimes(pd.Timestamp(1900, 1, 1), pd.Timestamp(2100, 1, 1)),
    ),
    (object, st.none() | TEXTS | ROUNDED | WHOLE | st.dates() | st.times() | st.booleans()),
]


@st.composite
def frames(draw):
    n_rows, kinds = draw(st.integers(0, 7)), draw(st.lists(st.sampled_from(KINDS), max_size=5))
    cells = (draw(st.lists(own, min_size=n_rows, max_size=n_rows)) for _, own in kinds)
    columns = {at: pd.Series(own, dtype=kinds[at][0]) for at, own in enumerate(cells)}
    return pd.DataFrame(columns).set_axis([draw(TEXTS) for _ in kinds], axis=1)


def by_pandas(frame):
    def defused(cell):
        is_formula = isinstance(cell, str) and len(cell) > 1 and cell.startswith(FORMULA_MARKS)
        return f"'{cell}" if is_formula else cell

    safe = frame.set_axis(range(frame.shape[1]), axis=1)
    for at, column in list(safe.items()):
        if column.dtype.kind == "O":
            safe[at] = pd.Series(map(defused, column), frame.index, dtype=object)
    has_return = "\r" in frame.to_csv(lineterminator="\n")
    header = list(map(defused, frame.columns))
    return safe.to_csv(index=False, header=header, lineterminator="\r\n" if has_return else "\n")


@pytest.fixture(scope="module", params=["compiled", "Arrow"])
def each_writer(request, kernels):
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "Arrow":
            patch.setattr(spreadsheets, "are_loaded", lambda groups: False)
        else:
            assert spreadsheets.are_loaded([KernelGroup.CSV_LINES])
        yield


@given(frames())
def test_every_type_is_written_as_pandas_writes_it(each_writer, frame):
    assert to_csv(frame) == by_pandas(frame)


def test_pieces_join_up_and_a_late_cell_decides_the_mark_and_the_line_ends(
    each_writer, monkeypatch
):
    monkeypatch.setattr(spreadsheets, "CELLS_PER_PIECE", 1)
    rng = np.random.default_rng(0)
    words = pd.concat([pd.Series(["a", None] * 2000), pd.Series(["=é\r"])], ignore_index=True)
    values = rng.normal(size=4001) * 10.0 ** rng.integers(-8, 18, 4001)
    frame = pd.DataFrame({"w": words, "x": values, "y": values.round(2), "n": np.arange(4001)})
    assert to_csv_file(frame) == by_pandas(frame).encode("utf-8-sig")
    assert to_csv_file(frame[7:-1]) == by_pandas(frame[7:-1]).encode()


@pytest.mark.parametrize("n_digits", range(1, 19))
def test_numbers_of_every_length_are_written_as_pandas_writes_them(each_writer, n_digits):
    most = 10**n_digits - 1
    wholes = np.random.default_rng(0).integers(-most, most, 300)
    wholes[:4] = most, -most, 10 ** (n_digits - 1), 0
    frame = pd.DataFrame({f"{unit}ths": wholes / unit for unit in (1, 10, 1000, 10_000)})
    frame["whole"], frame["gappy"] = wholes, pd.array([*wholes[1:], None], "Int64")
    frame["rounded at first"] = [*wholes[1:] / 100, 1 / 3]
    frame["endless at last"] = [*wholes[1:] / 100, -np.inf]
    assert to_csv(frame) == by_pandas(frame)


def test_the_longest_cells_fit_into_their_room(each_writer):
    for cell in ('"' * 50, -999_999_999_999.999):
        frame = pd.DataFrame({"a\r": [cell] * 5000, "b": cell})
        assert to_csv(frame) == by_pandas(frame)


def test_parquet_keeps_types_and_text_as_they_are():
    frame = pd.DataFrame(
        {
            "name": ["=1+1", "007"],
            "cluster": pd.array([1, None], "Int64"),
            "day": [date(2025, 1, 2), None],
            "price": [Decimal("1.50"), Decimal("2.25")],
            "mixed": pd.Series([1.5, "n/a yet"], dtype=object),
        }
    )
    content = to_parquet(frame)
    back = pd.read_parquet(io.BytesIO(content))
    assert back.iloc[0].tolist() == ["=1+1", 1, date(2025, 1, 2), Decimal("1.50"), "1.5"]
    assert back["mixed"].tolist() == ["1.5", "n/a yet"]
    assert read_table(content).frame["cluster"].tolist() == pytest.approx([1, np.nan], nan_ok=True)


def test_bytes_in_the_other_order_and_a_name_that_is_nan_are_written():
    frame = pd.DataFrame({np.nan: np.array([1, -2], ">i4"), 1.5: [3, 4]})
    assert to_csv(frame) == "nan,1.5\n1,3\n-2,4\n"
