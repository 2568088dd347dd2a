"""Python and the stage agree on what crosses between them.

The browser tests' probe app also checks all that a real stage sends.
"""

import json
import subprocess
from functools import partial

import numpy as np
import pytest
from typeguard import TypeCheckError

from devtools import stage_types
from kmeans_ui.lessons import LESSONS
from kmeans_ui.scene import Upload
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.stage.frontend_files import FRONTEND
from kmeans_ui.stage.lesson_messages import staged
from kmeans_ui.stage.messages import Payload
from kmeans_ui.stage.payload import describe_diagnosis, describe_workspace
from kmeans_ui.stage.wire_format import pack
from tests.kmeans_ui.helpers import SHOP, new_workspace, send
from tests.kmeans_ui.stage.conformance import check_message

# Prints each typed array as its class and its values.
UNPACK = """
import { readFileSync } from "node:fs";
const show = (_, v) => (ArrayBuffer.isView(v) ? [v.constructor.name, ...v] : v);
console.log(JSON.stringify(unpack(readFileSync(0)), show));
"""


def table(n_columns):
    workspace = new_workspace()
    workspace.change(lambda scene: scene.with_upload(Upload.read("shop.csv", SHOP), n_columns))
    workspace.set(scaling="standard", label_column="kind")
    return workspace


def repairing():
    workspace = new_workspace(seed=10)
    send(workspace, "repair", step=99, target=0)
    return workspace


WORKSPACES = {
    "picks": lambda: new_workspace(init="k-means++"),
    "no points": lambda: new_workspace(source="empty"),
    "placing": lambda: new_workspace(init="by-hand"),
    "one column": lambda: table(1),
    "three columns": lambda: table(3),
    "repair": repairing,
}


def payload_of(name):
    workspace = WORKSPACES[name]()
    return describe_workspace(workspace, "playground", describe_diagnosis(workspace, resumed=False))


def test_the_browsers_types_are_those_of_python():
    for target in stage_types.FILES:
        written = target.read_text(encoding="utf-8")
        assert written == stage_types.javascript_types(target), (
            "Run `python -m devtools.stage_types`."
        )


@pytest.mark.parametrize("name", WORKSPACES)
def test_a_payload_is_what_its_type_says(name):
    check_message(payload_of(name), Payload)


@pytest.mark.parametrize(
    ("lesson", "part"),
    [("two-steps", "Eight numbers"), ("soft", "A collapse"), ("colours", "Four colours")],
)
def test_so_is_one_with_a_quiz_a_working_a_mixture_or_a_photo(lesson, part):
    exhibit = LESSONS[lesson].exhibits[part]
    workspace = Workspace(exhibit.scene())
    extend = partial(staged, exhibit=exhibit, workspace=workspace)
    check_message(describe_workspace(workspace, "lesson", extend=extend), Payload)


def test_an_array_of_another_type_would_be_noticed():
    payload = payload_of("picks")
    payload["scene"]["fresh"]["frames"][-1]["switched"] = np.zeros(1, np.int64)
    with pytest.raises(TypeCheckError):
        check_message(payload, Payload)


@pytest.mark.parametrize("name", ["picks", "three columns"])
def test_the_browser_unpacks_what_python_packed(name):
    payload = payload_of(name)
    script = (FRONTEND / "host" / "unpack.js").read_text(encoding="utf-8") + UNPACK
    command = ["node", "--input-type=module", "--eval", script]
    unpacked = json.loads(subprocess.check_output(command, input=pack(payload)))

    def show(array):
        return [f"{array.dtype.name.capitalize()}Array", *array.ravel().tolist()]

    assert unpacked == json.loads(json.dumps(payload, default=show))
