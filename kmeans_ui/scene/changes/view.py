"""The playground's view of a table: two columns that can be drawn, or all that the plan clusters.

Compare and Starts follow this view. Data and Choose k stay with the plan, whatever it is.
"""

from dataclasses import replace

import numpy as np

from kmeans_core.data.scaling import NO_SCALING, dominant_column
from kmeans_ui.scene.model import Scene


def first_view(scene: Scene) -> Scene:
    """The view that a table opens on. If the plan has only two columns, it shows those points."""
    whole = on_all_columns(scene)
    pair = on_the_clearest_pair(whole)
    if whole.dataset.matrix.shape[1] > 2 or not pair.settings.columns:
        return pair
    # As chosen columns they have a menu each, which the plan's own points have not.
    scaling = whole.dataset.scaling.name if whole.dataset.scaling else NO_SCALING
    pair = pair.with_settings(scaling=scaling)
    return whole if is_a_view(pair) else pair


def view_after_replanning(scene: Scene) -> Scene:
    """The view that the scene had, as far as its plan still allows."""
    from kmeans_core.tables.planning import Role
    from kmeans_core.tables.planning.pair import drawable_columns

    assert scene.study.plan is not None
    assert scene.table is not None
    columns = scene.settings.columns
    if not columns and scene.dataset.matrix.shape[1] > 2:
        return on_all_columns(scene)
    clustered = {column.name for column in scene.study.plan.having(Role.CLUSTER)}
    drawable = clustered & set(drawable_columns(scene.table, scene.study.plan))
    if len(columns) == 2 < len(clustered) and set(columns) <= drawable:
        return _on_pair(scene, columns)
    return first_view(scene)


def on_all_columns(scene: Scene) -> Scene:
    """The scene on the points that its plan gives."""
    return scene.with_settings(columns=(), scaling=NO_SCALING)


def on_the_clearest_pair(scene: Scene) -> Scene:
    """The scene on the two columns that show the clearest groups, if any make a fair picture."""
    from kmeans_core.tables.planning.pair import clearest_pair

    prepared = replace(scene, edited=False).prepared
    pair = clearest_pair(prepared, scene.study.plan) if prepared else None
    return _on_pair(scene, pair) if pair else scene


def _on_pair(scene: Scene, pair: tuple[str, ...]) -> Scene:
    """The two columns keep their units, unless one would then drown the other."""
    from kmeans_core.tables.planning.column_names import says_axis

    scene = scene.with_settings(columns=pair, scaling=NO_SCALING)
    prepared, plain = scene.prepared, scene.dataset
    assert prepared is not None
    are_coordinates = prepared.is_of_places or all(map(says_axis, pair))
    keeps_shape = are_coordinates and prepared.dataset.scaling is None
    is_lopsided = plain.log_knees is not None or dominant_column(plain.points) is not None
    return scene.with_settings(scaling="standard") if is_lopsided and not keeps_shape else scene


def is_a_view(scene: Scene) -> bool:
    """Whether the playground's points are others than those that the Data page clusters."""
    prepared = scene.prepared
    if prepared is None or scene.is_planned:
        return False
    planned, shown = prepared.inliers, scene.dataset
    if len(planned) != len(shown) or sorted(planned.axis_names) != sorted(shown.axis_names):
        return True
    order = [shown.axis_names.index(name) for name in planned.axis_names]
    return not np.allclose(planned.points, shown.points[:, order], rtol=1e-9, atol=0)
