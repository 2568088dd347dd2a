"""What bringing in a table, and each choice about it, does to a scene."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from kmeans_core.scaling import NO_SCALING, dominant_column
from kmeans_ui.scene.model import Scene, load_points
from kmeans_ui.scene.study import Study
from kmeans_ui.scene.upload import Upload
from kmeans_ui.settings import FROM_FILE

if TYPE_CHECKING:
    from kmeans_core import Dataset
    from kmeans_core.choosing import KChoice
    from kmeans_core.planning import Plan

ROWS_TO_SUGGEST_K = 1000


def with_table(scene: Scene, upload: Upload) -> Scene:
    """The scene on the table of `upload`, under the plan that is proposed for it."""
    scene = replace(scene, upload=upload, study=Study(upload.proposal))
    return scene.with_settings(source=FROM_FILE, columns=(), label_column=None, scaling=NO_SCALING)


def is_one_spot(upload: Upload) -> bool:
    """Whether all rows are one point. That is nothing to cluster, but something to draw on."""
    numbers = upload.table.frame[upload.table.numeric_columns]
    return numbers.shape == upload.table.frame.shape and bool(
        (numbers.min() == numbers.max()).all()
    )


def with_plan(scene: Scene, plan: Plan) -> Scene:
    """The scene on the points of another `plan` for its table."""
    # Without a plan so far, the k on show was the scene's.
    k = scene.study.k if scene.prepared else scene.settings.k
    return on_the_plan(replace(scene, study=replace(scene.study, plan=plan, k=k)))


def on_the_plan(scene: Scene) -> Scene:
    """The scene on all the columns that its plan clusters."""
    study = scene.study
    if study.plan is None and scene.upload:
        study = replace(study, plan=scene.upload.proposal)
    planned = replace(scene, study=study).with_settings(columns=(), scaling=NO_SCALING)
    return planned.with_settings(k=study.k) if study.k else planned


def on_the_clearest_pair(scene: Scene) -> Scene:
    """The scene on the two columns that show the clearest groups, with a k that suits them.

    Where no two columns make a fair picture, it stays on those of the plan.
    """
    from kmeans_core.planning.column_names import says_axis
    from kmeans_core.planning.pair import clearest_pair

    prepared = replace(scene, edited=False).prepared
    pair = clearest_pair(prepared) if prepared else None
    if prepared is None or pair is None:
        return with_shared_k(scene, scene.study.k or _advice(scene.dataset).suggested_k)
    settings = replace(scene.settings, columns=pair, scaling=NO_SCALING)
    plain = load_points(settings, scene.upload, scene.study.plan)
    are_coordinates = prepared.is_of_places or all(map(says_axis, pair))
    keeps_shape = are_coordinates and prepared.dataset.scaling is None
    is_lopsided = plain.log_knees is not None or dominant_column(plain.points) is not None
    scaling = "standard" if is_lopsided and not keeps_shape else NO_SCALING
    scene = scene.with_settings(columns=pair, scaling=scaling)
    advice = _advice(scene.dataset)
    # In a picture, k should be the number of groups that one sees.
    return scene.with_settings(k=advice.k if advice.k in advice.separate_ks else advice.suggested_k)


def _advice(dataset: Dataset) -> KChoice:
    from kmeans_core.analysis.fitting import advise_on
    from kmeans_core.planning.row_sample import sample_rows

    return advise_on(dataset.points[sample_rows(len(dataset), ROWS_TO_SUGGEST_K)])


def with_shared_k(scene: Scene, k: int) -> Scene:
    """The scene with this `k` for the other pages, which does not make it the person's choice."""
    if scene.settings.k == k:
        return scene
    return replace(scene.with_settings(k=k), study=scene.study)


def with_table_k(scene: Scene, k: int) -> Scene:
    """The scene with the person's `k` for the Data page."""
    if scene.prepared is None or scene.is_planned:
        return scene.with_settings(k=k)
    return replace(scene, study=replace(scene.study, k=k))


def read_again(scene: Scene, upload: Upload) -> Scene:
    """The scene on another reading of its table. The person's choices stay where they apply."""
    from kmeans_core.planning.plan import CHOSEN

    if (old := scene.study.plan) is None:
        return scene.with_upload(upload, keep=True)
    chosen = {column.name: column for column in old.columns if column.reason == CHOSEN}
    proposal = upload.proposal
    columns = tuple(chosen.get(column.name, column) for column in proposal.columns)
    plan = replace(old, columns=columns, row_names=proposal.row_names)
    label = scene.settings.label_column
    return replace(scene, upload=upload, study=replace(scene.study, plan=plan)).with_settings(
        columns=(), scaling=NO_SCALING, label_column=label if label in upload.table.frame else None
    )
