"""The real playground, slowed on request, with Python's side of the scene printed below it."""

import json
import runpy
import time

import streamlit as st

from devtools.server import ROOT
from kmeans_ui import state
from kmeans_ui.navigation import route

route()
time.sleep(float(st.query_params.get("delay", 0)))
runpy.run_path(str(ROOT / "pages" / "playground.py"))
workspace = state.current_workspace()
run = workspace.runs.resumed or workspace.runs.fresh
facts = {
    "points": workspace.scene.dataset.points.tolist(),
    "start": workspace.runs.start.tolist(),
    "centers": [step.centers.tolist() for step in run or []],
}
st.html(f"<p id='probe' hidden>{json.dumps(facts)}</p>")
