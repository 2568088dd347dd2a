"""The copy of a person's work that the browser's tab keeps, in case the server loses its own.

It is a scene's document, with what else a workspace needs under "workspace". A large table goes in
by its name and digest alone, and is asked for again.
"""

import json
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from kmeans_ui.scene import Scene, Upload
from kmeans_ui.scene.shelf import MOST_KEPT, Kept, LostTable, Shelf
from kmeans_ui.scene.study import NO_STUDY
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import FROM_FILE, Settings
from kmeans_ui.sharing import links
from kmeans_ui.sharing.document import describe_scene, parse_document, read_document
from kmeans_ui.sharing.study import read_choices, write_study
from kmeans_ui.sharing.table_file import read_overrides
from kmeans_ui.sharing.values import SceneError, refusing, text, typed

UNTOUCHED = ""
"""The copy of the scene that every visitor begins with."""
TOO_LARGE = "too large"
LONGEST_COPY = 2_000_000
"""A browser gives a site about 5 MB."""
MOST_COPIED_BYTES = 500_000
WHAT = "This tab's last scene"


def write_copy(scene: Scene, shelf: Shelf) -> str:
    """The copy of this `scene`, and of the `shelf` of work on other data."""
    has_work = scene.edited or scene.fixed_start or scene.upload or shelf.entries
    if not has_work and scene.settings == Settings() and scene.study == NO_STUDY:
        return UNTOUCHED
    upload = scene.upload
    is_large = upload is not None and len(upload.content) > MOST_COPIED_BYTES
    document = describe_scene(scene, all_points=False, with_file=True, with_bytes=not is_large)
    document["workspace"] = {
        "k_is_due": scene.k_is_due,
        "data_id": scene.data_id,
        "shelf": _write_shelf(shelf.with_work_of(scene) if is_large else shelf),
    }
    token = links.pack(json.dumps(document, separators=(",", ":")).encode(), zlib.Z_BEST_SPEED)
    return token if len(token) <= LONGEST_COPY else TOO_LARGE


def open_copy(copy: str, revision: str = "") -> Workspace:
    """A workspace with all that the `copy` holds. Its scene gets the `revision` that it had.

    Raises `SceneError`, with a sentence for the user.
    """
    if copy == TOO_LARGE:
        raise SceneError(
            "The app no longer has this tab's points, and they were too many for the browser to "
            "keep. If you saved a scene file, upload that."
        )
    if copy == UNTOUCHED:
        workspace = Workspace(Scene.of(Settings()))
    else:
        with refusing(WHAT):
            workspace = _open(_document_in(copy), copy)
    if revision and not workspace.lost:
        # The stage knows its step, and its edits their place, by this name.
        vars(workspace.scene)["revision"] = revision
    return workspace


def with_table_back(lost: LostTable, name: str, content: bytes) -> Scene:
    """The whole scene, given the bytes of the file that it lacked. Raises `SceneError`."""
    with refusing(WHAT):
        document = _document_in(lost.copy)
        upload = Upload.read(name, content, True, read_overrides(document["file"]))
        return _scene_in(document, upload)


def _document_in(copy: str) -> dict[str, Any]:
    return parse_document(links.unpack(copy, LONGEST_COPY))


def _open(document: dict[str, Any], copy: str) -> Workspace:
    file = typed(document.get("file") or {}, dict, "the file")
    if "digest" not in file:
        workspace = Workspace(_scene_in(document))
    elif typed(document.get("settings"), dict, "the settings").get("source") == FROM_FILE:
        workspace = Workspace(Scene.of(Settings()))
        name, digest = (text(file.get(part), "the file") for part in ("name", "digest"))
        workspace.lost = LostTable(name, digest, file.get("on_disk") is True, copy)
    else:
        workspace = Workspace(_scene_in(document | {"file": None}))
        workspace.notice = (
            f"The app no longer has “{text(file.get('name'), 'the file')}”. "
            "Upload it again, and its plan and names come back with it."
        )
    workspace.shelf = _read_shelf(typed(_extras(document).get("shelf", {}), dict, "the names"))
    return workspace


def _extras(document: Mapping[str, Any]) -> dict[str, Any]:
    return typed(document.get("workspace", {}), dict, "the scene")


def _scene_in(document: dict[str, Any], upload: Upload | None = None) -> Scene:
    scene, extras = read_document(document, upload=upload), _extras(document)
    data_id = text(extras.get("data_id", scene.data_id), "the scene")
    return replace(scene, k_is_due=extras.get("k_is_due") is True, data_id=data_id)


def _write_shelf(shelf: Shelf) -> dict[str, Any]:
    return {
        key: {"study": write_study(kept.study, with_plan=True), "overrides": kept.overrides}
        for key, kept in shelf.entries.items()
    }


def _read_shelf(given: Mapping[str, Any]) -> Shelf:
    entries = {}
    for key, entry in list(given.items())[-MOST_KEPT:]:
        study = typed(typed(entry, dict, "the names").get("study"), dict, "the names")
        entries[key] = Kept(read_choices(study), read_overrides(entry))
    return Shelf(entries)
