"""What each gesture on the stage does to a scene."""

from dataclasses import replace

import numpy as np

from kmeans_core import Dataset
from kmeans_core.common.arrays import Floats
from kmeans_core.common.validation import as_points
from kmeans_ui.scene.changes.edit_types import Edit, Position
from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.playhead import FixedStart, FromStart, Repairing, Resumed
from kmeans_ui.scene.runs import Runs
from kmeans_ui.settings import BY_HAND, MAX_K, MAX_SEED

PLACED = "where you put them"
FIRST_ASSIGNMENT = 1
"""The step at which the points have just joined the centroids that a run begins from."""


def as_seen(scene: Scene, runs: Runs, position: Position) -> Scene:
    """The scene at the step that the person had reached in the browser."""
    if "picked" in position:
        picked = min(max(int(position["picked"]), 0), MAX_K)
        return replace(scene, playhead=FromStart(0, picked), autoplay=False)
    playhead = scene.playhead if position["resumed"] else FromStart()
    run = runs.under(playhead)
    last = 0 if run is None else len(run) - 1
    step = min(max(int(position["step"]), 0), last)
    return replace(scene, playhead=replace(playhead, step=step), autoplay=False)


def carry_on(scene: Scene, runs: Runs) -> Scene:
    """Fix the start and the current centres, so that a change to the points moves neither."""
    run = runs.under(scene.playhead)
    if run is None:
        return scene
    scene = replace(scene, fixed_start=FixedStart(runs.start, scene.start_note))
    if scene.step == 0:
        at_start = FromStart() if scene.resume is None else Resumed(scene.resume, 0)
        return replace(scene, playhead=at_start)
    centers = run.changes[min(scene.step, len(run) - 1)].centers
    if len(centers) != scene.settings.k:
        # The middle of a repair has spare centroids, so the run carries on from its end.
        centers = run.changes[-1].centers
    return replace(scene, playhead=Resumed(centers, FIRST_ASSIGNMENT))


def apply_edit(scene: Scene, edit: Edit) -> Scene:
    """The edited scene, or the same one if the edit changes nothing. Raises ValueError if bad.

    Undo, redo, reset, share and a choice are no gestures, and are the workspace's to handle.
    """
    dataset = scene.dataset
    if dataset.points.shape[1] != 2 and edit["kind"] not in ("new-start", "repair"):
        raise ValueError("Drawing needs data with two columns.")
    match edit["kind"]:
        case "add":
            return _with_dataset(scene, dataset.with_added(_pairs(edit["points"])))
        case "move":
            origin, target = _pairs([*edit["origin"], *edit["target"]])
            return _with_dataset(scene, dataset.with_moved(origin, target))
        case "erase":
            left = dataset.with_erased(_pairs(edit["spots"]), _pairs(edit["radii"])[0])
            return scene if len(left) == len(dataset) else _with_dataset(scene, left)
        case "clear":
            return _with_dataset(scene, dataset.cleared()) if len(dataset) else scene
        case "centers":
            centers = _pairs(edit["centers"]) if edit["centers"] else np.empty((0, 2))
            return _with_centers(scene, centers[:MAX_K])
        case "repair":
            if scene.resume is None:
                return scene
            repairing = Repairing(scene.resume, float(edit["target"]), scene.step)
            return replace(scene, playhead=repairing, autoplay=True)
        case "new-start":
            return scene.with_settings(seed=(scene.settings.seed + 1) % (MAX_SEED + 1))
    raise ValueError(f"unknown edit {edit['kind']!r}")


def _pairs(flat: list[float]) -> Floats:
    return as_points(np.reshape(flat, (-1, 2)), "The edit")


def _with_dataset(scene: Scene, dataset: Dataset) -> Scene:
    scene = replace(scene, dataset=dataset, edited=True)
    if len(dataset):
        return scene
    # With no point left the run is gone too. Only centroids placed by hand are worth keeping.
    placed = scene.start if scene.settings.init == BY_HAND else None
    kept = None if placed is None else FixedStart(placed, PLACED)
    return replace(scene, fixed_start=kept, playhead=FromStart())


def _with_centers(scene: Scene, centers: Floats) -> Scene:
    settings = scene.settings
    if scene.resume is not None and len(centers) == settings.k:
        return replace(scene, playhead=Resumed(centers, scene.step))
    still_placing = scene.start is None or len(scene.start) < settings.k
    if still_placing or len(centers) == 0:
        settings = replace(settings, init=BY_HAND, k=max(settings.k, len(centers)))
    else:
        settings = replace(settings, k=len(centers))
    if settings.k != scene.settings.k:
        scene = scene.with_settings(k=settings.k)
    # With another k the old start no longer fits, so these centres become the start.
    return replace(
        scene,
        settings=settings,
        fixed_start=FixedStart(centers, PLACED),
        playhead=FromStart(min(scene.step, FIRST_ASSIGNMENT)),
    )
