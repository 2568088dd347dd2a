import numpy as np
import pytest

from kmeans_core import GENERATORS
from kmeans_ui.shell import sidebar
from tests.kmeans_ui.helpers import open_app, rerun, send, widget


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
