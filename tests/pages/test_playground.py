import numpy as np
import pytest

from kmeans_core import GENERATORS
from kmeans_ui.presentation import words
from kmeans_ui.shell import sidebar
from tests.kmeans_ui.helpers import open_app, rerun, send, widget
from tests.pages.pages import go_to, text_of


@pytest.fixture
def app():
    return open_app()


def scene(app):
    return app.session_state["workspace"].scene


def test_every_generator_can_be_chosen(app):
    for name in GENERATORS:
        rerun(widget(app.selectbox, "Data").select(name))
        assert scene(app).settings.source == name
        assert len(scene(app).dataset) == {"empty": 0, "make-blobs": 1000}.get(name, 300)


def test_the_mixture_can_be_edited(app):
    rerun(widget(app.selectbox, "Data").select("mixture"))
    rerun(widget(app.number_input, "Mean x").set_value(7.0))
    rerun(widget(app.number_input, "Groups").set_value(2))
    assert scene(app).dataset.true_centers.tolist() == [[7, 1], [0.5, -1]]


def test_a_mixture_without_weight_gets_a_message_and_keeps_the_data(app):
    rerun(widget(app.selectbox, "Data").select("mixture"))
    rerun(widget(app.number_input, "Groups").set_value(1))
    rerun(widget(app.number_input, "Weight").set_value(0.0))
    assert "weight above 0" in app.warning[0].value
    assert len(scene(app).dataset) == 300


def test_undo_moves_the_controls_back(app):
    rerun(widget(app.number_input, "Clusters (k)").set_value(100))
    assert scene(app).settings.k == 100
    send(app.session_state["workspace"], "undo")
    assert widget(rerun(app).number_input, "Clusters (k)").value == 4


def test_a_page_that_runs_out_of_memory_says_so_and_keeps_the_data(app, monkeypatch):
    before = scene(app)
    monkeypatch.setattr(sidebar, "setting_number", lambda *_: np.empty(2**58))
    assert "not enough memory" in rerun(app).warning[0].value
    assert scene(app) is before


def test_a_dialog_outlasts_a_rerun_but_not_a_change_of_page(app):
    def open_buttons():
        return {button.label for button in (*app.button, *app.get("download_button"))}

    send(app.session_state["workspace"], "share")
    rerun(rerun(app))
    assert words.SCENE_FILE in open_buttons()
    go_to(go_to(app, "learn"), "home")
    assert words.SCENE_FILE not in open_buttons()
    rerun(rerun(widget(app.selectbox, "Data").select("typed")))
    assert "Use these points" in open_buttons()
    go_to(go_to(app, "learn"), "home")
    assert "Use these points" not in open_buttons()


@pytest.fixture
def exercise(app):
    rerun(widget(app.selectbox, "Data").select("typed"))
    widget(app.checkbox, words.HOLD_BACK).check()
    return rerun(widget(app.button, "Use these points").click())


@pytest.mark.parametrize("page", ["compare", "starts"])
def test_no_other_page_plays_a_run_that_is_held_back(exercise, page):
    assert "hold back its run" in text_of(go_to(exercise, page))
    rerun(widget(exercise.button, "Stop holding it back").click())
    assert "hold back its run" not in text_of(exercise)


def test_seven_points_are_too_few_to_deny_clusters(exercise):
    assert "Too few points to tell" in go_to(exercise, "choose-k").header[0].value


def test_links_lead_to_the_site_if_there_is_one_and_it_has_room(app, monkeypatch):
    monkeypatch.setenv("KMEANS_SITE", "https://course.test/k/index.html")
    send(app.session_state["workspace"], "share")
    assert rerun(app).code[0].value.startswith("https://course.test/k/index.html?scene=")
    assert rerun(app).code, "A rerun must not close the dialog."
    assert not rerun(widget(app.number_input, "Points").set_value(6000)).code
    send(app.session_state["workspace"], "share")
    assert "course.test" not in rerun(app).code[0].value
