import io

import pandas as pd
import pytest

from kmeans_ui.cli import main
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
    assert set(pd.read_excel(tmp_path / "out.xlsx")["cluster"].dropna()) == {1, 2}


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
