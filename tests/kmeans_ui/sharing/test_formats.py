import base64
import json
import zlib
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from devtools.greedy_files import empty_lists, link_with_a_file
from kmeans_ui.scene import Upload
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.sharing import files, links
from kmeans_ui.sharing.document import FORMAT
from kmeans_ui.sharing.spare_copy import open_copy, write_copy
from kmeans_ui.sharing.values import SceneError
from kmeans_ui.stage.payload import describe_workspace
from kmeans_ui.stage.wire_format import pack
from tests.kmeans_core.strategies import damaged
from tests.kmeans_ui.helpers import SHOP, new_workspace, send

SAVED = Path(__file__).with_name("saved")


def edited_blobs():
    workspace = new_workspace(n_points=5000, k=3, init="distance", seed=9, tol=0.001)
    origin = workspace.scene.dataset.points[3].tolist()
    send(workspace, "centers", centers=[0, 0, 1, 1, 2, 2])
    send(workspace, "move", origin=origin, target=[9, 9])
    send(workspace, "erase", spots=[2.6, -2.1], radii=[0.3, 0.3])
    send(workspace, "add", step=3, points=[0.1, 0.2, 1 / 3, 7])
    send(workspace, "share", step=2, resumed=True)
    return workspace


def drawing(count=300):
    workspace = new_workspace(source="empty")
    send(workspace, "add", points=np.random.default_rng(0).normal(size=2 * count).tolist())
    return workspace


def edited_table():
    workspace = new_workspace()
    upload = Upload.read("shop.csv", SHOP, overrides={"footer_rows": 60})
    workspace.change(lambda scene: scene.with_upload(upload, 2))
    workspace.set(scaling="standard", label_column="kind", k=3)
    send(workspace, "add", step=2, points=[0.5, 0.5])
    return workspace


def assert_same_run(opened, workspace):
    scene, runs = workspace.scene, Workspace(opened).runs
    np.testing.assert_array_equal(opened.dataset.points, scene.dataset.points)
    np.testing.assert_array_equal(opened.dataset.true_labels, scene.dataset.true_labels)
    assert (opened.step, opened.dataset.plane.names) == (scene.step, scene.dataset.plane.names)
    for ours, theirs in zip(
        [*runs.fresh, *runs.current], [*workspace.runs.fresh, *workspace.runs.current], strict=True
    ):
        np.testing.assert_array_equal(ours.centers, theirs.centers)


@pytest.mark.parametrize("make", [new_workspace, edited_blobs, drawing, edited_table])
def test_a_link_a_file_and_the_tabs_copy_each_bring_the_run_back(make):
    workspace = make()
    assert_same_run(links.open_token(links.link_token(workspace.scene)), workspace)
    whole = [
        files.open_saved_scene(files.save_scene(workspace.scene)),
        open_copy(write_copy(workspace.scene, workspace.shelf)).scene,
    ]
    for opened in whole:
        assert_same_run(opened, workspace)
        assert opened.settings == workspace.scene.settings
        assert opened.table is None or opened.table.frame.equals(workspace.scene.table.frame)


def test_a_large_scene_file_keeps_every_bit():
    workspace = new_workspace(n_points=30_000, max_iter=2)
    assert_same_run(files.open_saved_scene(files.save_scene(workspace.scene)), workspace)


def test_a_large_drawing_does_not_fit_in_a_link():
    assert links.link_token(drawing(1000).scene) is None


def test_a_table_left_behind_is_not_in_the_link():
    workspace = edited_table()
    workspace.set(source="moons")
    content = zlib.decompress(base64.urlsafe_b64decode(links.link_token(workspace.scene) + "=="))
    assert not any(word in content for word in (b"spend", b"kind", b"shop"))


def test_column_names_that_come_without_a_file_are_dropped():
    document = json.loads(files.save_scene(new_workspace().scene))
    document["settings"] |= {"columns": ["age"], "label_column": "kind"}
    opened = files.open_saved_scene(json.dumps(document).encode())
    assert (opened.settings.columns, opened.settings.label_column) == ((), None)


def test_the_version_1_examples_still_open():
    from_file = files.open_saved_scene((SAVED / "scene-v1.json").read_bytes())
    assert (from_file.settings.columns, from_file.settings.scaling) == (
        ("age", "spend"),
        "standard",
    )
    assert (from_file.table.frame.shape, from_file.dataset.set_aside.tolist()) == ((30, 5), [4])
    assert from_file.dataset.points[-1].tolist() == [0.5, 0.5]
    assert sorted(Workspace(from_file).runs.resumed[-1].sizes) == [10, 10, 10]
    from_link = links.open_token((SAVED / "link-v1.txt").read_text().strip())
    assert (from_link.step, from_link.start.tolist()) == (2, [[0, 0], [1, 1], [2, 2]])
    assert Workspace(from_link).runs.resumed[2].inertia == pytest.approx(20244.221)


def saved(**changes):
    return json.dumps(json.loads((SAVED / "scene-v1.json").read_text()) | changes).encode()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"version": 8}, "a newer release"),
        ({"format": "other"}, "not a scene"),
        ({"settings": {"k": 101}}, "Clusters"),
        ({"settings": {"n_points": 10**9}}, "Points"),
        ({"start": [[1, 2]]}, "a centroid"),
        ({"data": {"axis_names": ["a"], "points": [[float("nan")]]}}, "the points"),
    ],
)
def test_a_bad_file_is_named_and_changes_nothing(changes, cause):
    workspace = drawing()
    before = workspace.scene
    workspace.change(lambda _: files.open_saved_scene(saved(**changes)))
    assert workspace.scene is before
    assert cause in workspace.notice


def test_oversized_and_cut_short(monkeypatch):
    bomb = base64.urlsafe_b64encode(zlib.compress(bytes(30_000_000))).decode()
    cut = links.link_token(drawing().scene)[:-9]
    for token, cause in [(bomb, "longer than"), (cut, "cut short|damaged"), ("é%", "damaged")]:
        with pytest.raises(SceneError, match=cause):
            links.open_token(token)
    with pytest.raises(SceneError, match="unpacks to too much"):
        open_copy(bomb)
    monkeypatch.setattr(files, "MOST_BYTES", 100)
    with pytest.raises(SceneError, match="larger than"):
        files.open_saved_scene(saved())


def test_what_would_unpack_to_too_much_is_not_unpacked():
    with pytest.raises(SceneError, match="carries a file"):
        links.open_token(link_with_a_file())
    with pytest.raises(SceneError, match="more than 1,000,000 values"):
        files.open_saved_scene(empty_lists(FORMAT, 3))


def test_records_that_mention_the_format_are_no_scene():
    assert not files.is_saved_scene(b'{"topic": "kmeans-playground-scene", "x": 1}')
    assert files.is_saved_scene(json.dumps(json.loads(saved()), indent=2).encode())


def test_running_out_of_memory_changes_nothing():
    workspace = drawing()
    before = workspace.scene
    workspace.change(lambda _: np.empty(2**58))
    assert workspace.scene is before
    assert "not enough memory" in workspace.notice


@settings(max_examples=150)
@given(st.sampled_from(["scene-v1.json", "scene-v2.json", "link", "inside a link"]), st.data())
def test_altered_bytes_are_refused_or_give_a_scene_that_plays(kind, data):
    token = (SAVED / "link-v1.txt").read_text().strip()
    with suppress(SceneError):
        if kind == "link":
            opened = links.open_token(data.draw(damaged(token.encode())).decode(errors="replace"))
        elif kind == "inside a link":
            inside = data.draw(damaged(zlib.decompress(base64.urlsafe_b64decode(token + "=="))))
            opened = links.open_token(base64.urlsafe_b64encode(zlib.compress(inside)).decode())
        else:
            opened = files.open_saved_scene(data.draw(damaged((SAVED / kind).read_bytes())))
        assert pack(describe_workspace(Workspace(opened), "playground"))


def places(node):
    for key in node if isinstance(node, dict) else range(min(len(node), 2)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@settings(max_examples=400)
@given(
    st.booleans(),
    st.integers(0, 200),
    st.sampled_from([None, -1, 0, 1, 99, 1e308, 0.5, True, "", "x", [], [[]], [1], {}]),
)
def test_any_damage_is_refused_or_gives_a_scene_that_plays(from_link, place, value):
    link = zlib.decompress(
        base64.urlsafe_b64decode((SAVED / "link-v1.txt").read_text().strip() + "==")
    )
    document = json.loads(link if from_link else saved())
    spots = list(places(document))
    node, key = spots[place % len(spots)]
    node[key] = value
    with suppress(SceneError):
        opened = files.open_saved_scene(json.dumps(document).encode())
        assert pack(describe_workspace(Workspace(opened), "playground"))
        assert files.open_saved_scene(files.save_scene(opened)).settings == opened.settings
