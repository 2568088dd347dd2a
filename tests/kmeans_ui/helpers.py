from unittest.mock import patch

import numpy as np
from streamlit.runtime.pages_manager import PagesManager
from streamlit.testing.v1 import AppTest

from devtools.server import ROOT
from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Settings


def new_workspace(**settings):
    return Workspace(Scene.of(Settings()).with_settings(**settings))


def send(workspace, kind, step=0, resumed=False, **details):
    """An edit as the stage sends it, made while looking at `step`."""
    at = {"revision": workspace.scene.revision, "step": step, "resumed": resumed}
    number = workspace.acknowledged[1] + 1
    workspace.receive("tab", [{"number": number, "at": at, "edit": {"kind": kind, **details}}])


def open_app():
    return rerun(AppTest.from_file(ROOT / "app.py", default_timeout=120))


def run_through_app(app_or_widget):
    """AppTest acts as a fresh server on every run, and so would run a page without app.py."""
    PagesManager.uses_pages_directory = False
    with patch("streamlit.testing.v1.app_test.PagesManager", type("Routed", (PagesManager,), {})):
        app = app_or_widget.run()
    assert not app.exception
    return app


def rerun(app_or_widget):
    app = run_through_app(app_or_widget)
    said = [message.value for message in (*app.error, *app.warning)]
    assert not any("did not foresee" in message for message in said)
    return app


def upload(app, content, name="table.csv"):
    return rerun(app.file_uploader[0].set_value((name, content, "text/csv")))


def widget(widgets, label):
    return next(found for found in widgets if found.label == label)


def _shop():
    """Three kinds of customer, as a European spreadsheet would save them. Row 5 has a gap."""
    rng = np.random.default_rng(0)
    means = {"young": (25, 900, 2), "busy": (45, 5000, 12), "thrifty": (68, 700, 20)}
    lines = ["Our customers", "id;age;spend;visits;kind"]
    for row in range(90):
        kind = list(means)[row % 3]
        cells = [f"{value:.2f}".replace(".", ",") for value in rng.normal(means[kind], (3, 200, 1))]
        lines.append(";".join([f"{row:04}", "" if row == 4 else cells[0], *cells[1:], kind]))
    return "\r\n".join(lines).encode()


SHOP = _shop()
