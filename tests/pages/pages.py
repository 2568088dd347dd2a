"""Read the pages as a person does, and check that they tell one story."""

import base64
import json
import re

import numpy as np

from kmeans_ui.presentation.numbers import number
from kmeans_ui.server.routes import PAGES
from kmeans_ui.views.compare import modes
from kmeans_ui.views.starts.modes import MAP, RACE
from tests.kmeans_ui.helpers import rerun, widget

VIEWS = {"compare": ("Comparison", list(modes.QUESTIONS)), "starts": ("View", [MAP, RACE])}


def decoded(array):
    return np.frombuffer(base64.b64decode(array["bdata"]), array["dtype"])


def go_to(app, path):
    """The page, after a check that the visit has changed nothing."""
    workspace = app.session_state["workspace"]
    before = workspace.scene, list(workspace.past), list(workspace.future)
    rerun(app.switch_page(f"pages/{PAGES[path][0]}"))
    assert (workspace.scene, workspace.past, workspace.future) == before, path
    return app


def text_of(app):
    kinds = (app.header, app.subheader, app.markdown, app.caption, app.info, app.warning)
    return "\n".join(element.value for kind in kinds for element in kind).replace("\\", "")


def clusters_in(app, chart):
    """Each cluster's colour and points in a chart, by its name. None if there is no such chart."""
    for found in app.get("plotly_chart"):
        if found.proto.id.endswith(f"-{chart}"):
            return {
                trace["name"]: (
                    trace["marker"]["color"],
                    *(decoded(trace[a]).tolist() for a in "xy"),
                )
                for trace in json.loads(found.proto.spec)["data"]
                if trace.get("name", "").startswith("cluster")
            }
    return None


def good_ks(app):
    return [group.options for group in app.button_group if group.label == "Good values of k"]


def k_on(app):
    return next(box.value for box in app.number_input if box.label in ("Clusters (k)", "Show k"))


def assert_data_and_choose_k_agree(app):
    k = app.session_state["workspace"].scene.settings.k
    for group in go_to(app, "data").button_group:
        if group.label == "Chart" and "Scatter" in group.options and group.value != "Scatter":
            rerun(group.set_value("Scatter"))
    clusters, offered = clusters_in(app, "result"), good_ks(app)
    assert k_on(app) == k
    assert clusters_in(go_to(app, "choose-k"), "chosen-clustering") == clusters
    if clusters:
        assert (len(clusters), k_on(app), good_ks(app)) == (k, k, offered)
        [leading] = re.findall(r"\d+", app.header[0].value)
        assert not offered or f"k = {leading}, suggested" in offered[0]


def assert_starts_has_the_playgrounds_run(app):
    run = app.session_state["workspace"].runs.current
    said = text_of(go_to(app, "starts"))
    if run is None:
        assert "The playground's" not in said
        return
    assert re.search(r"ends at WCSS (\S+)[.,](\s|$)", said)[1] == number(run[-1].inertia)
    rerun(next(b for b in app.button if b.label.startswith("Replay") and not b.key).click())
    replayed = app.session_state["visit"].side_workspaces["replay"][1].runs.current
    assert [step.centers.tolist() for step in replayed] == [step.centers.tolist() for step in run]
    rerun(widget(app.button, "Return to the starts").click())


def visit_every_view(app, paths=("home", "compare", "starts")):
    """Each view of these pages must open, with the one k, and change nothing."""
    workspace = app.session_state["workspace"]
    scene = workspace.scene
    for path in paths:
        assert k_on(go_to(app, path)) == scene.settings.k
        label, views = VIEWS.get(path, ("", []))
        for view in views:
            for switch in (group for group in app.button_group if group.label == label):
                rerun(switch.set_value(view))
    assert workspace.scene is scene
