import html
import json
import re
from itertools import islice

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from kmeans_ui.cli import main
from kmeans_ui.scene import Scene
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.scene.typed.exercises import exercises
from kmeans_ui.scene.typed.points import typed_scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import files, links
from kmeans_ui.stage.payload import describe_workspace

OPENING = Scene.of(Settings())


def by_hand(points, centers):
    """Each assignment of a student who rounds every figure to one decimal."""
    assignments = []
    while len(assignments) < 2 or assignments[-1] != assignments[-2]:
        distances = cdist(points, centers).round(1)
        assert (np.diff(np.sort(distances))[:, 0] > 0).all(), "a tie"
        labels = distances.argmin(axis=1)
        assert np.bincount(labels, minlength=len(centers)).min() > 0, "an empty cluster"
        centers = [points[labels == j].mean(axis=0).round(1) for j in range(len(centers))]
        assignments.append(labels.tolist())
    return assignments


@pytest.mark.parametrize("k", [2, 3])
def test_sixty_are_all_different_and_come_out_alike_by_hand(k):
    shapes = set()
    for typed in islice(exercises(seed=k, k=k), 60):
        scene = typed_scene(OPENING, *typed)
        points, run = scene.dataset.points, compute_runs(scene).fresh
        assert set(points.flat) <= set(range(1, 10))
        assert (len(np.unique(points, axis=0)), run.n_iter, scene.settings.k) == (8, 3, k)
        assert by_hand(points, scene.start) == [step.labels.tolist() for step in run[1::2]]
        shapes.add(tuple(np.sort(pdist(points)).round(9)))
    assert len(shapes) == 60


def test_the_command_writes_sheets_without_answers_and_keys_that_match(tmp_path, capsys):
    main(["exercises", str(tmp_path), "-n", "12", "--seed", "5", "--site", "https://a.test/k/"])
    assert "Wrote 12 exercises" in capsys.readouterr().err
    sheet, key = ((tmp_path / kind / "07.html").read_text() for kind in ("sheets", "keys"))
    assert "WCSS" not in sheet
    assert "Exercise 7 of set 5" in sheet
    assert "Exercise 7 of set 5" in key
    scene = links.open_token(html.unescape(re.search(r'a\.test/k/\?scene=(.*?)"', sheet)[1]))
    assert scene.holds_back
    given = "".join(f"<td>{x:.0f}</td>" for x in scene.dataset.points[:, 0])
    assert given in sheet
    assert given in key
    end = compute_runs(scene).fresh[-1]
    members = ", ".join(np.array(scene.dataset.point_names)[end.labels == 1])
    x, y = end.centers[1]
    assert f"Cluster 2: {members}</strong>, with c2 = ({x:.4g}, {y:.4g})" in key

    # A latecomer's sheet can be added, and a smaller class leaves no stale ones.
    main(["exercises", str(tmp_path), "-n", "7", "--seed", "5"])
    assert (tmp_path / "keys" / "7.html").read_text() == key
    assert len(list((tmp_path / "sheets").iterdir())) == 7
    assert (tmp_path / "sheets.html").read_text().count("<article") == 7


@pytest.mark.parametrize(
    ("flags", "reason"),
    [(["-n", "0"], "1 to 1,000"), (["--seed", "x"], "0 to 999,999"), (["--site", "k"], "https")],
)
def test_a_bad_flag_gets_one_line(tmp_path, capsys, flags, reason):
    with pytest.raises(SystemExit, match="2"):
        main(["exercises", str(tmp_path), *flags])
    assert reason in capsys.readouterr().err


def test_holding_back_is_saved_as_a_new_version_and_ends_with_the_exercise():
    plain = typed_scene(OPENING, *next(exercises(0)))
    held = plain.with_start(plain.start, "there", step=3).held_back()
    assert [json.loads(files.save_scene(each))["version"] for each in (plain, held)] == [1, 7]
    opened = files.open_saved_scene(files.save_scene(held))
    assert (opened.holds_back, opened.step) == (True, 0)
    assert opened.with_settings(k=3).holds_back
    assert not opened.with_settings(source="blobs").holds_back
    workspace = Workspace(opened)
    assert not describe_workspace(workspace, "replay")["scene"]["holdsBack"]
    at = {"revision": opened.revision, "step": 5, "resumed": False}
    workspace.receive("c", [{"number": 1, "at": at, "edit": {"kind": "add", "points": [0, 0]}}])
    assert not workspace.scene.holds_back


def test_a_seed_keeps_its_exercises_so_that_old_sheets_match_new_keys():
    points, centroids = next(exercises(0))
    assert points.split("\n")[::7] == ["A(3, 4)", "H(6, 6)"]
    assert centroids == "C, D"
