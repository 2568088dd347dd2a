"""One row for each ID, weights and shapes hold on every page, in every file, and through Undo."""

import json
import runpy

import numpy as np
import pandas as pd
import pytest

from kmeans_core import cluster_table
from kmeans_core.tables.describing.curves import curves_of
from kmeans_core.tables.describing.description import basis_of
from kmeans_ui.cli import main
from kmeans_ui.presentation.charts.curves import curves_chart
from kmeans_ui.scene.changes.samples import sample_file
from kmeans_ui.scene.results.clusters import points_to_cluster
from kmeans_ui.scene.shelf import Shelf
from kmeans_ui.sharing import files
from kmeans_ui.sharing.spare_copy import open_copy, write_copy
from kmeans_ui.shell.answer import account_of, clusters_at_k
from kmeans_ui.views.data.script import reproducing_script
from tests.kmeans_core.made_up_tables import as_bytes, curves, likert, purchases
from tests.kmeans_ui.helpers import SHOP, open_app, rerun, send, upload, widget
from tests.pages import pages
from tests.pages.pages import go_to, text_of

SURVEY = likert().assign(anweight=np.random.default_rng(0).uniform(0.1, 2, 150).round(3))
QUESTIONS = {
    "per": (purchases(), "Make one row for each", "customer_id"),
    "weights": (SURVEY, "Weight the rows", "anweight"),
    "by_shape": (curves(), "By shape, not by level", True),
}


def asked(question):
    frame, label, _ = QUESTIONS[question]
    app = upload(go_to(open_app(), "data"), as_bytes(frame))
    if question == "by_shape":
        rerun(widget(app.toggle, label).set_value(True))
    else:
        rerun(widget(app.button, label).click())
    return app, app.session_state["workspace"]


def on_show(workspace):
    return account_of(workspace, clusters_at_k(workspace, points_to_cluster(workspace)))


def with_the_plan_open(app):
    app.session_state["plan"] = True
    return rerun(app)


@pytest.mark.parametrize("question", QUESTIONS)
def test_the_page_the_library_the_command_and_the_script_agree(question, tmp_path, monkeypatch):
    (app, workspace), (frame, _, answer) = asked(question), QUESTIONS[question]
    shown = on_show(workspace)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_bytes(as_bytes(frame))
    (tmp_path / "script.py").write_text(reproducing_script(workspace.scene, shown))
    runpy.run_path("script.py")
    flags = ["--by-shape"] if answer is True else [f"--{question}", answer]
    main(["cluster", "table.csv", "--auto", *flags, "-o", "command.csv"])
    library = cluster_table("table.csv", **{question: answer}).labelled_rows()
    pd.testing.assert_frame_equal(shown.labelled_rows(), library)
    assert (tmp_path / "command.csv").read_bytes() == (tmp_path / "reproduced.csv").read_bytes()
    assert pd.read_csv("command.csv")["cluster_name"].tolist() == library["cluster_name"].tolist()
    assert shown.assign("table.csv").labels.tolist() == shown.labels.tolist()

    pages.assert_data_and_choose_k_agree(app)
    pages.visit_every_view(app)
    for view in widget(go_to(app, "data").button_group, "Chart").options:
        assert (
            len(rerun(widget(app.button_group, "Chart").set_value(view)).get("plotly_chart")) == 2
        )


@pytest.mark.parametrize("question", QUESTIONS)
def test_it_outlasts_a_scene_file_a_restart_and_other_data_and_can_be_undone(question):
    app, workspace = asked(question)
    scene, content = workspace.scene, files.save_scene(workspace.scene)
    assert json.loads(content)["version"] == 5
    for opened in (files.open_saved_scene(content), open_copy(write_copy(scene, Shelf())).scene):
        assert opened.study == scene.study
        np.testing.assert_array_equal(opened.prepared.dataset.points, scene.prepared.dataset.points)
    upload(upload(app, SHOP), scene.upload.content)
    assert workspace.scene.study == scene.study
    for _ in range(3):
        rerun(widget(app.button, "Undo").click())
    assert workspace.scene.study.plan == scene.upload.proposal


def test_the_plan_has_menus_for_both_and_the_persons_changes_stay():
    app, workspace = asked("weights")
    rerun(widget(app.multiselect, "Columns to cluster").set_value(["Q1", "Q3", "Q5"]))
    assert "weighted by anweight" in text_of(go_to(app, "choose-k"))
    assert "Each row counts once" in text_of(go_to(app, "home"))
    menu = widget(with_the_plan_open(go_to(app, "data")).selectbox, "Weight the rows by")
    rerun(menu.select(""))
    plan = workspace.scene.study.plan
    assert (plan.weights, [c.name for c in plan.having("cluster")]) == (None, ["Q1", "Q3", "Q5"])

    app, workspace = asked("per")
    rerun(widget(with_the_plan_open(app).selectbox, "One row for each").select(""))
    assert len(workspace.scene.table.frame) == len(purchases())


def test_by_shape_can_be_switched_off_when_too_few_columns_are_left_for_a_sequence():
    app, workspace = asked("by_shape")
    rerun(widget(app.multiselect, "Columns to cluster").set_value(["7:00", "12:00", "19:00"]))
    assert "no known sequence" in text_of(app)
    rerun(widget(app.toggle, "By shape, not by level").set_value(False))
    assert not workspace.scene.study.plan.by_shape


def test_edited_points_of_a_log_keep_a_model_that_takes_a_log():
    app, workspace = asked("per")
    send(workspace, "add", points=[0.5, 0.5])
    pages.assert_data_and_choose_k_agree(app)
    assert len(on_show(workspace).assign(purchases()).rows) == 150
    rerun(widget(go_to(app, "data").multiselect, "Columns to cluster").set_value(["mean amount"]))
    assert len(workspace.scene.prepared.dataset) == 150


def test_the_made_up_customers_show_their_shares_and_a_choice_is_kept():
    app = upload(go_to(open_app(), "data"), sample_file("customers"))
    workspace = app.session_state["workspace"]
    result = on_show(workspace)
    assert (result.k, result.totals.title, result.rates.title) == (4, "total spend", "response")
    rerun(widget(app.selectbox, "Up").select("region"))
    pages.assert_data_and_choose_k_agree(app)
    rerun(widget(go_to(app, "data").button_group, "Chart").set_value("Shares"))
    rerun(widget(app.multiselect, "Add up").set_value(["orders"]))
    assert "of orders" in text_of(app)
    focus = files.open_saved_scene(files.save_scene(workspace.scene)).study.focus
    assert (focus.amount, focus.axes[1]) == (("orders",), "region")
    assert on_show(workspace).labels.tolist() == result.labels.tolist()


def test_the_playground_says_that_it_shows_levels_and_not_shapes():
    app, _ = asked("by_shape")
    assert "These are levels, while Data clusters each row's shape" in text_of(go_to(app, "home"))


def test_the_curves_say_so_if_only_a_stretch_of_them_is_clustered():
    table = curves()
    for first, said in ("0:00", False), ("6:00", True):
        result = cluster_table(table, 3, columns=list(table.loc[:, first:]))
        found = curves_of(result.prepared, basis_of(result.prepared, result.clustered))
        caption = curves_chart(found, result.names).caption
        assert (f"their names go by {first} to 23:00" in caption) == said
