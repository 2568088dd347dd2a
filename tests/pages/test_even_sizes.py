"""Even sizes and places hold on every page, in every file, and through Undo."""

import json
import runpy

import numpy as np
import pandas as pd
import pytest

from kmeans_core import EvenSizes, cluster_table
from kmeans_core.tables.planning.plan import MOST_WITHIN
from kmeans_ui.cli import main
from kmeans_ui.cli.parsers import MOST_PERCENT
from kmeans_ui.scene.shelf import Shelf
from kmeans_ui.sharing import files
from kmeans_ui.sharing.spare_copy import open_copy, write_copy
from kmeans_ui.views.data.script import reproducing_script
from tests.kmeans_core.made_up_tables import as_bytes, blobs, purchases, stops
from tests.kmeans_ui.helpers import open_app, rerun, upload, widget
from tests.pages import pages
from tests.pages.pages import go_to, text_of
from tests.pages.test_questions import on_show, with_the_plan_open

pytestmark = pytest.mark.usefixtures("kernels")


def evened(frame, by):
    app = upload(go_to(open_app(), "data"), as_bytes(frame))
    rerun(widget(app.number_input, "Clusters (k)").set_value(4))
    rerun(widget(app.selectbox, "Even sizes").select(f"column {by}"))
    return app, app.session_state["workspace"]


def test_the_pages_the_library_the_command_and_the_script_agree(tmp_path, monkeypatch):
    app, workspace = evened(stops(), "parcels")
    rerun(widget(app.number_input, "Within (% of the mean)").set_value(2))
    shown = on_show(workspace)
    assert "within 2% of the mean. That raised the WCSS" in text_of(app)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_bytes(as_bytes(stops()))
    (tmp_path / "script.py").write_text(reproducing_script(workspace.scene, shown))
    runpy.run_path("script.py")
    flags = "-k 4 --even-by parcels --within 2% --geojson map.geojson --report report.html"
    main(["cluster", "table.csv", "--auto", *flags.split(), "-o", "command.csv"])
    library = cluster_table("table.csv", 4, even="parcels", within=0.02)
    pd.testing.assert_frame_equal(shown.labelled_rows(), library.labelled_rows())
    assert (tmp_path / "command.csv").read_bytes() == (tmp_path / "reproduced.csv").read_bytes()
    assert (pd.read_csv("command.csv").cluster - 1).tolist() == shown.labels.tolist()
    assert (tmp_path / "map.geojson").read_bytes() == shown.to_geojson()
    report = (tmp_path / "report.html").read_text()
    assert "4 territories of even size" in report
    assert '<p class="km-lead">Each has' in report
    assert "separate groups" not in report

    for view in widget(app.button_group, "Chart").options:
        rerun(widget(app.button_group, "Chart").set_value(view))
        assert len(app.get("plotly_chart")) == 2
    clusters = pages.clusters_in(app, "result")
    assert pages.clusters_in(go_to(app, "choose-k"), "chosen-clustering") == clusters
    assert "separate groups" not in text_of(app)
    assert "while Data keeps them even" in text_of(go_to(app, "home"))


def test_it_outlasts_a_scene_file_and_a_restart_and_can_be_undone():
    app, workspace = evened(stops(), "parcels")
    scene, content = workspace.scene, files.save_scene(workspace.scene)
    assert (scene.study.plan.even, scene.settings.k) == (EvenSizes("parcels"), 4)
    assert json.loads(content)["version"] == 6
    for opened in (files.open_saved_scene(content), open_copy(write_copy(scene, Shelf())).scene):
        assert opened.study == scene.study
    rerun(widget(app.button, "Undo").click())
    assert widget(app.selectbox, "Even sizes").value == "off"
    assert "even size" not in text_of(app)


def test_a_row_that_is_too_heavy_gets_advice_and_a_lower_k_mends_it():
    app, workspace = evened(blobs(load=[70] + [1, 2] * 10 + [1] * 129), "load")
    assert "alone has 70 in “load”. Lower k" in text_of(app)
    assert "alone has 70" in text_of(go_to(app, "choose-k"))
    rerun(widget(go_to(app, "data").number_input, "Clusters (k)").set_value(2))
    assert "2 clusters of even size" in text_of(app)
    rerun(widget(app.button_group, "Chart").set_value("As k grows"))
    assert on_show(workspace).clustered.evenness.is_met


def test_places_among_other_numbers_are_one_click_away():
    app = upload(go_to(open_app(), "data"), as_bytes(stops(height=np.tile(blobs().height, 2))))
    workspace = app.session_state["workspace"]
    assert not on_show(workspace).territories
    rerun(widget(app.selectbox, "Across").select("latitude"))
    assert workspace.scene.study.focus.axes
    rerun(widget(app.button, "Cluster by place").click())
    assert workspace.scene.study.focus.axes is None
    assert len(on_show(workspace).territories) == 3
    assert "Cluster by place" not in [button.label for button in app.button]


def test_the_wish_follows_to_one_row_for_each_id_and_back():
    app, workspace = evened(purchases(), "amount")
    for each, by in [("customer_id", "total amount"), ("", "amount")]:
        rerun(widget(with_the_plan_open(app).selectbox, "One row for each").select(each))
        assert workspace.scene.study.plan.even == EvenSizes(by)
        assert "of even size" in text_of(app)


def test_the_command_names_the_flag_that_gives_territories(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_bytes(as_bytes(stops(height=np.tile(blobs().height, 2))))
    with pytest.raises(SystemExit) as ended:
        main(["cluster", "table.csv", "--auto", "--geojson", "map.geojson"])
    assert "--columns latitude,longitude" in f"{ended.value} {capsys.readouterr().err}"


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--even", "--even needs --auto"),
        ("--within 0", "--within needs --auto"),
        ("--auto --within 3", "needs --even"),
        ("--auto --even --within 51", f"from 0 to {100 * MOST_WITHIN:.0f}"),
        (f"--auto --even --within {MOST_PERCENT} --geojson t.geojson", "needs clusters of places"),
    ],
)
def test_flags_that_do_not_go_together(flags, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_bytes(as_bytes(blobs()))
    with pytest.raises(SystemExit) as ended:
        main(["cluster", "table.csv", *flags.split()])
    assert words in f"{ended.value} {capsys.readouterr().err}"
