"""Turn a workspace into the messages that the browser draws and plays."""

import itertools
from collections.abc import Callable

import numpy as np

from kmeans_core import Dataset, Trace
from kmeans_core.common.arrays import Ints
from kmeans_core.common.matching import match_groups, overlap_table
from kmeans_core.data.projection import PlaneKind
from kmeans_ui.presentation import narration
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.presentation.palette import cluster_color
from kmeans_ui.presentation.working import Exercise, has_working
from kmeans_ui.scene import Scene, new_id
from kmeans_ui.scene.point_names import names_for_all, point_names
from kmeans_ui.scene.results.diagnosis import diagnose_run, is_proven
from kmeans_ui.scene.runs import Runs
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import BY_HAND, MAX_K
from kmeans_ui.stage import messages
from kmeans_ui.stage.run_messages import (
    MOST_COORDINATES,
    describe_picks,
    describe_run,
    describe_working,
)
from kmeans_ui.stage.source_code import phase_sources

MOST_ROW_NAMES = 5000
COLORS = [cluster_color(cluster) for cluster in range(2 * MAX_K)]
"""More than k: a repair adds centroids, and a true group that no cluster finds gets its own."""
SERVER = new_id()

Extension = Callable[[messages.Scene], messages.Scene]
"""Adds what a page shows beyond one run on one plot."""

_serials = itertools.count()


def describe_workspace(
    workspace: Workspace,
    mode: messages.Mode,
    diagnosis: messages.Diagnosis | None = None,
    extend: Extension | None = None,
) -> messages.Payload:
    """The whole message for a stage of this `mode`."""
    with workspace.held_still():
        scene = _describe_scene(workspace.scene, workspace.runs, mode)
        return {
            "standing": describe_standing(workspace),
            "mode": mode,
            "diagnosis": diagnosis,
            "delay": None,
            "canUndo": bool(workspace.past),
            "canRedo": bool(workspace.future),
            "scene": extend(scene) if extend else scene,
        }


def describe_standing(workspace: Workspace) -> messages.Standing:
    """Which scene and which edits the workspace has reached."""
    with workspace.held_still():
        client, last_edit = workspace.acknowledged
        return {
            "session": workspace.identity,
            "restored": workspace.restored,
            "acknowledged": {"client": client, "number": last_edit},
            "server": SERVER,
            "serial": workspace.derive(_next_serial),
        }


def _next_serial(_: Scene) -> int:
    return next(_serials)


def describe_diagnosis(workspace: Workspace, resumed: bool) -> messages.Diagnosis | None:
    """How the resumed run, or else the fresh one, compares with the best found, if it exists."""
    run = workspace.runs.resumed if resumed else workspace.runs.fresh
    if run is None:
        return None
    found, best_wcss = diagnose_run(workspace, run)
    return {
        "revision": workspace.scene.revision,
        "resumed": resumed,
        "sentence": narration.describe_outcome(found, best_wcss, is_proven=is_proven(workspace)),
        "best": best_wcss,
        "stuck": found.is_stuck,
        "wasted": found.wasted,
        "overloaded": found.overloaded,
    }


def _describe_scene(scene: Scene, runs: Runs, mode: messages.Mode) -> messages.Scene:
    dataset, settings = scene.dataset, scene.settings
    rows, plane = drawn_rows(dataset), dataset.plane
    init = BY_HAND if scene.start_note else settings.init
    fresh = resumed = None
    if runs.fresh:
        opening = narration.describe_start(settings.k, init, scene.start_note)
        fresh = describe_run(runs.fresh, plane, rows, opening)
    if runs.resumed:
        opening = "The run carries on from here."
        resumed = describe_run(runs.resumed, plane, rows, opening, resumed=True, moves=runs.moves)
    # An offline page is passed on, and should hold no more of a table than its points.
    with_names = mode == "playground" and len(rows) <= MOST_ROW_NAMES
    row_names = point_names(scene, rows) if with_names else None
    names = names_for_all(scene, from_table=mode != "offline") if has_working(dataset) else []
    for described, run in (fresh, runs.fresh), (resumed, runs.resumed):
        if names and described and run and not described["isRepair"] and not scene.keeps_even:
            outcome = described["frames"][-1]["sentence"]
            described["working"] = describe_working(Exercise.of(dataset, names), run, outcome)
    too_few_placed = settings.init == BY_HAND and len(runs.start) < settings.k
    return {
        "revision": scene.revision,
        "dataId": scene.data_id,
        "step": scene.step,
        "picked": scene.picked,
        "autoplay": scene.autoplay,
        "diagnosed": scene.diagnosed,
        "layers": None if scene.layers is None else list(scene.layers),
        "nPoints": len(dataset),
        "points": plane.points[rows],
        "space": _describe_space(dataset, rows, row_names or []),
        "pointNames": names,
        "namesAreOwn": bool(dataset.point_names or row_names),
        "opensWorking": bool(dataset.point_names),
        "holdsBack": scene.holds_back and mode in ("playground", "offline"),
        "axisNames": list(plane.names),
        "colors": COLORS,
        "maxK": MAX_K,
        "truth": _describe_truth(dataset, rows, runs.current),
        "problem": runs.problem,
        "placing": too_few_placed and plane.kind is PlaneKind.EXACT,
        "start": plane.project(runs.start),
        "fresh": fresh,
        "resumed": resumed,
        "picks": describe_picks(runs.fresh.start, dataset.points) if runs.fresh else [],
        "init": init,
        "sources": phase_sources(init, scene.keeps_even),
        "partner": None,
        "photo": None,
        "quiz": None,
        "tileSide": None,
    }


def _describe_space(dataset: Dataset, rows: Ints, row_names: list[str]) -> messages.Space:
    plane, d = dataset.plane, dataset.points.shape[1]
    notes = {
        PlaneKind.EXACT: "",
        PlaneKind.STRIP: "One column, drawn as a strip: height means nothing.",
        PlaneKind.PCA: f"A PCA view of {d} columns that keeps {plane.variance_kept:.0%} of the "
        "variance. Drawing and regions are off.",
    }
    needed = plane.kind is not PlaneKind.EXACT and len(rows) * d <= MOST_COORDINATES
    return {
        "view": plane.kind,
        "note": notes[plane.kind],
        "names": list(dataset.axis_names),
        "points": dataset.points[rows] if needed else None,
        "offset": dataset.scaling.offset if dataset.scaling else np.zeros(d),
        "unit": dataset.scaling.unit if dataset.scaling else np.ones(d),
        "knee": np.zeros(d) if dataset.log_knees is None else dataset.log_knees,
        "rowNames": row_names,
    }


def _describe_truth(dataset: Dataset, rows: Ints, run: Trace | None) -> messages.Truth | None:
    truth = dataset.true_labels
    if truth is None or dataset.n_groups == 0:
        return None
    n_groups = dataset.n_groups
    colors = np.arange(n_groups)
    if run is not None and (last := run[-1]).labels is not None:
        # Each true group takes the colour of the cluster that finds it, so mistakes stand out.
        colors = match_groups(overlap_table(truth, last.labels, n_groups, len(last.centers)))
    return {
        "labels": truth[rows].astype(np.int16),
        "colors": colors.astype(np.int16),
        "names": [dataset.group_name(group) for group in range(n_groups)],
        "centers": None
        if dataset.true_centers is None
        else dataset.plane.project(dataset.true_centers),
    }
