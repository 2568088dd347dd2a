from streamlit.testing.v1 import AppTest

from devtools.server import ROOT
from kmeans_ui.scene import Scene
from kmeans_ui.workspace import Workspace


def new_workspace(**settings):
    return Workspace("test", Scene.first().with_settings(**settings))


def send(workspace, kind, step=0, resumed=False, **details):
    """An edit as the stage sends it, made while looking at `step`."""
    at = {"revision": workspace.scene.revision, "step": step, "resumed": resumed}
    number = workspace.acknowledged[1] + 1
    workspace.receive("tab", [{"kind": kind, "number": number, "at": at, **details}])


def open_app():
    return rerun(AppTest.from_file(ROOT / "app.py", default_timeout=120))


def rerun(app_or_widget):
    app = app_or_widget.run()
    assert not app.exception
    return app


def widget(widgets, label):
    return next(found for found in widgets if found.label == label)
