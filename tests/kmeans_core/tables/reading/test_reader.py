import io
import zipfile
from contextlib import suppress

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kmeans_core import TableError, propose_plan, read_table
from kmeans_core.tables.planning.plain_columns import suggest_columns
from kmeans_core.tables.reading import limits

PLAIN = "a,b\n1.5,2\n3,-4\n0.25,7\n"
VALUES = [[1.5, 2], [3, -4], [0.25, 7]]


def read(text, **overrides):
    return read_table(text if isinstance(text, bytes) else text.encode(), **overrides)


def column(*cells, separator="\t", **overrides):
    table = read(
        "\n".join(f"{name}{separator}{cell}" for name, cell in [("k", "v"), *enumerate(cells)]),
        **overrides,
    )
    return table.frame["v"].tolist(), " ".join(table.notes)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


SPELLINGS = {
    **{
        name: PLAIN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    **{repr(mark): PLAIN.replace(",", mark) for mark in (";", "\t", "|", " ", ", ", " ; ", "\t\t")},
    "crlf, no last line end": PLAIN.replace("\n", "\r\n").strip(),
    "cr": PLAIN.replace("\n", "\r"),
    "doubled line ends": PLAIN.replace("\n", "\r\r\n"),
    "decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": PLAIN.replace(",", " ").replace(".", ","),
    "quoted decimal commas": 'a,b\n"1,5",2\n3,-4\n"0,25",7\n',
    "quotes after spaces": '"a", "b"\n"1.5", "2"\n"3", "-4"\n"0.25", "7"\n',
    "sep line": "sep=;\n" + PLAIN.replace(",", ";"),
    "title": "Results\n" + PLAIN,
    "title with empty cells": "Results,\n,\n" + PLAIN,
    "title with a stray quote": '"Results\n' + PLAIN,
    "prose": "We measured two things in 2019, as planned.\n" * 40 + PLAIN,
    "metadata": "Source,Our lab\nYear,2020\n\n" + PLAIN,
    "comments": "# made by hand, twice\n# version 2\na,b\n1.5,2\n# checked\n3,-4\n0.25,7\n",
    "comment as header": "# a b\n1.5 2\n3 -4\n0.25 7\n",
    "blank rows": "\n\na,b\n\n1.5,2\n,\n3,-4\n  \n0.25,7\n\n",
    "trailing separators": PLAIN.replace("\n", ",\n"),
    "trailing separators below the header": "a,b\n1.5,2,\n3,-4,\n0.25,7,\n",
    "padded": "     a     b\n   1.5     2\n     3    -4\n  0.25     7  \n",
    "uneven tabs": "a\t\tb\n1.5\t2\n3\t\t\t-4\n0.25\t\t7\n",
    "markdown": "| a | b |\n|---|---|\n| 1.5 | 2 |\n| 3 | -4 |\n| 0.25 | 7 |\n",
    "a row of dashes for units": "a,b\n,-\n" + PLAIN[4:],
    "footer": PLAIN + "\nSource: our lab\n",
    "joined files": "a,b\n1.5,2\n3,-4\na,b\n0.25,7\n",
    "arff": "% note\n@RELATION r\n@attribute a real\n@ATTRIBUTE 'b' NUMERIC\n@data\n%\n"
    + PLAIN[4:],
    "sparse arff": "@relation r\n@attribute a real\n@attribute b real\n"
    "@data\n{0 1.5,1 2}\n{0 3, 1 -4}\n{0 .25,1 7}",
    "xlsx": workbook(
        Cover=[["Report", 2020]],
        Data=[["Results"], [], [None, "a", "b"], *([None, *r] for r in VALUES)],
    ),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_of_one_table(name):
    frame = read(SPELLINGS[name]).frame
    assert (list(frame.columns), frame.to_numpy().tolist()) == (["a", "b"], VALUES)


@pytest.mark.parametrize(
    ("text", "names", "n_rows"),
    [
        ("1,2,x\n3,4,y\n", ["column 1", "column 2", "column 3"], 2),
        ("1,5;2,5\n3,5;4,5\n", ["column 1", "column 2"], 2),
        ("A title\n1.5,2\n3,4\n", ["column 1", "column 2"], 2),
        ("x\n1,5\n2\n3,25\n", ["x"], 3),
        ("76\n58\n87\n", ["column 1"], 3),
        (",a,a\n1,2,3\n", ["column 1", "a", "a (2)"], 1),
        ('"height\n(cm)",b\n1,2\n', ["height (cm)", "b"], 1),
        ("name,size,,mass\n,min,max,kg\nx,1,2,3\n", ["name", "size min", "size max", "mass kg"], 1),
        ("time,speed\n(s),(m/s)\n1,2\n", ["time (s)", "speed (m/s)"], 1),
        ('"a" "b"\n"r 1" 5 6\n"r 2" 7 8\n', ["column 1", "a", "b"], 2),
        ("land,2019,2020\nx,1.5,2\ny,3,4\n", ["land", "2019", "2020"], 2),
        ("land,2019,2020\nw,,\nx,1.5,2\ny,3,4\n", ["land", "2019", "2020"], 3),
        (",0,1\n0,1.5,2\n1,3,4\n", ["column 1", "0", "1"], 2),
        ("#,name,hp\n1,x,45\n", ["#", "name", "hp"], 1),
        ("name,a,b\nx,NA,NA\ny,1,2\nz,3,4\n", ["name", "a", "b"], 3),
        ("name,a\nx,oops\ny,1\nz,3\nw,4\n", ["name", "a"], 4),
        ("a,b\nbad,2\n1,1\n2,3\n5,4\n", ["a", "b"], 4),
        ("city name   size\nNew York      8\nOslo          1\n", ["city name", "size"], 2),
        ("id,tags,v\n1,a|b,2\n2,c|d,3\n", ["id", "tags", "v"], 2),
        ("colour,v\n#ff0000,2\n#00ff00,3\n", ["colour", "v"], 2),
        ("name,v\nx,2\ny,3\nTotal,5\nMean,2.5\n", ["name", "v"], 2),
        ("n,v,rating\na,2,Good\nb,4,Poor\nc,3,Average\nd,3,Average\n", ["n", "v", "rating"], 4),
        ("firm,v\nShell,380\nBP,240\nTotal,280\n", ["firm", "v"], 3),
        ("geo\t2019\t2020\nAT\t4.8 p\t6.0 p\nBE\t5.5\t5.8\nDE\t2\t3\n", ["geo", "2019", "2020"], 3),
        ("site,a,b\nA,<0.5,<1\nB,2.1,20\nC,3.2,30\n", ["site", "a", "b"], 3),
        ("site,a,b\nA,absent,absent\nB,2.1,20\nC,3.2,30\n", ["site", "a", "b"], 3),
        (
            "r,Men,,All\n,2022,2023,2022\nN,1.5,2,3\nS,2.5,3,4\n",
            ["r", "Men 2022", "Men 2023", "All 2022"],
            2,
        ),
        (
            "r,2022,,2023\n,Q1,Q2,Q1\nN,1.5,2,3\nS,2.5,3,4\n",
            ["r", "2022 Q1", "2022 Q2", "2023 Q1"],
            2,
        ),
        ("nm,400,410,420\nA,0.5,0.5,0.6\nB,0.6,0.6,0.7\n", ["nm", "400", "410", "420"], 2),
        ("r,a,b\n(1),(2),(3)\nN,10,5\nS,20,6\n", ["r (1)", "a (2)", "b (3)"], 2),
        ("n,a,b,c\nx,1,2,3\ny,0.5,0.6,0.7\nz,0.1,0.2,0.4\n", ["n", "a", "b", "c"], 3),
        ("A,NA,NA\nB,1.5,2\nC,2.5,3\n", ["column 1", "column 2", "column 3"], 3),
        ("a,b\n1.5,2.5,ok\n3.5,4.5,ok\n", ["a", "b", "column 3"], 2),
        ("#YY MM WSPD\n#yr mo m/s\n2020 1 5.5\n2020 2 6.5\n", ["YY yr", "MM mo", "WSPD m/s"], 2),
        (
            "Model,T\nRate,1000\nGain,2\ntime,volt\n0.1,5\n0.2,6\n0.3,7\n0.4,8\n",
            ["time", "volt"],
            4,
        ),
        (
            "y a b\n1880 1 2\n1881 3 4\n1882 5 7\nDivide by 100 to get degrees.\n",
            ["y", "a", "b"],
            3,
        ),
    ],
)
def test_headers(text, names, n_rows):
    frame = read(text).frame
    assert (list(frame.columns), len(frame)) == (names, n_rows)


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["0,232", "0,38", "1,500"], [0.232, 0.38, 1.5]),
        (["1,234.5", "12", "1,000,000"], [1234.5, 12, 1e6]),
        (["1.234,5", "12", "1.000"], [1234.5, 12, 1000]),
        (["1 234,5", "1\u00a0000", "2'500"], [1234.5, 1000, 2500]),
        (["12,34,567", "5"], [1234567, 5]),
        (["$1,200.50", "-$3", "($4.00)", "$ 5"], [1200.5, -3, -4, 5]),
        (["3,50 €", "\N{MINUS SIGN}2 €"], [3.5, -2]),
        (["1.0D+00", "2.5D-01", "***"], [1, 0.25, np.nan]),
        (["12.5%", "+3 %"], [12.5, 3]),
        (["1e3", "2.5E-1", ".5", "-Inf"], [1000, 0.25, 0.5, -np.inf]),
        (["1", "NA", "n/a", "?", "-", "", "NULL", "#DIV/0!"], [1, *[np.nan] * 7]),
        (["007", "012", "100"], ["007", "012", "100"]),
        (["9007199254740993", "1"], [9007199254740993, 1]),
        (["1.2.2020", "3.4.2021"], ["1.2.2020", "3.4.2021"]),
        (["NA", "DE", "FR"], ["NA", "DE", "FR"]),
    ],
)
def test_numbers_are_decided_by_the_whole_column(cells, values):
    np.testing.assert_equal(column(*cells)[0], values)


def test_a_late_cell_can_still_make_a_column_an_id_or_spoil_it():
    assert column(*range(100, 3000), "007")[0][-2:] == ["2999", "007"]
    assert "row 2001" in column(*["0.5"] * 2000, "oops")[1]


def test_a_late_cell_settles_the_decimal_mark():
    assert column(*["1,234"] * 2000, "2,5") == ([1.234] * 2000 + [2.5], "")


def test_an_ambiguous_column_is_reported_and_can_be_overridden():
    values, notes = column("1,234", "12,500")
    assert values == [1234, 12500]
    assert "“v” is ambiguous: in 1,234 the comma was read as grouping thousands" in notes
    assert column("1,234", "12,500", decimal=",") == ([1.234, 12.5], "")
    assert column("1,234", column_types={"v": "text"}) == (["1,234"], "")


def test_other_columns_settle_an_ambiguous_one():
    table = read("a;b\n1.234;0,5\n12.500;1,25\n")
    assert table.frame["a"].tolist() == [1234, 12500]
    assert "ambiguous" in table.notes[0]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a,b\n1,2\n3,4\n5,x7\n7,8\n9,<1\n2,2\n", "“b” is not a number in rows 3, 5 (“x7”)"),
        ("a;b\n1,5;2\n2.5;4\n3,5;6\n", "“a” is not a number in row 2"),
        ("a,b\n1,2\n3,4,5\n6,7\n", "more cells than columns in row 2"),
        ("a,b,c\n1,2,3\n3,4\n6,7,8\n", "fewer cells than columns in row 2"),
        ("n,a,b\nx,1,2\ny,3,4\nz,5,6\nzz,9,12\n", "Row 4 is the sum of the others"),
        ("n,a,b\nx,1,2\ny,3,4\nz,5,6\n\nn,c,d\nx,10,20\ny,30,40\n", "not a number in row 4"),
        ("n,a\nx,1\ny,3\n\nn,c\nx,10\ny,30\n", "left out, though some hold numbers"),
        ("a,b\n$1,2\n€3,4\n", "mixes units"),
        ("a,b\n1,2\n-999,4\n", "holds -999"),
        ("1,5\n2,25\n3,5\n", "two columns"),
    ],
)
def test_doubts_are_never_silent(text, note):
    assert note in " ".join(read(text).notes)


def test_numbers_that_fill_their_padded_columns_stay_apart():
    lines = [
        "             mpg cyl  disp",
        "Mazda RX4   21.0   6 160.0",
        "Valiant     18.1   8 225.0",
    ]
    frame = read("\n".join(lines)).frame
    assert frame.iloc[:, 1:].to_dict("list") == {
        "mpg": [21, 18.1],
        "cyl": [6, 8],
        "disp": [160, 225],
    }


def test_arff_comments_and_the_values_that_a_sparse_row_leaves_out():
    head = "@relation r\n@attribute a real\n@attribute c {p,q}\n@data\n"
    assert read(head + "{0 2}\n{1 q}\n").frame.to_dict("list") == {"a": [2, 0], "c": ["p", "q"]}
    assert read(head + "2,p % note\n3,q\n").frame["c"].tolist() == ["p", "q"]


def test_a_gap_in_aligned_columns_shifts_nothing():
    frame = read("a    b    c\n1    2    3\n4         6\n7    8    9\n").frame
    np.testing.assert_equal(frame.to_numpy(), [[1, 2, 3], [4, np.nan, 6], [7, 8, 9]])


@pytest.mark.parametrize(
    ("encoding", "word"),
    [("cp1252", "Zürich"), ("cp1251", "Москва и Санкт-Петербург"), ("cp932", "東京都の人口と面積")],
)
def test_a_legacy_code_page_whose_first_odd_byte_comes_late(encoding, word):
    table = read(("city,v\n" + "Oslo,1\n" * 30_000 + f"{word},2\n").encode(encoding))
    assert table.frame["city"].iloc[-1] == word
    assert encoding in table.notes[0]


def test_each_assumption_is_reported_and_can_be_overridden():
    content = "Title\nx;y\n1,5;2\n3;4\n".encode("utf-16")
    assumed = read(content).assumed
    assert (assumed.encoding, assumed.separator, assumed.decimal) == ("utf-16", "semicolon", ",")
    assert (assumed.skip_lines, assumed.header_rows, assumed.footer_rows) == (1, 1, 0)
    assert read(content, **vars(assumed)).frame.equals(read(content).frame)
    assert read(content, skip_lines=2, header_rows=0, footer_rows=1).frame.to_numpy().tolist() == [
        [1.5, 2]
    ]
    assert read("1,5\n2,25\n", separator="none").frame.iloc[:, 0].tolist() == [1.5, 2.25]
    assert read("é,v\nx,1\n".encode("mac_roman"), encoding="mac_roman").frame.columns[0] == "é"


def test_a_workbook_offers_its_sheets_and_keeps_its_numbers():
    content = workbook(One=[["a", "b"], [1.234, "0,5"], [2.345, "1,25"]], Two=[["c"], [5], [6]])
    table = read(content)
    assert (table.sheets, table.frame.to_numpy().tolist()) == (
        ("One", "Two"),
        [[1.234, 0.5], [2.345, 1.25]],
    )
    assert read(content, sheet="Two").frame["c"].tolist() == [5, 6]


def test_suggestions_pass_over_what_is_no_measurement():
    rows = [
        f'"{i + 1}",{i * 37 % 100},00{i},14.62,{"" if i else 1},{i * i % 7},{i / 3},2020'
        for i in range(12)
    ]
    table = read("\n".join([",userId,code,flat,rare,a,b,year", *rows]))
    assert suggest_columns(table) == ("a", "b")


@pytest.mark.parametrize(
    ("name", "unit", "is_suggested", "role"),
    [
        ("user_id", 1, False, "ignore"),
        ("phone", 1, False, "cluster"),
        ("storenum", 1, True, "ignore"),
        ("order_num", 0.25, True, "cluster"),
    ],
)
def test_only_a_plan_weighs_a_name_against_the_values(name, unit, is_suggested, role):
    rows = [f"{(i * 37 % 100 + 5) * unit},{i * i % 7},{i / 3}" for i in range(30)]
    table = read("\n".join([f"{name},a,b", *rows]))
    assert (name in suggest_columns(table)) == is_suggested
    assert propose_plan(table).columns[0].role == role


def test_a_column_named_x_may_count_up():
    assert suggest_columns(read("x,y\n" + "".join(f"{i},{i * i}\n" for i in range(30)))) == (
        "x",
        "y",
    )


def test_only_gaps_in_the_chosen_columns_set_a_row_aside():
    table = read("a,b,c,kind\n1,2,,y\nNA,3,1,x\n4,inf,1,x\n5,6,1,\n7,8,1,x\n")
    dataset = table.to_dataset(["a", "b"], labels="kind")
    assert dataset.points.tolist() == [[1, 2], [5, 6], [7, 8]]
    assert (dataset.source_rows.tolist(), dataset.n_set_aside) == ([0, 3, 4], 2)
    assert (dataset.true_labels.tolist(), dataset.group_names) == ([1, -1, 0], ("x", "y"))


def zipped(size):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(size))
    return content.getvalue()


REFUSALS = {
    "empty": b" \n",
    "a picture": b"\x89PNG\r\n\x1a\n\x00\x00",
    "binary": bytes(range(256)) * 9,
    "HTML or XML": b"<html><table>",
    "no numeric column": b"a,b\nx,y\n",
    "only a header in this file": b"a,b\n",
    "Line 3 has a quote that is not closed": b'a,b\n1,x\n2,"y\n3,z\n4,w\n',
    "damaged workbook": zipped(10),
    "unpacks to 3 MB": zipped(3 * 2**20),
    "past the limit of 2 MB": b"1\n" * 2**21,
    "more than 2,000 columns": b"1," * 2500 + b"1\n",
    "more than 1,000 rows": b"1,2\n" * 1001,
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusals_name_the_cause(cause, monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 2 * 2**20)
    monkeypatch.setattr(limits, "MOST_ROWS", 1000)
    with pytest.raises(TableError, match=cause):
        read(REFUSALS[cause])


PIECES = [
    *'1027.,;\t|" \n\n\n-#%ae€\r',
    "NA",
    "sep=",
    "@relation r\n@attribute a real\n@data\n",
    "Total",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=40))
def test_any_text_gives_a_usable_table_or_a_table_error(pieces):
    with suppress(TableError):
        table = read("".join(pieces))
        dataset = table.to_dataset(suggest_columns(table))
        assert len(dataset) + dataset.n_set_aside == len(table.frame)
