"""Run JupyterLab on loopback for the length of a `with` block."""

import json
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from devtools.server import ROOT, free_port, listening

# It would otherwise ask its maker's hosts for news, updates and extensions.
KEEPING_TO_ITSELF = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    # All cells are then on the page, and not only those in view.
    "notebook-extension/tracker": {"windowingMode": "none"},
}


@contextmanager
def jupyter_lab(folder: Path) -> Iterator[str]:
    """Serves the notebooks in `folder`. Yields their address, with {} in place of a name."""
    port, token, home = free_port(), secrets.token_hex(16), folder / ".jupyter"
    for name, values in SETTINGS.items():
        path = home / "lab" / "user-settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
    command += ["--ip=127.0.0.1", f"--port={port}", f"--IdentityProvider.token={token}"]
    command += ["--LabApp.expose_app_in_browser=True", *KEEPING_TO_ITSELF]
    command += ['--ServerApp.jpserver_extensions={"jupyter_lsp": False}']
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = dict.fromkeys(homes, str(home)) | {"PYTHONPATH": str(ROOT)}
    with listening(command, folder, environment, port) as server:
        yield f"{server.url}/lab/tree/{{}}?reset&token={token}"
