"""What published reports, data warehouses and statistics programs put in their files."""

import io
import uuid
from datetime import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest

from devtools import table_files as files
from kmeans_core import TableError, cluster_table, read_table
from tests.kmeans_core.made_up_tables import as_bytes, blobs, finds_the_groups, likert

RNG = np.random.default_rng(0)
DISTRICTS = RNG.integers(100, 4000, (24, 3))
YEARS = ["2021", "2022", "2023"]


@pytest.mark.parametrize("mark", [",", ";"])
@pytest.mark.parametrize("name", ["Store {}", "Upper Store no {}"])
def test_a_space_in_a_name_does_not_part_the_cells_under_a_header_of_years(mark, name):
    frame = pd.DataFrame(DISTRICTS // 5 + 100, columns=YEARS)
    frame.insert(0, "Store name", [name.format(number) for number in range(24)])
    table = read_table(frame.to_csv(index=False, sep=mark).encode())
    assert table.frame.to_dict("list") == frame.to_dict("list")


def test_a_table_of_nothing_but_worded_measurements_is_read():
    rows = "".join(f"Rp {n}.000;{n % 7},5 kg;0:{10 + n % 9}:10\n" for n in range(10, 40))
    result = cluster_table(f"Prices in May\n\nsale price;net mass;time taken\n{rows}".encode(), k=2)
    assert result.center_table().columns[3:].tolist() == ["sale price", "net mass", "time taken"]


def report(totals_first=True, levels=2, off=0):
    rows = []
    for number, part in enumerate(np.split(DISTRICTS, 4)):
        own = [[f"Distrikt {number}{row}", *values] for row, values in enumerate(part.tolist())]
        total = [[f"Bezirk {number}", *(part.sum(axis=0) + off).tolist()]]
        rows += total + own if totals_first else own + total
    rows[:0] = [["Land", *DISTRICTS.sum(axis=0).tolist()]] * (levels - 1)
    frame = pd.DataFrame(rows, columns=["Gebiet", *YEARS])
    return frame.assign(rate=RNG.random(len(frame)).round(2))


@pytest.mark.parametrize("frame", [report(), report(False), report(levels=1, off=1)])
def test_totals_among_the_rows_stay_in_the_table_and_get_no_cluster(frame):
    result = cluster_table(as_bytes(frame), k=2)
    is_part = frame.Gebiet.str.startswith("Distrikt").tolist()
    assert result.labelled_rows().cluster.notna().tolist() == is_part
    assert (result.assign(as_bytes(frame)).labels >= 0).tolist() == is_part
    assert len(result.prepared.table.to_dataset(YEARS)) == 24
    assert "“Bezirk 0”" in result.notes[0]
    assert "set aside" not in str(result)
    assert read_table(as_bytes(frame), totals=False).total_rows == ()


def test_a_lone_subtotal_that_says_so_is_found():
    frame = pd.DataFrame(DISTRICTS, columns=YEARS).assign(shop="a")
    frame.iloc[4] = [*DISTRICTS[:4].sum(axis=0), "Subtotal north"]
    assert read_table(as_bytes(frame)).total_rows == (4,)


@pytest.mark.parametrize("seed", range(30))
def test_rows_that_add_up_by_chance_are_no_totals(seed):
    rng = np.random.default_rng(seed)
    shape = rng.choice([6, 30, 400]), rng.choice([1, 2, 6])
    values = rng.lognormal(rng.choice([0, 2, 6]), rng.choice([0.5, 2]), shape).round()
    frame = (
        pd.DataFrame(values).add_prefix("v").assign(firm=rng.choice(["Total", "Esso"], shape[0]))
    )
    assert read_table(as_bytes(frame), footer_rows=0).total_rows == ()


def test_the_choice_of_one_sheet_of_several_is_noted():
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for title in ("May", "June"):
            blobs().to_excel(writer, sheet_name=title, index=False)
    assert read_table(book.getvalue()).notes == (
        "The sheet “May” was read. You can choose another: “June”.",
    )
    assert read_table(book.getvalue(), sheet="May").notes == ()


def test_percent_cells_of_each_kind_of_workbook_are_read_as_they_are_shown():
    import xlwt

    def in_xlsx(sheet):
        sheet["A2"].number_format, sheet["A3"].number_format = "0%", "0.0%;[Red]-0.0%"
        sheet["B2"].number_format = sheet["B3"].number_format = '0.0"%"'

    def in_xls(sheet):
        for row, value in enumerate([0.07, 0.125], start=1):
            sheet.write(row, 0, value, xlwt.easyxf(num_format_str="0%"))
            sheet.write(row, 1, value)

    cell = '<table:table-cell office:value-type="{}" office:value="{}"/>'.format
    rows = (
        f"<table:table-row>{cell('percentage', n)}{cell('float', n)}</table:table-row>"
        for n in (0.07, 0.125)
    )
    for content in [
        files.as_xlsx([["a", "b"], [0.07, 0.07], [0.125, 0.125]], in_xlsx),
        files.as_xls([["a", "b"]], in_xls),
        files.ods_of_xml(files.ods_row(["a", "b"]) + "".join(rows)),
    ]:
        table = read_table(content)
        assert table.frame.to_dict("list") == {"a": [7, 12.5], "b": [0.07, 0.125]}
        assert table.notes == ("“a” is in percent: 50% was read as 50.",)


def test_parquet_keeps_a_named_range_index_and_periods():
    months = pd.PeriodIndex(["2024-03", None, "2024-05"], freq="M")
    frame = pd.DataFrame({"month": months, "n": [1, 5, 2]}, pd.RangeIndex(100, 106, 2, name="id"))
    frame.to_parquet(file := io.BytesIO())
    read = read_table(file.getvalue()).frame.fillna("").to_dict("list")
    assert read == {"id": [100, 102, 104], "month": ["2024-03", "", "2024-05"], "n": [1, 5, 2]}


def test_parquet_keeps_far_dates_long_ids_and_uuids():
    days, ids = [datetime(1500, 1, 2), datetime(9999, 12, 31)], [10**37 + 1, 10**37 + 2]
    keys = [uuid.UUID(int=7), uuid.UUID(int=2**127)]
    columns = {
        "day": pa.array(days, pa.timestamp("us")),
        "id": pa.array(map(Decimal, ids), pa.decimal128(38, 0)),
        "key": pa.array([key.bytes for key in keys], pa.binary(16)).cast(pa.uuid()),
        "n": [1.5, 2.5],
    }
    content = files.parquet_of(pa.table(columns), use_deprecated_int96_timestamps=True)
    frame = read_table(content).frame
    assert frame.day.tolist() == days
    assert (frame.id.tolist(), frame.key.tolist()) == (list(map(str, ids)), list(map(str, keys)))


@pytest.mark.parametrize(
    "text",
    [
        "Dear Sam,\n\nWe sold 3 vans, as of 12 May.\nSales rose 4%, to 120.\n"
        "Costs fell, by 7.\n\nBest, Jo\n",
        "Hallo zusammen,\nwir haben 14 Kunden gewonnen und 2 verloren.\n"
        "Das sind 12 mehr als 2023.\nViele Grüße\n",
        "Minutes of 3 June\nThe board met for 2 hours.\nIt chose 5 new members.\n"
        "The next meeting is in 30 days.\n",
    ],
)
def test_a_letter_is_no_table(text):
    with pytest.raises(TableError, match="sentences, and no table"):
        read_table(text.encode())


def test_a_table_with_sentences_in_it_is_one():
    rows = "".join(f"{n},It was all very good and we will come back.\n" for n in range(4))
    assert read_table(f"A survey of our guests.\nstars,remark\n{rows}".encode()).frame.shape == (
        4,
        2,
    )


RUNGS = {1: "nie", 2: "selten", 3: "manchmal", 4: "oft", 5: "immer"}


def stats_file(folder, program):
    frame, path = likert().astype(float), folder / "survey"
    labels = dict.fromkeys(frame, RUNGS | {9: "weiß nicht"})
    frame["mood"] = frame.Q1 * 2
    labels["mood"] = {0: "schlecht", 10: "gut"}
    frame.loc[1, "Q2"] = 9
    options = {"column_labels": {"Q1": "Wie oft?"}, "variable_value_labels": labels}
    if program == "Stata":
        frame["Q1"] = ["a", *frame.Q1[1:]]
        pyreadstat.write_dta(frame, path, missing_user_values={"Q1": ["a"]}, **options)
    else:
        frame.loc[0, "Q1"] = 97
        pyreadstat.write_sav(
            frame, path, missing_ranges={"Q1": [97]}, compress=program == "zsav", **options
        )
    return path.read_bytes()


@pytest.mark.parametrize("program", ["SPSS", "zsav", "Stata"])
def test_a_statistics_file_has_its_labels_its_order_and_its_missing_values(program, tmp_path):
    content = stats_file(tmp_path, program)
    result = cluster_table(content)
    table = result.prepared.table
    assert table.frame.Q1[1:].tolist() == likert().Q1[1:].map(RUNGS).tolist()
    assert (table.titles, table.numeric_columns) == ({"Q1": "Wie oft?"}, ["mood"])
    assert result.plan["Q2"].answers == {word: code for code, word in RUNGS.items()}
    assert np.flatnonzero(result.prepared.filled).tolist() == [0, 1]
    assert finds_the_groups(result.labels)
    # The same answers, exported as their numbers.
    as_codes = likert().assign(mood=lambda frame: frame.Q1 * 2)
    assert result.assign(as_codes).labels.tolist() == result.labels.tolist()
    with pytest.raises(TableError, match="damaged or cut short"):
        read_table(content[:300])


def test_a_statistics_file_is_held_to_the_limits(tmp_path):
    pyreadstat.write_sav(
        pd.DataFrame(np.ones((7000, 1000))).add_prefix("v"), tmp_path / "f", compress=True
    )
    with pytest.raises(TableError, match="unpacks to more than"):
        read_table(tmp_path / "f")


def test_one_row_at_the_labelled_end_of_a_scale_is_still_its_number(tmp_path):
    labels = {"variable_value_labels": {name: {1: "links", 5: "rechts"} for name in likert()}}
    pyreadstat.write_sav(likert(), tmp_path / "all", **labels)
    pyreadstat.write_sav(likert()[:1], tmp_path / "one", **labels)
    result = cluster_table(tmp_path / "all", k=3)
    assert result.assign(tmp_path / "one").rows.distance[0] == result.clustered.distances[0]


def test_doses_that_add_up_again_and_again_are_no_totals():
    frame = blobs(who=[f"p{row}" for row in range(150)], dose=[100, 200, 300] * 50)
    assert read_table(as_bytes(frame)).total_rows == ()


@pytest.mark.parametrize(
    ("header", "row", "width"),
    [
        ("name x y", "Smith,J 1{0} 3{0}", 3),
        ("x y z | label", "1 {0} 3 | a", 5),
        ("Gewicht,kg Alter", "5{0},5 3{0}", 2),
        (",2021,2022,2023", "Store {0},39{0},155,403", 4),
    ],
)
def test_a_mark_parts_the_cells_only_if_that_gives_more_numbers(header, row, width):
    text = "\n".join([header, *map(row.format, range(9))])
    assert read_table(text.encode()).frame.shape == (9, width)


def test_a_long_report_has_its_totals_found_to_the_end():
    parts = np.random.default_rng(1).integers(3000, 9000, (100, 14, 2))
    rows = np.concatenate([parts, parts.sum(axis=1, keepdims=True)], axis=1).reshape(-1, 2)
    frame = pd.DataFrame(rows, columns=["a", "b"]).assign(name="x")
    assert read_table(as_bytes(frame)).total_rows == tuple(range(14, 1500, 15))


HEADER = ["year", "sales", "staff"]
BY_YEAR = [[2000 + n, 10 + n * n, 7 * n % 11] for n in range(30)]
_, SALES, STAFF = np.sum(BY_YEAR, axis=0).tolist()


@pytest.mark.parametrize("saved", [files.as_csv, files.as_xlsx])
@pytest.mark.parametrize("means", [[], [["Mean", SALES / 30, STAFF / 30]]])
def test_a_total_under_a_column_of_numbers_is_left_out(saved, means):
    table = read_table(saved([HEADER, *BY_YEAR, ["Total", SALES, STAFF], *means]))
    assert table.frame.to_numpy().tolist() == BY_YEAR
    assert len(table.notes) == 1
    assert "left out as a footer (“Total" in table.notes[0]


def test_such_a_row_stays_if_it_does_not_add_up_or_was_saved_so():
    assert len(read_table(files.as_csv([HEADER, *BY_YEAR, ["Total", 5, 5]])).frame) == 31
    content = files.as_csv([HEADER, *BY_YEAR, ["Total", SALES, STAFF]])
    assert len(read_table(content, footer_rows=0).frame) == 31
    assert len(read_table(content, reader=2).frame) == 31
