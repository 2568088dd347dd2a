"""What each gesture on the stage does to a scene."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from kmeans_core import Dataset
from kmeans_core.arrays import Floats
from kmeans_core.validation import as_points
from kmeans_ui.runs import Runs
from kmeans_ui.scene import Scene
from kmeans_ui.settings import BY_HAND, MAX_K, MAX_SEED

Edit = Mapping[str, Any]

PLACED = "where you put them"


def as_seen(scene: Scene, runs: Runs, position: Mapping[str, Any]) -> Scene:
    """The scene at the step that the person had reached. Only the browser knows that step."""
    resume = scene.resume if position["resumed"] else None
    run = runs.fresh if resume is None else runs.resumed
    last = 0 if run is None else len(run) - 1
    step = min(max(int(position["step"]), 0), last)
    repair_to = None if resume is None else scene.repair_to
    return replace(scene, resume=resume, repair_to=repair_to, step=step, autoplay=False)


def carry_on(scene: Scene, runs: Runs) -> Scene:
    """Fix the start and the current centres, so that a change to the points moves neither."""
    run = runs.fresh if scene.resume is None else runs.resumed
    if run is None:
        return scene
    if scene.step == 0:
        return replace(scene, start=runs.start, repair_to=None)
    centers = run.changes[min(scene.step, len(run) - 1)].centers
    if len(centers) != scene.settings.k:
        # In the middle of a repair there are centroids too many.
        centers = run.changes[-1].centers
    return replace(scene, start=runs.start, resume=centers, repair_to=None, step=1)


def apply_edit(scene: Scene, edit: Edit) -> Scene:
    """Return the edited scene, or the same one if the edit changes nothing."""
    dataset = scene.dataset
    if dataset.points.shape[1] != 2 and edit["kind"] not in ("new-start", "repair"):
        raise ValueError("Drawing needs data with two columns.")
    match edit["kind"]:
        case "add":
            return _with_dataset(scene, dataset.with_added(_pairs(edit["points"])))
        case "move":
            origin, target = _pairs([*edit["from"], *edit["to"]])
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
            target = float(edit["target"])
            return (
                scene if scene.resume is None else replace(scene, repair_to=target, autoplay=True)
            )
        case "new-start":
            return scene.with_settings(seed=(scene.settings.seed + 1) % (MAX_SEED + 1))
    raise ValueError(f"unknown edit {edit['kind']!r}")


def _pairs(flat: list[float]) -> Floats:
    return as_points(np.reshape(flat, (-1, 2)), "The edit")


def _with_dataset(scene: Scene, dataset: Dataset) -> Scene:
    scene = replace(scene, edited=True)
    if len(dataset):
        return replace(scene, dataset=dataset)
    start = scene.start if scene.settings.init == BY_HAND else None
    note = None if start is None else PLACED
    return replace(scene, dataset=dataset, start=start, start_note=note, resume=None, step=0)


def _with_centers(scene: Scene, centers: Floats) -> Scene:
    settings = scene.settings
    if scene.resume is not None and len(centers) == settings.k:
        return replace(scene, resume=centers, repair_to=None)
    still_placing = scene.start is None or len(scene.start) < settings.k
    if still_placing or len(centers) == 0:
        settings = replace(settings, init=BY_HAND, k=max(settings.k, len(centers)))
    else:
        settings = replace(settings, k=len(centers))
    # With another k the old start no longer fits, so these centres become the start.
    return replace(
        scene,
        settings=settings,
        start=centers,
        start_note=PLACED,
        resume=None,
        step=min(scene.step, 1),
    )
