"""What a scene's points are called when they are hovered over."""

from kmeans_core.arrays import Ints
from kmeans_ui.scene.model import Scene


def point_names(scene: Scene, points: Ints) -> list[str] | None:
    """The name of the row behind each of these `points`, or None if they come from no table."""
    if scene.table is None:
        return None
    from kmeans_core.planning.row_names import row_names

    column = scene.study.plan.row_names if scene.study.plan else None
    return row_names(scene.table, column, scene.dataset.source_rows[points])
