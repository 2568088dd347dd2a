"""The site's Python, which frontend/worker.js runs in the browser. It has NumPy and no more."""

import json
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from kmeans_core.common.checkpoints import watched_by
from kmeans_core.common.thread_pool import CalledOff
from kmeans_core.engine.shared.inputs import MOST_SMALL_ROWS, MOST_SMALL_VALUES, is_small
from kmeans_ui.lessons import LESSONS, Exhibit
from kmeans_ui.scene import Scene
from kmeans_ui.scene.typed.exercises import exercises
from kmeans_ui.scene.typed.points import as_typed, typed_scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import EMPTY
from kmeans_ui.sharing import files, links
from kmeans_ui.sharing.spare_copy import open_copy, write_copy
from kmeans_ui.site.messages import Names, OpenScene, PlaygroundView, Request, Shared, TypeIn
from kmeans_ui.stage.lesson_messages import staged
from kmeans_ui.stage.messages import Diagnosis
from kmeans_ui.stage.wire_format import pack
from kmeans_ui.standalone.controls import all_controls
from kmeans_ui.standalone.host import Host
from kmeans_ui.standalone.messages import View

MOST_POINTS = MOST_SMALL_ROWS
"""The app turns to its compiled engine for more, which a browser does not have."""
SECONDS_BETWEEN_CHECKS = 0.01


def check_size(scene: Scene) -> None:
    """Raise ValueError if the scene is too large for the site."""
    points = scene.dataset.matrix
    if len(points) > MOST_POINTS:
        raise ValueError(
            f"The site takes {MOST_POINTS:,} points at most, and these are {len(points):,}. "
            "The app takes more."
        )
    if not is_small(points):
        raise ValueError(
            f"The site takes {MOST_SMALL_VALUES:,} values at most. The app takes more."
        )


@dataclass
class Playground(Host):
    """The host of the visitor's own scene."""

    def view(self, diagnosis: Diagnosis | None = None) -> PlaygroundView:
        """The current scene, with what the dialogs and a reload need."""
        scene, typed = self.workspace.scene, as_typed(self.workspace.scene)
        wants_to_share, self.workspace.wants_to_share = self.workspace.wants_to_share, False
        return {
            **super().view(diagnosis),
            "copy": self.workspace.derive(write_copy, self.workspace.shelf),
            "typing": {
                "points": typed.points,
                "centroids": typed.centroids,
                "holdsBack": scene.holds_back,
            },
            "canDiscard": scene.edited and scene.settings.source != EMPTY,
            "wantsToShare": wants_to_share,
        }


def playground_host(scene: Scene) -> Playground:
    """The playground, at this `scene`."""
    workspace = Workspace(scene)
    workspace.check = check_size
    return Playground(workspace, "playground", partial(all_controls, most_points=MOST_POINTS))


def lesson_host(exhibit: Exhibit) -> Host:
    """One part of a lesson, as it is set up."""
    workspace = Workspace(exhibit.set_up())
    workspace.check = check_size
    return Host(workspace, "lesson", extend=partial(staged, exhibit=exhibit, workspace=workspace))


class Site:
    """The playground's host and the open lesson's, by their modes."""

    def __init__(self) -> None:
        self._hosts: dict[str, Host] = {}

    def answer(self, mode: str, request: str, is_wanted: Callable[[], bool]) -> bytes | None:
        """The packed reply to a `request` in JSON, or None if it ceased to be wanted midway."""
        next_check = time.monotonic() + SECONDS_BETWEEN_CHECKS

        def end_if_unwanted() -> None:
            nonlocal next_check
            if time.monotonic() > next_check:
                if not is_wanted():
                    raise CalledOff
                next_check = time.monotonic() + SECONDS_BETWEEN_CHECKS

        try:
            with watched_by(end_if_unwanted):
                return pack(self._reply(mode, json.loads(request)))
        except CalledOff:
            return None

    def _reply(self, mode: str, request: Request) -> Mapping[str, object]:
        if request["kind"] == "copy":
            return self._begin(playground_host(open_copy(request["copy"]).scene), request["names"])
        if request["kind"] == "lesson":
            lesson = LESSONS[request["lesson"]]
            exhibit = lesson.exhibits[lesson.addresses[request["part"]]]
            return self._begin(lesson_host(exhibit), request["names"])
        if request["kind"] == "exercise":
            return next(exercises())._asdict() | {"holdsBack": False}
        host = self._hosts[mode]
        workspace = host.workspace
        if request["kind"] == "deliver" or request["kind"] == "ask":
            return host.answer(request)
        if request["kind"] == "share":
            return _shared(workspace.scene, request["holdsBack"])
        return host.after(partial(_open, workspace, request))

    def _begin(self, host: Host, names: Names) -> View:
        workspace = host.workspace
        workspace.identity = names["session"]
        workspace.scene = replace(workspace.scene, data_id=names["dataId"])
        # The stage knows its step, and its edits their place, by this name.
        vars(workspace.scene)["revision"] = names["revision"]
        self._hosts[host.mode] = host
        return host.view()


def _open(workspace: Workspace, request: TypeIn | OpenScene) -> None:
    if request["kind"] == "type":
        typing = request["typing"]
        text, holds_back = (typing["points"], typing["centroids"]), typing["holdsBack"]
        workspace.change(lambda scene: typed_scene(scene, *text, holds_back))
    elif request["kind"] == "link":
        workspace.change(lambda _: links.open_token(request["text"]))
    else:
        content, notes = request["text"].encode(errors="replace"), list[str]()
        workspace.change(lambda _: files.open_points_alone(content, notes))
        workspace.notice = workspace.notice or next(iter(notes), None)


def _shared(scene: Scene, holds_back: bool) -> Shared:
    scene = scene.held_back() if holds_back or scene.holds_back else scene
    return {"token": links.link_token(scene), "file": files.save_scene(scene).decode()}
