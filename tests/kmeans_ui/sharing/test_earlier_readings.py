"""Scenes that release 1.0 saved from tables which are read differently today."""

import json
from pathlib import Path

import numpy as np
import pytest

from kmeans_core.tables.reading import limits
from kmeans_ui.scene import Upload
from kmeans_ui.scene.changes import tables
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.sharing import files
from kmeans_ui.shell.uploads import take_scene
from tests.kmeans_ui.helpers import new_workspace

SAVED = Path(__file__).with_name("saved")


@pytest.mark.parametrize(
    ("name", "columns", "n_rows"),
    [
        ("titles", ("a", "b"), 6),
        ("count", ("column 1", "column 2"), 5),
        ("code-page", ("aðýrlýk", "yaþ"), 4),
        ("weights", ("height", "mass"), 4),
        ("workbook", ("dose mg", "effect"), 4),
    ],
)
def test_each_point_keeps_its_row_and_its_columns(name, columns, n_rows):
    content = (SAVED / f"misread-{name}-v1.json").read_bytes()
    scene, saved = files.open_saved_scene(content), json.loads(content)["data"]
    for opened in (scene, files.open_saved_scene(files.save_scene(scene))):
        dataset, frame = opened.dataset, opened.table.frame
        assert (opened.settings.columns, dataset.axis_names, len(frame)) == (
            columns,
            columns,
            n_rows,
        )
        assert dataset.points.tolist() == saved["points"]
        in_the_table = frame[list(columns)].iloc[dataset.source_rows]
        np.testing.assert_allclose(dataset.in_own_units(dataset.points), in_the_table)
        assert bool(opened.settings.label_column) == bool(saved["group_names"])
        assert Workspace(opened).runs.fresh


def test_a_scene_of_today_is_read_as_today():
    upload = Upload.read("count.txt", b"4 2\n1.5 2.5\n3.5 4.5\n5.5 1\n2 7\n")
    scene = tables.with_table(new_workspace().scene, upload)
    assert len(files.open_saved_scene(files.save_scene(scene)).table.frame) == 4


def test_a_table_past_todays_limits_leaves_the_scenes_points(monkeypatch):
    content = (SAVED / "misread-titles-v1.json").read_bytes()
    of_today = files.save_scene(files.open_saved_scene(content))
    monkeypatch.setattr(limits, "MOST_ROWS", 3)
    take_scene(workspace := new_workspace(), content)
    assert workspace.scene.dataset.points.tolist() == json.loads(content)["data"]["points"]
    assert "without its table. This table has more than 3 rows" in workspace.notice
    assert files.open_saved_scene(files.save_scene(workspace.scene)).upload is None
    take_scene(workspace, of_today)
    assert "Nothing was changed" in workspace.notice


@pytest.mark.parametrize(
    ("content", "is_read_otherwise"),
    [
        (b"a,b\n2.400,1\n650,7\n12.030,3\n700,5\n", True),
        (
            b"Store name,2021,2022\n"
            + b"".join(b"Store %d,18%d,21%d\n" % (n, n, n) for n in range(1, 9)),
            True,
        ),
        (
            b"a,b,c\nAll,7203,9315\nx,3101,4102\ny,4102,5213\nAll,5203,7315\nx,3101,4102\ny,2102,3213\n",
            True,
        ),
        (b"a,b\n2.4,1\n6.5,7\n12.03,3\n7,5\n", False),
    ],
    ids=["thousands", "separator", "totals", "plain"],
)
def test_a_scene_of_the_second_reader_keeps_its_rows_and_numbers(content, is_read_otherwise):
    then = tables.with_table(new_workspace().scene, Upload.read("t", content, True, {"reader": 2}))
    document = json.loads(files.save_scene(then))
    document["file"] |= {"reader": 2, "overrides": {}}
    opened = files.open_saved_scene(json.dumps(document | {"version": 2}).encode())
    assert opened.upload.overrides == ({"reader": 2} if is_read_otherwise else {})
    np.testing.assert_array_equal(opened.prepared.dataset.points, then.prepared.dataset.points)


def test_a_plan_without_spellings_keeps_the_gaps_that_it_had():
    content = b"a,b\n" + b"".join(b"%d,%d\n" % (n * n, n % 7) for n in range(20)) + b"450+,3\n"
    scene = tables.with_table(new_workspace().scene, Upload.read("t", content))
    document = json.loads(files.save_scene(scene))
    document["file"]["reader"] = 2
    for column in document["study"]["plan"]["columns"]:
        del column["spelling"]
    opened = files.open_saved_scene(json.dumps(document).encode())
    assert (scene.prepared.filled[-1], opened.prepared.filled[-1]) == (False, True)
