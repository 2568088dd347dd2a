"""The stage as a Jupyter widget."""

import gzip
import json
from functools import cache
from typing import Any

import anywidget
import traitlets

from kmeans_core import Step
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.plurals import count_of
from kmeans_ui.notebook.opening import with_setting
from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.edits import as_seen
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.stage.frontend_files import (
    PLOTLY_FOLDER,
    UI_FOLDER,
    modules_of,
    style_sheets,
    with_full_names,
)
from kmeans_ui.stage.wire_format import pack
from kmeans_ui.standalone.controls import run_controls
from kmeans_ui.standalone.host import Host

ENTRY, LINKER = "notebook/frontend/widget.js", "notebook/frontend/linker.js"
MODE = "playground"


def _script() -> str:
    """A widget has one script, so that carries the stage's modules as text."""
    modules = {name: with_full_names(name, source) for name, source in modules_of(ENTRY).items()}
    linker = (UI_FOLDER / LINKER).read_text("utf-8")
    return f"{linker}\nexport default widgetOf({json.dumps(modules)});\n"


@cache
def _plotly() -> bytes:
    """It is sent only to a page that has none, and so is not saved with a notebook."""
    return gzip.compress((PLOTLY_FOLDER / "plotly.min.js").read_bytes(), compresslevel=3)


class Playground(anywidget.AnyWidget):
    """What `playground` gives. Its `points`, `centers` and `labels` follow the plot."""

    _esm = _script()
    _css = style_sheets("stage", "standalone", "notebook")
    _shown = traitlets.Bytes().tag(sync=True)
    _bookmarks = traitlets.Unicode("{}").tag(sync=True)
    """Where the stage stands in its run, as host/bookmarks.js writes it."""

    def __init__(self, workspace: Workspace) -> None:
        self._host = Host(workspace, "playground", run_controls)
        super().__init__(_shown=pack(self._host.view()))
        self.on_msg(self._answer)

    @property
    def points(self) -> Floats:
        """(n, d) the points, with any that were drawn at the end."""
        return self._host.workspace.scene.dataset.points.copy()

    @property
    def centers(self) -> Floats:
        """(k, d) the centres on show. There are fewer while they are picked or placed."""
        step = self._step_on_show()
        centers = step.centers if step else self._host.workspace.runs.start
        return centers[: self._scene_on_show().picked].copy()

    @property
    def labels(self) -> Ints | None:
        """(n,) each point's cluster from 0, or None before the first assignment."""
        step = self._step_on_show()
        return None if step is None or step.labels is None else step.labels.copy()

    @property
    def k(self) -> int:
        """The number of clusters. Setting it begins a new run."""
        return self._host.workspace.scene.settings.k

    @k.setter
    def k(self, k: int) -> None:
        workspace = self._host.workspace
        changed = with_setting(workspace.scene, "k", k)
        workspace.change(lambda _: changed)
        self._shown = pack(self._host.view())

    def __repr__(self) -> str:
        return f"<k-means playground of {count_of(len(self.points), 'point')}, k = {self.k}>"

    def _scene_on_show(self) -> Scene:
        workspace = self._host.workspace
        position = json.loads(self._bookmarks).get(MODE)
        if position and position["revision"] == workspace.scene.revision:
            return as_seen(workspace.scene, workspace.runs, position)
        return workspace.scene

    def _step_on_show(self) -> Step | None:
        scene = self._scene_on_show()
        run = self._host.workspace.runs.under(scene.playhead)
        return None if run is None else run[min(scene.step, len(run) - 1)]

    def _answer(self, _: object, request: Any, __: object) -> None:
        if request["kind"] == "plotly":
            self.send(request, [_plotly()])
        else:
            self._shown = pack(self._host.answer(request))
