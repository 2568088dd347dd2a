"""The real app, slowed on request, with Python's side of the scene hidden in the page."""

import json
import time
from functools import partial

import streamlit as st

from kmeans_core.common.checkpoints import checkpoint
from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell import page, tab_copy, uploads
from kmeans_ui.shell.app import run_app
from kmeans_ui.stage import component, loader
from kmeans_ui.stage.messages import Sent
from kmeans_ui.views.compare import own_way
from kmeans_ui.views.data import downloads
from tests.kmeans_ui.stage.conformance import check_message

PAUSE_SECONDS = 0.4
# A test can repeat any of Streamlit's calls to a component, and hold back those to the courier.
RECORD_CALLS = """
window.calls ??= [];
export default async (host) => {
  if (host.name.includes("courier") && sessionStorage.getItem("late-courier")) {
    await new Promise((send) => (window.sendCourier = send));
    sessionStorage.removeItem("late-courier");
  }
  calls.push(() => load(host));
  return load(host);
};
"""


def mount_with_probe(workspace, mode, extend=None, mount=component.mount_stage):
    # An error here shows on the page, which fails the test.
    check_message(dict(component._sent(mode)), Sent)
    time.sleep(float(st.query_params.get("delay", 0)))
    mount(workspace, mode, extend)
    run = workspace.runs.resumed or workspace.runs.fresh
    facts = {
        "points": workspace.scene.dataset.points.tolist(),
        "start": workspace.runs.start.tolist(),
        "centers": [step.centers.tolist() for step in run or []],
    }
    st.html(f"<p id='probe' hidden>{json.dumps(facts)}</p>")


def pause_and_wait(wait=page.wait_for_turn):
    st.html("<p id='pausing' hidden></p>")
    time.sleep(PAUSE_SECONDS)
    wait()


def work_until_ended(name):
    try:
        while True:
            checkpoint()
            time.sleep(0.02)
    finally:
        print(f"Ended: {name}", flush=True)


def endless_if_asked(work):
    """With `endless` in the address, the work goes on until it is ended, and then logs that."""

    def probed(*arguments, **options):
        if name := st.query_params.get("endless"):
            work_until_ended(name)
        return work(*arguments, **options)

    return probed


def endless_download_if_asked(make, watch=downloads.while_connected):
    name = st.query_params.get("endless-download")
    return watch(partial(work_until_ended, name) if name else make)


def recording_loader(*entry):
    return loader.loader_script(*entry).replace("export default", "const load =") + RECORD_CALLS


if component.mount_stage.__name__ != mount_with_probe.__name__:
    component.mount_stage = mount_with_probe
    uploads.with_table = endless_if_asked(uploads.with_table)
    own_way.contest = endless_if_asked(own_way.contest)
    downloads.while_connected = endless_download_if_asked
    page.wait_for_turn = pause_and_wait
    component.loader_script = tab_copy.loader_script = recording_loader
run_app()
scene = current_workspace().scene
st.html(f"<p id='scene' hidden>{len(scene.dataset)} points, k = {scene.settings.k}</p>")
