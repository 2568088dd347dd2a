"""The scene that a widget opens with."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core import Dataset
from kmeans_core.common.validation import as_centers, as_points
from kmeans_core.engine.shared.inputs import is_small
from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.choices import with_choice
from kmeans_ui.scene.typed.points import usual_axes
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import EMPTY, Settings

GIVEN = "where you gave them"
MOST_NAMED = 5


def opening_workspace(X: Any, k: Any, init: Any, seed: Any) -> Workspace:
    """The workspace for the arguments of `playground`. Raises ValueError for bad ones."""
    scene, notice = Scene.of(Settings(source=EMPTY)), None
    if X is not None:
        dataset, notice = _dataset_of(X)
        # A diagnosis begins by itself, and on large data it would hold up the person's own cells.
        scene = replace(scene, dataset=dataset, edited=True, diagnosed=is_small(dataset.points))
    scene = with_setting(with_setting(scene, "k", k), "seed", seed)
    if isinstance(init, str):
        scene = with_setting(scene, "init", init)
    else:
        count = len(as_points(init, "init"))
        centers = as_centers(init, count, scene.dataset.points.shape[1])
        scene = with_setting(scene, "k", count).with_start(centers.copy(), GIVEN)
    workspace = Workspace(scene)
    workspace.notice = notice
    return workspace


def with_setting(scene: Scene, name: str, value: Any) -> Scene:
    """The scene with this setting, as a program gives it. Raises ValueError."""
    plain = value.item() if isinstance(value, np.generic) else value
    return with_choice(scene, {"kind": "choose", "name": name, "value": plain})


def _dataset_of(X: Any) -> tuple[Dataset, str | None]:
    """With a notice of any columns that were left out."""
    if isinstance(X, pd.Series):
        X = X.to_frame("x" if X.name is None else X.name)
    if not isinstance(X, pd.DataFrame):
        points = as_points(X).copy()
        return Dataset(points, np.arange(len(points)), usual_axes(points.shape[1])), None
    numbers = X.select_dtypes("number", exclude=["timedelta", "complex"])
    if numbers.columns.empty:
        raise ValueError("This DataFrame has no column of numbers. cluster_table takes others.")
    if gappy := [name for name, gaps in numbers.isna().any().items() if gaps]:
        raise ValueError(
            f"There are gaps in {_listed(gappy)}. Leave those rows out with dropna(), or use "
            "cluster_table, which fills them."
        )
    points = as_points(numbers.to_numpy(float, copy=True))
    dataset = Dataset(points, np.arange(len(points)), tuple(map(str, numbers.columns)))
    others = [name for name in X.columns if name not in numbers.columns]
    return dataset, f"Left out, for not being plain numbers: {_listed(others)}." if others else None


def _listed(names: list[Any]) -> str:
    listed = ", ".join(f"“{name}”" for name in names[:MOST_NAMED])
    return listed if len(names) <= MOST_NAMED else f"{listed} and {len(names) - MOST_NAMED} more"
