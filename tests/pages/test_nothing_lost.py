"""Names, plans and drawings outlive other data, a reload and a restart."""

from functools import partial

import numpy as np
import pytest

from kmeans_ui.scene.shelf import Shelf
from kmeans_ui.scene.typed.points import typed_scene
from kmeans_ui.sharing import files, spare_copy
from kmeans_ui.sharing.spare_copy import open_copy, write_copy
from tests.kmeans_ui.helpers import SHOP, new_workspace, open_app, rerun, send, upload, widget
from tests.pages.pages import go_to, k_on, text_of
from tests.released.test_released import HERE as RELEASED

OTHER = b"a,b\n1,2\n3,4\n5,9\n8,1\n"


def names_on(app):
    return [box.value for box in app.text_area if box.label.startswith("Name of cluster")]


def named(app):
    rerun(widget(go_to(app, "data").text_area, "Name of cluster 1").set_value("Mine"))
    return app.session_state["workspace"]


def studied_table():
    app = upload(go_to(open_app(), "data"), SHOP)
    rerun(widget(app.multiselect, "Columns to cluster").set_value(["spend", "visits"]))
    rerun(widget(app.number_input, "Clusters (k)").set_value(2))
    return app, named(app)


def test_a_tables_plan_k_and_names_come_back_from_the_menu_and_with_its_file():
    app, workspace = studied_table()
    study = workspace.scene.study
    rerun(widget(go_to(app, "home").selectbox, "Data").select("moons"))
    assert "Mine" not in names_on(go_to(app, "data"))
    rerun(widget(go_to(app, "home").selectbox, "Data").select("file"))
    assert workspace.scene.study == study
    assert "Mine" not in names_on(upload(go_to(app, "data"), OTHER))
    assert names_on(upload(app, SHOP))[0] == "Mine"
    assert (workspace.scene.study, workspace.scene.settings.k) == (study, 2)


@pytest.mark.parametrize("is_drawn", [False, True])
def test_a_name_stays_through_small_changes_to_its_cluster(is_drawn):
    app = open_app()
    workspace = app.session_state["workspace"]
    if is_drawn:
        points = workspace.scene.dataset.points
        send(workspace, "clear")
        send(workspace, "add", points=points.ravel().tolist())
    named(app)
    for change in (
        lambda: send(
            workspace, "erase", spots=workspace.scene.dataset.points[0].tolist(), radii=[0.3, 0.3]
        ),
        lambda: send(workspace, "add", points=[0, 0]),
        lambda: workspace.set(scaling="standard"),
        lambda: workspace.change(lambda scene: files.open_saved_scene(files.save_scene(scene))),
    ):
        change()
        assert names_on(rerun(app)).count("Mine") == 1


def test_names_of_generated_points_survive_other_shapes_and_more_noise():
    app = open_app()
    workspace = named(app)
    for settings, count in [
        ({"source": "moons"}, 0),
        ({"source": "blobs"}, 1),
        ({"noise": 1.1}, 1),
    ]:
        workspace.set(**settings)
        assert names_on(rerun(app)).count("Mine") == count


def test_the_names_in_a_released_scene_are_on_the_page():
    app = upload(go_to(open_app(), "data"), (RELEASED / "scenes" / "plan.json").read_bytes())
    assert names_on(app)[:2] == ["Régulars", "Big spenders"]


def test_data_has_undo_and_an_upload_that_replaces_work_offers_it():
    app = go_to(open_app(), "data")
    workspace = app.session_state["workspace"]
    assert widget(app.button, "Undo").disabled
    assert "taken the place" not in text_of(upload(app, OTHER))
    rerun(widget(app.button, "Undo").click())
    send(workspace, "add", points=[9, 9])
    assert "taken the place of your drawing" in text_of(upload(app, SHOP))
    rerun(widget(app.button, "Undo that").click())
    assert (len(workspace.scene.dataset), "taken the place" in text_of(app)) == (301, False)
    assert "table.csv" in rerun(widget(app.button, "Redo").click()).header[0].value.replace(
        "\\", ""
    )


def restarted(workspace):
    app = open_app()
    copy = write_copy(workspace.scene, workspace.shelf)
    app.session_state["workspace"].restore(lambda: open_copy(copy))
    return rerun(app)


def test_after_a_restart_every_page_asks_for_a_large_table_and_all_comes_back(monkeypatch):
    monkeypatch.setattr(spare_copy, "MOST_COPIED_BYTES", 100)
    before = studied_table()[1]
    app = restarted(before)
    for path in ("home", "compare", "choose-k", "starts", "data"):
        assert "Please upload “table.csv” again" in text_of(go_to(app, path))
        assert not app.get("download_button")
    assert names_on(upload(app, SHOP))[0] == "Mine"
    scene = app.session_state["workspace"].scene
    assert (scene.study, scene.settings) == (before.scene.study, before.scene.settings)


@pytest.mark.parametrize("was_on_show", [True, False])
def test_a_lost_tables_names_wait_for_a_later_upload(was_on_show, monkeypatch):
    monkeypatch.setattr(spare_copy, "MOST_COPIED_BYTES", 100)
    before = studied_table()[1]
    if not was_on_show:
        before.set(source="moons")
    app = restarted(before)
    if was_on_show:
        rerun(widget(app.button, "Go on without it").click())
    else:
        assert "no longer has “table.csv”" in text_of(app)
    assert names_on(upload(go_to(app, "data"), SHOP))[0] == "Mine"


def test_a_drawing_too_large_for_the_tab_is_not_swapped_in_silence(monkeypatch):
    monkeypatch.setattr(spare_copy, "LONGEST_COPY", 10)
    workspace = new_workspace()
    send(workspace, "add", points=[9, 9])
    assert "too many for the browser to keep" in text_of(restarted(workspace))


def test_a_released_view_keeps_its_far_outlier_through_a_restart():
    scene = files.open_saved_scene((RELEASED / "scenes" / "two-columns-edited.json").read_bytes())
    for kept in (scene, scene.with_settings(scaling="none", columns=scene.settings.columns)):
        again = open_copy(write_copy(kept, Shelf())).scene
        np.testing.assert_array_equal(again.dataset.points, kept.dataset.points)
    assert (len(scene.dataset), len(again.dataset)) == (61, 59)


def test_an_undo_on_its_way_is_made_after_a_reload_and_owned_up_to_after_a_restart():
    before = new_workspace()
    send(before, "clear")
    at = {"revision": before.scene.revision, "step": 0, "resumed": False}
    undo = [{"number": 2, "at": at, "edit": {"kind": "undo"}}]
    reloaded, after_restart = new_workspace(), new_workspace()
    reloaded.restore(before.twin, "tab", undo)
    assert (len(reloaded.scene.dataset), len(before.scene.dataset)) == (300, 0)
    after_restart.restore(lambda: open_copy(write_copy(before.scene, Shelf())), "tab", undo)
    assert "Undo was not carried out" in after_restart.notice


def test_a_released_scene_keeps_datas_k_beside_that_of_its_two_columns():
    app = upload(open_app(), (RELEASED / "scenes" / "two-columns.json").read_bytes())
    assert k_on(app) == 3
    assert names_on(go_to(app, "data"))[:2] == ["Régulars", "Big spenders"]
    assert k_on(app) == k_on(go_to(app, "choose-k")) == 4


def test_a_range_of_k_stays_with_the_data_that_it_was_set_for():
    app = upload(go_to(open_app(), "choose-k"), SHOP)
    for source, k_max in [("file", 7), ("blobs", 2)]:
        rerun(widget(app.selectbox, "Data").select(source))
        assert widget(app.number_input, "Try k up to").value == 10
        rerun(widget(app.number_input, "Try k up to").set_value(k_max))
    rerun(widget(app.selectbox, "Data").select("file"))
    assert (widget(app.number_input, "Try k up to").value, k_on(app)) == (7, 3)


def test_a_name_follows_typed_points_and_not_their_places_in_the_list():
    app, points = open_app(), "A(0, 0) B(0, 1) C(1, 0) D(9, 9) E(9, 8) F(8, 9)"
    type_in = app.session_state["workspace"].change
    type_in(lambda scene: typed_scene(scene, points, "A, D"))
    named(app)
    for text, count in [(f"G(1, 1) {points}", 1), (points.replace("(", "(1"), 0)]:
        type_in(partial(typed_scene, points=text, centroids="A, D"))
        assert names_on(rerun(app)).count("Mine") == count


def test_another_file_in_place_of_a_lost_one_is_pointed_out(monkeypatch):
    monkeypatch.setattr(spare_copy, "MOST_COPIED_BYTES", 100)
    app = go_to(restarted(studied_table()[1]), "data")
    upload(app, SHOP + b"\r\n0090;25,0;900,0;2,0;young")
    assert "not the very file" in text_of(app)
    assert (names_on(app)[0], k_on(app), widget(app.button, "Undo").disabled) == ("Mine", 2, True)


def test_a_case_that_replaces_a_drawing_offers_undo():
    app = open_app()
    send(app.session_state["workspace"], "add", points=[9, 9])
    rerun(widget(go_to(app, "compare").button, "Load the make_blobs preset").click())
    assert "taken the place of your drawing" in text_of(app)
