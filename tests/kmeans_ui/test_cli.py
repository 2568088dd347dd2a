import io
import json
import shlex
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from packaging.version import Version

import kmeans_core
from devtools.databases import connect, run_on
from devtools.server import ROOT
from devtools.table_files import zipped
from kmeans_core import cluster_table
from kmeans_core.tables.export import workbooks
from kmeans_ui.cli import main, plain
from tests.kmeans_core.made_up_tables import SPANISH, as_bytes, as_people_write, blobs, purchases
from tests.kmeans_ui.helpers import SHOP


@pytest.fixture
def shop(tmp_path):
    (path := tmp_path / "shop.csv").write_bytes(SHOP)
    return str(path)


def test_the_table_goes_to_standard_output_and_the_notes_to_standard_error(shop, capsys):
    main(["cluster", shop, "--scale", "standard"])
    out, err = capsys.readouterr()
    rows = pd.read_csv(io.StringIO(out), dtype={"id": str})
    assert (len(rows), rows["id"][0]) == (90, "0000")
    assert rows["cluster"].isna().tolist().index(True) == 4
    assert pd.crosstab(rows["kind"], rows["cluster"]).gt(0).sum().tolist() == [1, 1, 1]
    assert "Chose k = 3" in err
    assert "1 row set aside for a gap in the chosen columns: row 5." in err


def test_columns_k_and_an_output_file(shop, tmp_path, capsys):
    main(["cluster", shop, "-k", "2", "--columns", "age,spend", "-o", str(tmp_path / "out.xlsx")])
    out, err = capsys.readouterr()
    assert out == ""
    assert "“spend” holds" in err
    assert set(pd.read_excel(tmp_path / "out.xlsx", engine="openpyxl")["cluster"].dropna()) == {
        1,
        2,
    }


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--columns", "age,weight"], "“weight” is not in the table"),
        (["--columns", "kind"], "“kind” holds no numbers"),
        (["-k", "0"], "must be 1 to 100"),
        (["-k", "95"], "only 89 different points"),
        (["--scale", "big"], "invalid choice"),
        (["--seed", "-1", "-k", "2"], "at least 0"),
        (["--encoding", "nonsense"], "cannot be read as"),
        (["--report", "report.html"], "need --auto"),
        (["--auto", "--columns", "weight"], "“weight” is not in the table"),
        (["--auto", "-o", "same", "--save-model", "same"], "the same name"),
        (["-k", "2", "-o", "no/such/folder.csv"], "No such file"),
    ],
)
def test_bad_input_gets_one_line_and_a_failing_exit(shop, words, cause, capsys):
    with pytest.raises(SystemExit) as stopped:
        main(["cluster", shop, *words])
    out, err = capsys.readouterr()
    assert (stopped.value.code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_name_with_a_comma_and_no_overwriting_of_the_input(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("Weight, kg;h\n1;2\n3;5\n")
    main(["cluster", str(path), "-k", "1", "--separator", ";", "--columns", "Weight, kg,h"])
    assert "on Weight, kg, h," in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main(["cluster", str(path), "-o", str(path)])
    assert "overwrite" in capsys.readouterr().err


def test_a_log_goes_to_a_workbook_a_model_and_sql(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    purchases().to_csv("log.csv", index=False)
    main(["cluster", "log.csv", "--auto", "-k", "2"])
    assert "To make one row for each, add --per customer_id" in capsys.readouterr().err
    flags = "--per customer_id -k 3 --save-model m.json -o out.xlsx --outcome region"
    main(["cluster", "log.csv", "--auto", *flags.split(), "--total", "number of entries"])
    sheets = pd.read_excel("out.xlsx", sheet_name=None, engine="openpyxl")
    assert sheets["sizes"]["total number of entries"].sum() == len(purchases())
    assert "rate of region: north" in sheets["sizes"] or "rate of region: south" in sheets["sizes"]
    rows = sheets["clusters"].sort_values("customer_id")
    main(["sql", "m.json", "--dialect", "sqlite", "--table", "log"])
    with connect("sqlite") as database:
        found = run_on(database, "log", purchases(), capsys.readouterr().out)
    assert found["cluster_name"].tolist() == rows["cluster_name"].tolist()
    for words, cause in [
        ("cluster log.csv --per customer_id", "--per needs --auto"),
        ("cluster log.csv --auto --weights region", "cannot weight the rows"),
        ("sql log.csv --table t", "not a saved model"),
    ]:
        with pytest.raises(SystemExit):
            main(words.split())
        assert cause in capsys.readouterr().err


def test_auto_saves_a_model_that_assign_uses(shop, tmp_path, capsys):
    model, report = str(tmp_path / "model.json"), tmp_path / "report.html"
    main(["cluster", shop, "--auto", "--save-model", model, "--report", str(report)])
    out, err = capsys.readouterr()
    rows = pd.read_csv(io.StringIO(out))
    assert rows["cluster"].tolist() == (cluster_table(shop).labels + 1).tolist()
    assert "3 separate groups" in err
    assert "shop.csv: 3 separate groups" in report.read_text(encoding="utf-8")
    main(["assign", model, shop])
    out, err = capsys.readouterr()
    columns = ["cluster", "cluster_name", "distance"]
    assert pd.read_csv(io.StringIO(out))[columns].equals(rows[columns])
    assert "Labelled 90 rows" in err

    (other := tmp_path / "other.csv").write_bytes(as_bytes(blobs()))
    for words, cause in [
        ([model, str(other)], "needs “age”, “spend”, “visits”"),
        ([shop, shop], "not a saved model"),
        ([model, shop, "-o", model], "overwrite"),
    ]:
        with pytest.raises(SystemExit):
            main(["assign", *words])
        assert cause in capsys.readouterr().err


@pytest.mark.parametrize(
    ("units", "note"),
    [
        ([1, 1], "all rows are in one cluster. --auto"),
        ([90, 90, 1], "“v0” and “v1” hold over 99%"),
        ([1] * 31, "Only the first 30 columns are taken. --auto"),
    ],
)
def test_the_plain_defaults_say_where_auto_would_do_better(units, note, tmp_path, capsys):
    noise = np.random.default_rng(2).normal(size=(100, len(units))) * units
    (path := tmp_path / "noise.csv").write_bytes(as_bytes(pd.DataFrame(noise).add_prefix("v")))
    main(["cluster", str(path)])
    assert note in capsys.readouterr().err


def test_a_file_of_an_archive_gives_a_csv_that_excel_can_read(tmp_path):
    (path := tmp_path / "two.zip").write_bytes(zipped({"a.csv": SHOP, "b.csv": "größe\n1\n2\n"}))
    main(["cluster", str(path), "--member", "b.csv", "-k", "1", "-o", str(tmp_path / "out.csv")])
    assert (tmp_path / "out.csv").read_bytes().decode().startswith("\ufeffgröße,cluster")


def test_a_workbook_past_excels_limits_is_not_written(shop, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(workbooks, "EXCEL_ROWS", 90)
    with pytest.raises(SystemExit):
        main(["cluster", shop, "-o", str(tmp_path / "out.xlsx")])
    assert "Excel holds 89 rows below a header, and this has 90" in capsys.readouterr().err
    assert not (tmp_path / "out.xlsx").exists()


def test_running_out_of_memory_gets_one_line(shop, monkeypatch, capsys):
    monkeypatch.setattr(plain, "cluster_dataset", lambda *_: np.empty(2**58))
    with pytest.raises(SystemExit):
        main(["cluster", shop, "-k", "2"])
    assert capsys.readouterr().err.startswith("kmeans-playground: There is not enough memory")


def test_version_is_printed_and_is_past_the_first_release(capsys):
    main(["--version"])
    name, number = capsys.readouterr().out.split()
    assert (name, number) == ("kmeans-playground", kmeans_core.__version__)
    assert Version(number) > Version("1.0.0")


def test_without_numba_a_large_table_gets_one_plain_note():
    code = "import sys; sys.modules['numba'] = None; from kmeans_ui.cli import main; main()"
    table = "a,b\n" + "".join(f"{i % 7},{i % 2 * 50}\n" for i in range(6000))
    command = [sys.executable, "-c", code, "cluster", "-", "-k", "2"]
    done = subprocess.run(
        command, cwd=ROOT, input=table, capture_output=True, text=True, check=True
    )
    assert done.stderr.startswith("Numba cannot be used")
    assert done.stderr.count("cannot be used") == 1
    assert len(done.stdout.splitlines()) == 6001


def test_each_doubt_prints_a_flag_that_settles_it(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_bytes(as_people_write())
    command = ["cluster", str(path), "--auto", "--save-model", str(tmp_path / "m.json")]
    main(command)
    lines = [line for line in capsys.readouterr().err.splitlines() if "instead, add" in line]
    flags = [word for line in lines for word in shlex.split(line.partition("add ")[2])]
    assert flags[1::3] == ["sales", "price", "rooms", "billed"]
    main([*command, *flags, "--order", "Q5", ",".join(SPANISH), "--columns", "sales,Q4"])
    out, err = capsys.readouterr()
    assert "ambiguous" not in err
    assert pd.read_csv(io.StringIO(out)).sales.min() > 1000
    assert json.loads((tmp_path / "m.json").read_text())["plan"][0]["answers"]["poco"] == 2


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--spelling", "rooms", "colour=red"], "PART is one of"),
        (["--spelling", "rooms", "gap_codes=nine"], "must be numbers"),
        (["--spelling", "start", "clock=dial"], "clock must be one of"),
        (["--spelling", "nothing", "unit=kg"], "“nothing” is not in the table"),
        (["--order", "Q4", "Poco,Mucho"], "no answer “Mucho”"),
    ],
)
def test_a_wrong_spelling_is_named(flags, cause, tmp_path, capsys):
    (path := tmp_path / "t.csv").write_bytes(as_people_write())
    with pytest.raises(SystemExit):
        main(["cluster", str(path), "--auto", *flags])
    assert cause in capsys.readouterr().err
