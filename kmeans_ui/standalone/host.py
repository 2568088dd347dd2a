"""A workspace that answers the stage's messages, however those travel."""

import logging
from collections.abc import Callable
from dataclasses import dataclass

from kmeans_ui.presentation.refusals import unforeseen
from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.stage.messages import Diagnosis, Mode
from kmeans_ui.stage.payload import Extension, describe_diagnosis, describe_workspace
from kmeans_ui.standalone.messages import Control, StageRequest, View


@dataclass
class Host:
    """A `workspace` on a stage of this `mode`, with the `controls` that go with each scene."""

    workspace: Workspace
    mode: Mode
    controls: Callable[[Scene], list[Control]] = lambda _: []
    extend: Extension | None = None

    def answer(self, request: StageRequest) -> View:
        """Do what the stage asks, and give what it should then show."""
        workspace = self.workspace
        if request["kind"] == "deliver":
            return self.after(lambda: workspace.receive(request["client"], request["edits"]))
        if request["revision"] != workspace.scene.revision:
            return self.view()
        return self.after(lambda: describe_diagnosis(workspace, request["resumed"]))

    def after(self, act: Callable[[], Diagnosis | None]) -> View:
        """The view after `act`. If either fails, it is that of the scene before, with a notice."""
        workspace = self.workspace
        before = workspace.scene, list(workspace.past), list(workspace.future)
        try:
            return self.view(act())
        except Exception as error:
            logging.getLogger(__name__).exception("An unforeseen error ended a change.")
            workspace.scene, workspace.past, workspace.future = before
            workspace.notice = f"{unforeseen(error)} Nothing was changed."
            return self.view()

    def view(self, diagnosis: Diagnosis | None = None) -> View:
        """The current scene. A notice is handed over with it, and the page then keeps that."""
        workspace, notice = self.workspace, self.workspace.notice
        workspace.dismiss_notice()
        return {
            "payload": describe_workspace(workspace, self.mode, diagnosis, self.extend),
            "notice": notice or "",
            "controls": self.controls(workspace.scene),
        }
