import pytest

from kmeans_ui.cli.folders import write_folder


def contents(folder):
    found = (path for path in folder.rglob("*") if not path.name.startswith(".kmeans"))
    return {str(path.relative_to(folder)): path.is_file() and path.read_text() for path in found}


def test_writing_again_replaces_its_own_files_and_leaves_all_others(tmp_path):
    write_folder(tmp_path, {"index.html": b"1", "old/deep/a": b"1", "shared/b": b"1"}, "site")
    write_folder(tmp_path, {"sheets.html": b"sheet"}, "exercises")
    (tmp_path / "shared" / "mine").write_text("mine")
    write_folder(tmp_path, {"index.html": b"2"}, "site")
    kept = {"shared": False, "shared/mine": "mine", "sheets.html": "sheet"}
    assert contents(tmp_path) == {"index.html": "2", **kept}


def test_a_strangers_file_in_the_way_stops_it_before_any_change(tmp_path):
    (tmp_path / "index.html").write_text("my course")
    with pytest.raises(ValueError, match=r"index\.html is there already"):
        write_folder(tmp_path, {"a/b": b"new", "index.html": b"new"}, "site")
    assert contents(tmp_path) == {"index.html": "my course"}


def test_an_edited_list_removes_nothing_outside_the_folder(tmp_path):
    (tmp_path / "outside").write_text("mine")
    write_folder(tmp_path / "site", {"a": b"1"}, "site")
    (tmp_path / "site" / ".kmeans-site-files").write_text(f"a\n../outside\n{tmp_path}/outside\n\n")
    write_folder(tmp_path / "site", {"a": b"2"}, "site")
    assert contents(tmp_path) == {"outside": "mine", "site": False, "site/a": "2"}
