"""Serve the stage's files, and make the script that loads them.

A Streamlit component's own script is one string, which cannot import its neighbours. So that
script is only a loader, and the real modules are served as the folder of an older kind of
component.
"""

import hashlib
import json
from functools import cache
from pathlib import Path

import streamlit.components.v1 as legacy_components

from kmeans_ui.server.streamlit_scripts import CHARTS, addresses
from kmeans_ui.stage.frontend_files import FRONTEND, PLOTLY_FOLDER, PLOTLY_VERSION, frontend_files
from kmeans_ui.stage.messages import Served

LOADER = "host/loader.js"
STAGE = "host/mount.js"
NOT_IMPORTED = (LOADER, "host/offline.js", "host/keeper.js", "host/messages.js", "common/types.js")
"""Three other entry points, and two files that hold nothing but types."""


def loader_script(entry: str = STAGE) -> str:
    """A component's script, which hands each message to the module `entry`."""
    source, modules, digest = _read_frontend()
    served: Served = {
        "stage": _serve(f"stage-{digest}", FRONTEND),
        "plotly": _serve(f"plotly-{PLOTLY_VERSION}", PLOTLY_FOLDER),
        "charts": addresses(CHARTS),
        "entry": entry,
        "modules": modules if entry == STAGE else [],
    }
    return f"{source}\nexport default createLoader({json.dumps(served)});\n"


def _serve(name: str, folder: Path) -> str:
    return f"component/{legacy_components.declare_component(name, path=folder).name}/"


@cache
def _read_frontend() -> tuple[str, list[str], str]:
    """The digest goes into the modules' address, so that no browser mixes two releases."""
    files = frontend_files("*.js") | frontend_files("*.css")
    digest = hashlib.sha256(json.dumps(files).encode()).hexdigest()[:12]
    modules = [name for name in files if name.endswith(".js") and name not in NOT_IMPORTED]
    return files[LOADER], modules, digest
