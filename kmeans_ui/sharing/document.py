"""A scene as versioned JSON. Files, links and the tab's copy all use it: see docs/sharing.md."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from kmeans_core.common import saved_json
from kmeans_core.common.arrays import Floats
from kmeans_core.data.scaling import NO_SCALING
from kmeans_ui.scene import Scene, Upload, load_points
from kmeans_ui.scene.playhead import FixedStart, Playhead, playhead_from, start_from
from kmeans_ui.scene.source import Source
from kmeans_ui.settings import BY_HAND, FROM_FILE, MAX_K, Settings
from kmeans_ui.sharing import points, values
from kmeans_ui.sharing.study import read_study, write_study
from kmeans_ui.sharing.table_file import (
    UnreadableFile,
    by_todays_rules_if_alike,
    read_file,
    with_todays_names,
    write_file,
)
from kmeans_ui.sharing.values import SceneError, damaged, typed

FORMAT = "kmeans-playground-scene"
VERSION = 7
LONGEST_NOTE = 200
LAST_STEP = 1_000_000


def write_scene(scene: Scene, *, all_points: bool, with_file: bool) -> bytes:
    """What `describe_scene` gives, as JSON."""
    document = describe_scene(scene, all_points=all_points, with_file=with_file)
    return json.dumps(document, separators=(",", ":")).encode()


def describe_scene(
    scene: Scene, *, all_points: bool, with_file: bool, with_bytes: bool = True
) -> dict[str, Any]:
    """The scene as JSON values. `with_file` puts its table in, if it has one.

    Without `all_points`, points that follow from the settings or the file are left out.
    Without `with_bytes`, the file is only named.
    """
    settings = scene.settings
    upload = scene.upload if with_file else None
    # Points that leave their table behind become a drawing on the empty canvas.
    detached = scene.table is not None and not with_file
    if upload is None:
        settings = _without_columns(settings)
    if detached:
        settings = replace(settings, source="empty")
    study = write_study(scene.study, with_plan=upload is not None)
    document: dict[str, Any] = {
        "format": FORMAT,
        "version": _oldest_version_for(scene, study, with_file=upload is not None),
        "settings": asdict(settings),
        "start": values.write_array(scene.start),
        "start_note": scene.start_note,
        "resume": values.write_array(scene.resume),
        "repair_to": scene.repair_to,
        "step": scene.step,
        "edited": scene.edited or detached,
    }
    if scene.picked is not None:
        document["picked"] = scene.picked
    if scene.holds_back:
        document["holds_back"] = True
    if study:
        document["study"] = study
    if all_points or detached or (scene.edited and settings.source == "empty"):
        document["data"] = points.write_points(scene.dataset, with_rows=all_points or with_file)
    else:
        with_far = _shows_far_rows(scene)
        if scene.source is Source.TABLE and not with_far:
            document["without_far"] = True
        if scene.edited:
            unscaled = replace(settings, scaling=NO_SCALING)
            source = load_points(unscaled, upload, scene.study.plan, with_far)
            document["edits"] = points.write_edits(scene.dataset, source)
    if upload:
        document["file"] = write_file(upload, with_bytes)
    return document


def _oldest_version_for(scene: Scene, study: Mapping[str, Any], with_file: bool) -> int:
    """What an older version can hold is written as that, so that older releases still open it."""
    if scene.holds_back:
        return 7
    if with_file:
        plan = scene.study.plan
        if plan and plan.even:
            return 6
        return 5 if "focus" in study or (plan and plan.asks_another_question) else 4
    names_drawn_points = scene.study.names and scene.edited
    if scene.study.k_max is not None or names_drawn_points:
        return 3
    return 2 if study or scene.dataset.log_knees is not None else 1


def _shows_far_rows(scene: Scene) -> bool:
    """Two columns of a table had its far outliers among them, in scenes of version 2."""
    if scene.table is None or scene.upload is None or scene.study.plan is None:
        return False
    return bool(np.isin(scene.upload.far_rows(scene.study.plan), scene.dataset.source_rows).any())


def _without_columns(settings: Settings) -> Settings:
    """Not even the names of a file's columns go along without it."""
    return replace(settings, columns=(), label_column=None)


def read_scene(content: bytes, may_have_file: bool = True, notes: list[str] | None = None) -> Scene:
    """The scene that this JSON holds. Unless it `may_have_file`, one with a table is refused.

    If it can be opened only without its table, a sentence in `notes` says why.
    Raises `SceneError`, whose message completes "It cannot be opened, because ...".
    """
    document = parse_document(content)
    if document.get("file") is not None and not may_have_file:
        raise SceneError("it carries a file, as no link of this app does")
    return read_document(document, notes)


def parse_document(content: bytes) -> dict[str, Any]:
    """The JSON values of a scene, in a version that can be read. Raises `SceneError`."""
    try:
        document = saved_json.parse(content)
    except saved_json.TooManyValues as error:
        raise SceneError(f"{error}, which is the limit") from error
    except ValueError as error:
        raise SceneError("it is damaged, cut short, or not JSON") from error
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise SceneError("it is not a scene of this app")
    version = typed(document.get("version"), int, "the version")
    if version > VERSION:
        raise SceneError(
            f"a newer release made it (format {version}, where this one reads {VERSION})"
        )
    if version < 1:
        raise damaged("the version")
    return document


def read_document(
    document: dict[str, Any], notes: list[str] | None = None, upload: Upload | None = None
) -> Scene:
    """The scene in what `parse_document` gave. An `upload` stands in for the document's file."""
    try:
        if upload:
            return _read_document(document, upload)
        return _read_what_can_be_read(document, [] if notes is None else notes)
    except SceneError:
        raise
    except ValueError as error:
        raise SceneError(f"its data cannot be made again. {str(error).rstrip('.')}") from error


def _read_what_can_be_read(document: dict[str, Any], notes: list[str]) -> Scene:
    """The first reader took some files that are refused today. Their points are in the scene."""
    try:
        return _read_document(document)
    except UnreadableFile as error:
        if "reader" in document["file"] or "data" not in document:
            raise
        notes.append(f"The scene was opened with its points, but without its table. {error}")
    return _read_document(without_table(document))


def without_table(document: dict[str, Any]) -> dict[str, Any]:
    """The document with no file and no plan. A table's points become a drawing."""
    settings = typed(document.get("settings"), dict, "the settings")
    if settings.get("source") == FROM_FILE:
        document = document | {"settings": settings | {"source": "empty"}, "edited": True}
    return document | {"file": None, "study": {}}


def _read_document(document: Mapping[str, Any], upload: Upload | None = None) -> Scene:
    version, with_far = document["version"], document.get("without_far") is not True
    settings = values.read_settings(typed(document.get("settings"), dict, "the settings"))
    if document.get("file") is None:
        settings = _without_columns(settings)
    elif upload is None:
        upload = read_file(
            typed(document["file"], dict, "the file"), version, _names_in(document, settings)
        )
    study = read_study(typed(document.get("study", {}), dict, "the plan"), upload)
    upload = upload and by_todays_rules_if_alike(upload, study.plan)
    table = upload.table_under(study.plan) if upload and settings.source == FROM_FILE else None
    if settings.source == FROM_FILE and table is None:
        raise damaged("the file")
    if "data" in document:
        given = typed(document["data"], dict, "the points")
        dataset = (
            points.read_points(given, len(table.frame)) if table else points.read_points(given)
        )
        if table and version == 1:
            settings, dataset = with_todays_names(settings, dataset, table)
        if table and load_points(settings, upload, study.plan).axis_names != dataset.axis_names:
            raise damaged("the choice of columns")
    elif "edits" in document:
        source = load_points(replace(settings, scaling=NO_SCALING), upload, study.plan, with_far)
        dataset = points.read_edits(typed(document["edits"], dict, "the edits"), source)
    else:
        dataset = load_points(settings, upload, study.plan, with_far)
    width = dataset.matrix.shape[1]
    return Scene(
        settings,
        dataset,
        upload,
        edited=typed(document.get("edited", False), bool, "the edits"),
        fixed_start=_read_start(document, settings, width),
        playhead=_read_playhead(document, settings, width),
        study=study,
        holds_back=typed(document.get("holds_back", False), bool, "the exercise"),
    )


def _names_in(document: Mapping[str, Any], settings: Settings) -> list[str]:
    """The columns of its table that a scene calls by name."""
    names = [*settings.columns, settings.label_column]
    # A plan that is damaged is refused later, when it is read.
    with suppress(LookupError, TypeError):
        names += [column["name"] for column in document["study"]["plan"]["columns"]]
    return [name for name in names if isinstance(name, str)]


def _read_start(document: Mapping[str, Any], settings: Settings, width: int) -> FixedStart | None:
    centers, note = _read_centers(document, "start", settings, width), document.get("start_note")
    if note is not None:
        note = values.text(note, "the start")[:LONGEST_NOTE]
    return start_from(centers, note)


def _read_playhead(document: Mapping[str, Any], settings: Settings, width: int) -> Playhead:
    resume, target = _read_centers(document, "resume", settings, width), None
    if resume is not None and document.get("repair_to") is not None:
        target = values.floats([document["repair_to"]], "the repair", 1).item()
    step = values.integers([document.get("step", 0)], "the step", 0, LAST_STEP).item()
    if (picked := document.get("picked")) is not None:
        picked = values.integers([picked], "the pick", 0, MAX_K).item()
    return playhead_from(resume, target, step, picked)


def _read_centers(
    document: Mapping[str, Any], name: str, settings: Settings, width: int
) -> Floats | None:
    if document.get(name) is None:
        return None
    centers = values.floats(document[name], "a centroid", width)
    being_placed = name == "start" and settings.init == BY_HAND and len(centers) < settings.k
    if len(centers) != settings.k and not being_placed:
        raise damaged("a centroid")
    return centers
