import numpy as np
import pytest

from kmeans_core.common.checkpoints import watched_by
from kmeans_ui.scene.workspace import CHANGE_WAS_ENDED, MAX_UNDO
from kmeans_ui.settings import BY_HAND
from tests.kmeans_ui.helpers import new_workspace, send


def test_the_first_scene_has_steps_worth_watching_and_ends_well():
    run = new_workspace().runs.fresh
    assert run.n_iter >= 6
    assert run[-1].sizes.min() >= 70


def test_resent_edits_apply_once_and_in_order():
    workspace = new_workspace(source="empty")
    at = {"revision": workspace.scene.revision, "step": 0, "resumed": False}
    edits = [
        {"number": n, "at": at, "edit": {"kind": "add", "points": [n, 0]}} for n in range(1, 6)
    ]
    for delivery in (edits[:2], edits[:2], edits[1:4], edits, edits[:1]):
        workspace.receive("tab", delivery)
    assert workspace.scene.dataset.points[:, 0].tolist() == [1, 2, 3, 4, 5]


def test_an_edit_at_the_start_leaves_the_centroids_in_place():
    workspace = new_workspace(init="k-means++")
    start = workspace.runs.start
    send(workspace, "add", points=[50, 50])
    np.testing.assert_array_equal(workspace.runs.start, start)
    assert workspace.runs.resumed is None


def test_an_edit_in_mid_run_carries_on_and_keeps_the_start_for_reset():
    workspace = new_workspace()
    before = workspace.runs.fresh
    send(workspace, "add", step=4, points=[0, 0])
    np.testing.assert_array_equal(workspace.runs.resumed[0].centers, before[4].centers)
    np.testing.assert_array_equal(workspace.runs.fresh[0].centers, before[0].centers)
    assert len(workspace.runs.resumed[1].labels) == 301
    send(workspace, "add", step=0, resumed=False, points=[1, 1])
    assert workspace.runs.resumed is None


def test_undo_returns_to_the_step_at_which_the_edit_was_made():
    workspace = new_workspace()
    send(workspace, "clear", step=5)
    assert len(workspace.scene.dataset) == 0
    send(workspace, "undo")
    assert (len(workspace.scene.dataset), workspace.scene.step) == (300, 5)
    send(workspace, "redo")
    assert len(workspace.scene.dataset) == 0


def test_a_drawing_replaced_by_other_data_can_be_had_back():
    workspace = new_workspace(source="empty")
    send(workspace, "add", points=[1, 2])
    workspace.set(source="moons")
    send(workspace, "undo")
    assert workspace.scene.dataset.points.tolist() == [[1, 2]]


def test_erasing_nothing_is_no_step_of_the_history():
    workspace = new_workspace()
    send(workspace, "erase", step=3, spots=[99, 99], radii=[1, 1])
    assert workspace.past == []


def test_the_history_is_bounded():
    workspace = new_workspace(n_points=5)
    for _ in range(MAX_UNDO + 5):
        send(workspace, "new-start")
    assert len(workspace.past) == MAX_UNDO


def test_placing_and_removing_centroids_changes_k():
    workspace = new_workspace()
    send(workspace, "centers", centers=[*workspace.runs.start.ravel(), 1, 1])
    assert workspace.scene.settings.k == 5
    send(workspace, "centers", centers=[0, 0, 1, 1])
    assert workspace.runs.start.tolist() == [[0, 0], [1, 1]]
    assert workspace.scene.settings.k == 2


def test_by_hand_asks_for_each_centroid_in_turn():
    workspace = new_workspace(init=BY_HAND, k=2)
    assert "centroid 1 of 2" in workspace.runs.problem
    send(workspace, "centers", centers=[0, 0])
    assert "centroid 2 of 2" in workspace.runs.problem
    send(workspace, "centers", centers=[0, 0, 1, 1])
    assert workspace.runs.fresh[0].centers.tolist() == [[0, 0], [1, 1]]


@pytest.mark.parametrize(
    ("points", "advice"),
    [
        ([], "no points yet. Click the plot"),
        ([1, 1], "only 1 point, too few for 4 clusters. Add points, or lower k to 1."),
        ([1, 1] * 9, "All 9 points are in the same place"),
        ([1, 1, 2, 2] * 3, "only 2 different places"),
    ],
)
def test_too_few_points_get_advice_and_stay(points, advice):
    workspace = new_workspace(source="empty")
    if points:
        send(workspace, "add", points=points)
    assert advice in workspace.runs.problem
    assert workspace.scene.dataset.points.ravel().tolist() == points


def test_a_broken_edit_is_acknowledged_and_changes_nothing():
    workspace = new_workspace()
    send(workspace, "add", points=[None, 1])
    assert workspace.acknowledged == ("tab", 1)
    assert len(workspace.scene.dataset) == 300
    assert "left out" in workspace.notice


def drawing():
    workspace = new_workspace(source="moons")
    send(workspace, "add", points=[9, 9])
    return workspace


def test_settings_chosen_before_the_tabs_copy_arrives_apply_to_it():
    workspace = new_workspace()
    # The first is only what the browser still showed. Taken as a change, it would undo the edit.
    workspace.set(source="moons")
    workspace.set(k=7)
    at = {"revision": "gone", "step": 0, "resumed": False}
    unsaved = [{"number": 5, "at": at, "edit": {"kind": "add", "points": [8, 8]}}]
    workspace.restore(drawing, "tab", unsaved)
    workspace.receive("tab", unsaved)
    assert (len(workspace.scene.dataset), workspace.scene.settings.k) == (302, 7)


def test_a_scene_opened_before_the_tabs_copy_arrives_stays_with_the_copy_behind_undo():
    workspace = new_workspace()
    workspace.change(lambda scene: scene.with_settings(n_points=50))
    workspace.restore(drawing)
    assert len(workspace.scene.dataset) == 50
    send(workspace, "undo")
    assert len(workspace.scene.dataset) == 301


class Left(BaseException):
    pass


def leave(*_):
    raise Left


def test_a_change_that_is_ended_midway_says_so():
    workspace = new_workspace()
    before = workspace.scene
    with pytest.raises(Left):
        workspace.change(leave)
    assert (workspace.scene, workspace.past, workspace.notice) == (before, [], CHANGE_WAS_ENDED)


def test_an_edit_whose_run_is_ended_is_taken_when_it_comes_again():
    workspace = new_workspace()
    at = {"revision": workspace.scene.revision, "step": 0, "resumed": False}
    edits = [{"number": 1, "at": at, "edit": {"kind": "add", "points": [1, 2]}}]
    with watched_by(leave), pytest.raises(Left):
        workspace.receive("tab", edits)
    workspace.receive("tab", edits)
    assert len(workspace.scene.dataset) == 301
