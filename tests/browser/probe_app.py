"""The real app, its stage slowed on request, with Python's side of the scene printed below it."""

import json
import time

import streamlit as st

from kmeans_ui.shell.app import run_app
from kmeans_ui.stage import component
from kmeans_ui.stage.messages import Sent
from tests.kmeans_ui.stage.conformance import check_message


def mount_with_probe(workspace, mode, mount=component.mount_stage):
    # An error here shows on the page, which fails the test.
    check_message(dict(component._sent(mode)), Sent)
    time.sleep(float(st.query_params.get("delay", 0)))
    mount(workspace, mode)
    run = workspace.runs.resumed or workspace.runs.fresh
    facts = {
        "points": workspace.scene.dataset.points.tolist(),
        "start": workspace.runs.start.tolist(),
        "centers": [step.centers.tolist() for step in run or []],
    }
    st.html(f"<p id='probe' hidden>{json.dumps(facts)}</p>")


if component.mount_stage.__name__ != mount_with_probe.__name__:
    component.mount_stage = mount_with_probe
run_app()
