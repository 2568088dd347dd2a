"""What a scene's points are called: when they are hovered over, and in the working."""

from itertools import count

import numpy as np

from kmeans_core.common.arrays import Ints
from kmeans_core.data.dataset import UNKNOWN
from kmeans_ui.scene.model import Scene


def point_names(scene: Scene, points: Ints) -> list[str] | None:
    """The name of each of these `points`, or None if they were not typed and are from no table."""
    if typed := scene.dataset.point_names:
        return [typed[point] for point in points]
    if scene.table is None:
        return None
    from kmeans_core.tables.planning.row_names import row_names

    column = scene.study.plan.row_names if scene.study.plan else None
    return row_names(scene.table, column, scene.dataset.source_rows[points])


def names_for_all(scene: Scene, from_table: bool = True) -> list[str]:
    """A name for every point. One that has none of its own gets P and a number that is free."""
    dataset = scene.dataset
    given = None if scene.table and not from_table else point_names(scene, np.arange(len(dataset)))
    names = given or [""] * len(dataset)
    for drawn in np.flatnonzero(dataset.source_rows == UNKNOWN):
        names[drawn] = ""
    for place, name in enumerate(names):
        names[place] = name or next(f"P{n}" for n in count(place + 1) if f"P{n}" not in names)
    return names
