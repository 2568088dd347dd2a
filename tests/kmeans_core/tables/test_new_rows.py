"""A model reads new rows as it read its own, unless they plainly follow another convention."""

import io
import json

import numpy as np
import pandas as pd
import pytest

from devtools import table_files as files
from kmeans_core import TableError, cluster_table, load_model, read_table
from kmeans_core.tables.model_file import write_model
from kmeans_core.tables.new_rows import fit_together
from tests.kmeans_core.made_up_tables import GROUPS, as_bytes, blobs, draw, likert

RUNGS = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
SALES = draw([9000, 29_000, 60_000], 900).astype(int)
GERMAN = "Umsatz;Besuche\n" + "".join(
    f"{sales // 1000}.{sales % 1000:03};{visits}\n"
    for sales, visits in zip(SALES, draw([10, 25, 12], 2).astype(int), strict=True)
)


def saved(result):
    return load_model(write_model(result.model))


def as_version_1(result):
    document = json.loads(write_model(result.model)) | {"version": 1}
    del document["layout"]
    for column in document["plan"]:
        del column["spelling"], column["block"], column["kind"]
    return load_model(json.dumps(document).encode())


def in_percent(frame):
    def finish(sheet):
        for [cell] in sheet.iter_rows(min_row=2, max_col=1):
            cell.number_format = "0.0%"

    return files.as_xlsx([list(frame), *frame.to_numpy().tolist()], finish)


@pytest.mark.parametrize("by_plan", [False, True])
def test_a_correction_travels_in_the_model(by_plan):
    content = GERMAN.encode()
    if by_plan:
        plan = cluster_table(content, k=3).plan.with_spelling("Umsatz", decimal=",")
        result = cluster_table(content, k=3, plan=plan)
    else:
        result = cluster_table(read_table(content, column_types={"Umsatz": ","}), k=3)
    assert result.labelled_rows().Umsatz.tolist() == SALES.tolist()
    for source in (
        content,
        read_table(content),
        pd.read_csv(io.StringIO(GERMAN), sep=";", dtype=str),
    ):
        again = saved(result).assign(source)
        assert (again.labels.tolist(), again.notes) == (result.labels.tolist(), ())
    english = saved(result).assign(b'Umsatz,Besuche\n"29,100",25\n')
    assert (english.rows.Umsatz[0], english.labels[0]) == (29_100, result.labels[50])
    assert english.notes == ("“Umsatz” was read with a decimal point, unlike before.",)
    told = saved(result).assign(b"Umsatz;Besuche\n29.100;25\n", {"decimal": "."})
    assert told.rows.Umsatz[0] == 29.1


def test_the_sheet_travels_in_the_model():
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        blobs()[::-1].to_excel(writer, sheet_name="Last year", index=False)
        blobs().to_excel(writer, sheet_name="This year", index=False)
    result = cluster_table(read_table(book.getvalue(), sheet="This year"), k=3)
    again = saved(result).assign(book.getvalue())
    assert again.labels.tolist() == result.labels.tolist()
    assert "“This year”" in again.notes[0]
    assert (
        saved(result).assign(files.as_xlsx([["width", "height"], [10, 20]])).labels
        == result.labels[50]
    )


def test_lines_and_a_footer_that_were_taken_off_stay_off_only_where_they_are():
    rows = as_bytes(blobs().assign(shop="a")[["shop", "height", "width"]])
    content = b"1,2,3\n" + rows + b"Benchmark 2024,15,15\n"
    result = cluster_table(read_table(content, skip_lines=1, footer_rows=1), k=3)
    for source in (content, content.replace(b"Benchmark 2024", b"Benchmark 2025"), rows):
        assert saved(result).assign(source).labels.tolist() == result.labels.tolist()


def test_the_code_page_travels_in_the_model():
    frame = blobs(city=np.array(["Уфа", "Тверь", "Казань"])[GROUPS])
    content = frame.to_csv(index=False).encode("koi8-r")
    result = cluster_table(read_table(content, encoding="koi8-r"), k=3, columns=["city"])
    for encoding in ("koi8-r", "utf-8"):
        assert saved(result).assign("city,n\nУфа,1\n".encode(encoding)).labels == result.labels[0]  # noqa: RUF001


@pytest.mark.parametrize("names", [["2021", "2022"], ["first half", "second half"], None])
def test_a_single_row_is_found_under_any_header(names):
    frame = blobs().round().astype(int).set_axis(names or [0, 1], axis=1)
    content = frame.to_csv(index=False, header=bool(names)).encode()
    result = cluster_table(read_table(content, header_rows=int(bool(names))), k=3)
    row = frame[50:51].to_csv(index=False, header=bool(names)).encode()
    assert saved(result).assign(row).labels.tolist() == [result.labels[50]]


def test_a_rung_that_training_never_saw_is_still_that_rung():
    frame = likert().clip(2, 5).replace(3, 2).map(lambda rung: RUNGS[rung - 1])
    result = cluster_table(as_bytes(frame), k=3)
    row = ["Strongly disagree", "Neutral", "agree strongly", "Don't know", "Maybe", *["Agree"] * 3]
    new = saved(result).assign(as_bytes(pd.DataFrame([row], columns=frame.columns)))
    values = [source.read(new.table)[0, 0] for source in result.model.encoder.sources[:5]]
    np.testing.assert_array_equal(values, [0, 1.5, 3, np.nan, np.nan])
    assert "“Maybe”" in " ".join(new.notes)


def test_dates_keep_their_order_unless_they_show_another():
    days = pd.Timestamp("2023-01-01") + pd.to_timedelta(draw([15, 170, 330], 5).astype(int), "D")
    result = cluster_table(
        as_bytes(pd.DataFrame({"day": days.strftime("%d/%m/%Y"), "n": GROUPS})), 3, columns=["day"]
    )
    model, (january, _, december) = saved(result), result.labels[::50]
    assert model.assign(b"day\n01/12/2023\n").labels.tolist() == [december]
    assert model.assign(b"day\n01/12/2023\n", {"date_order": "month-first"}).labels == january
    assert model.assign(b"day\n45261\n20230115\n").labels.tolist() == [december, january]
    american = model.assign(b"day\n01/12/2023\n01/20/2023\n")
    assert american.labels.tolist() == [january, january]
    assert "month-first" in american.notes[0]


@pytest.mark.parametrize(
    ("cell", "words"), [("", "“height” is empty"), ("tall", "“height” holds “tall”")]
)
def test_a_column_that_arrives_empty_or_unreadable_is_named(cell, words):
    model = saved(cluster_table(blobs(), k=3))
    assert words in model.assign(f"height,width\n{cell},10\n{cell},20\n".encode()).notes[0]
    with pytest.raises(TableError, match=words):
        model.assign(f"height,width,n\n{cell},,1\n".encode())


def test_another_currency_is_named():
    model = saved(
        cluster_table(as_bytes(blobs().assign(height=lambda f: f.height.map("${}".format))), k=3)
    )
    assert (
        "“height” is in €, not in $" in model.assign("height,width\n€10.5,10\n".encode()).notes[0]
    )


@pytest.mark.parametrize("fractions_first", [False, True])
def test_percent_is_the_same_in_a_workbook_a_csv_and_as_fractions(fractions_first):
    shares = pd.DataFrame({"margin": (draw([10, 30, 55], 2) / 100).round(3), "n": draw([5, 5, 5])})
    with_signs = as_bytes(shares.assign(margin=shares.margin.map("{:.1%}".format)))
    sources = [as_bytes(shares), with_signs, in_percent(shares)]
    result = cluster_table(sources[0 if fractions_first else 2], k=3)
    for source in sources:
        np.testing.assert_allclose(
            saved(result).assign(source).rows.distance, result.clustered.distances
        )


@pytest.mark.parametrize(
    "content",
    [
        in_percent(blobs() / 100),
        as_bytes(
            blobs().assign(
                height=[f"{n // 1000}.{n % 1000:03}" if n > 999 else n for n in SALES // 20]
            )
        ),
    ],
    ids=["percent", "thousands"],
)
def test_a_model_of_version_1_reads_cells_as_that_version_did(content):
    result = cluster_table(read_table(content, reader=2), k=3)
    assert result.prepared.table.frame.height.min() < 2
    model = as_version_1(result)
    assert json.loads(write_model(model))["version"] == 1
    for source in (content, read_table(content)):
        np.testing.assert_allclose(model.assign(source).rows.distance, result.clustered.distances)


def test_names_of_groups_above_the_header_hide_no_column():
    result = cluster_table(blobs(n=GROUPS), k=3)
    again = result.assign(b"Size,,Count\n" + as_bytes(blobs(n=GROUPS)))
    assert again.labels.tolist() == result.labels.tolist()


def value_read(cells, row, neighbour="7"):
    """What a model of these `cells` makes of one more."""
    frame = pd.DataFrame({"value": cells, "other": np.arange(len(cells)) % 5 * 1.5})
    result = cluster_table(as_bytes(frame), k=2, columns=list(frame))
    model = saved(result)
    table, encoder = fit_together(
        read_table(f'value,other\n"{row}",{neighbour}\n'.encode()), model.encoder, model.layout
    )
    return encoder.sources[1].read(table)[0].tolist()


@pytest.mark.parametrize(
    ("cells", "row", "neighbour", "expected"),
    [
        ([f"{n}.25" for n in range(200, 5000, 99)], "2.125", "1.5", 2.125),
        ([f"{n:,}" for n in range(20, 5000, 99)], "25,000", "7", 25_000),
        ([f"{n / 100}" for n in range(5, 60)], "1%", "7", 0.01),
        (list(range(9000, 60_000, 997)), "12K", "7", 12_000),
        (
            [f"5. {month} 1970" for month in ["leden", "srpen", "listopad"] * 3],
            "1. listopad 1970",
            "7",
            304,
        ),
    ],
)
def test_an_unusual_row_is_still_read_by_the_model(cells, row, neighbour, expected):
    assert value_read(cells, row, neighbour) == [expected]


@pytest.mark.parametrize("answers", [["None", "Mild", "Severe"], ["NA", "EU", "APAC"]])
def test_an_answer_that_spells_a_gap_among_numbers_is_an_answer_in_a_single_row(answers):
    result = cluster_table(as_bytes(blobs(zone=np.array(answers)[GROUPS])), 3, columns=["zone"])
    new = saved(result).assign(f"zone,n\n{answers[0]},1\n".encode())
    assert (new.labels.tolist(), new.notes) == ([result.labels[0]], ())
