"""How a column is read can be changed on Data, and every page and download follows."""

import numpy as np
import pytest

from kmeans_core import Treatment
from kmeans_ui.scene.changes.tables import with_plan
from kmeans_ui.sharing import files
from tests.kmeans_core.made_up_tables import SPANISH, as_people_write
from tests.kmeans_ui.helpers import open_app, rerun, upload, widget
from tests.pages import pages
from tests.pages.pages import go_to, text_of


@pytest.fixture
def app():
    return upload(go_to(open_app(), "data"), as_people_write())


def plan_of(app):
    return app.session_state["workspace"].scene.prepared.plan


def with_the_plan_open(app, column):
    app.session_state["plan"] = True
    widget(rerun(app).selectbox, "How to read").select(column)
    app.session_state["plan"] = True
    rerun(app).session_state["plan"] = True
    return app


def test_each_doubt_has_a_button_and_the_choices_outlast_each_other_and_a_scene_file(app):
    workspace = app.session_state["workspace"]
    assert "“billed” are ambiguous" in text_of(app)
    for label in ["rooms: read 99 as a number", "sales: use a decimal comma"]:
        rerun(widget(app.button, label).click())
        assert label not in [button.label for button in app.button]
    assert workspace.scene.table.frame.sales.min() > 1000
    assert plan_of(app)["rooms"].gap_codes == ()
    pages.assert_data_and_choose_k_agree(app)
    opened = files.open_saved_scene(files.save_scene(workspace.scene))
    assert opened.prepared.plan == plan_of(app)
    np.testing.assert_array_equal(
        opened.prepared.dataset.points, workspace.scene.prepared.dataset.points
    )
    for _ in range(2):
        rerun(widget(go_to(app, "data").button, "Undo").click())
    assert (plan_of(app)["rooms"].gap_codes, workspace.scene.table.frame.sales.max() < 100) == (
        (99,),
        True,
    )


def test_codes_are_typed_in_the_plan_and_a_word_is_refused(app):
    rerun(widget(with_the_plan_open(app, "rooms").text_input, "Codes for no answer").input("99, 5"))
    assert plan_of(app)["rooms"].gap_codes == (99, 5)
    rerun(widget(with_the_plan_open(app, "rooms").text_input, "Codes for no answer").input("none"))
    assert "“none” is no number" in " ".join(each.value for each in (*app.error, *app.warning))
    assert plan_of(app)["rooms"].gap_codes == (99, 5)


def test_one_order_is_given_to_a_block(app):
    box = next(box for box in with_the_plan_open(app, "Q5").multiselect if "3 columns" in box.label)
    box.set_value(SPANISH)
    rerun(widget(app.button, "Use this order").click())
    assert {plan_of(app)[name].answers["bastante"] for name in ("Q4", "Q5", "Q6")} == {4}
    rerun(widget(app.button, "sales: use a decimal comma").click())
    assert plan_of(app)["Q4"].answers["bastante"] == 4


def test_the_playground_draws_amounts_that_only_the_plan_can_read(app):
    workspace = app.session_state["workspace"]
    workspace.set(columns=("price", "mass"), scaling="none")
    rerun(app)
    assert "price" in widget(go_to(app, "home").selectbox, "x column").options
    assert workspace.scene.dataset.points.min(axis=0).tolist() > [10_000, 40]
    pages.visit_every_view(app)


@pytest.mark.parametrize("treatment", Treatment)
def test_any_treatment_of_any_column_gives_clusters_or_a_sentence(app, treatment):
    workspace, proposal = app.session_state["workspace"], plan_of(app)
    for column in proposal.columns[:8]:
        plan = proposal.with_column(column.name, "cluster", treatment)
        workspace.change(lambda scene, plan=plan: with_plan(scene, plan))
        assert workspace.scene.study.plan == plan or f"“{column.name}”" in workspace.notice
    assert pages.clusters_in(with_the_plan_open(app, "start"), "result")
