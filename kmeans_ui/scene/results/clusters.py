"""The points that Data and Choose k cluster, and their clusters under the person's names."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from kmeans_core import Table
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing.naming import name_clusters
from kmeans_core.tables.export.labelled_rows import point_table
from kmeans_core.tables.planning import ColumnPlan, Plan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared, prepare_points
from kmeans_ui.scene.model import Scene
from kmeans_ui.scene.results.cluster_names import lasting_rows, name_given, sketch_of
from kmeans_ui.scene.source import Source
from kmeans_ui.scene.workspace import Workspace


class Found(NamedTuple):
    """The clusters as every page numbers and names them."""

    prepared: Prepared
    clustered: Clustered
    names: tuple[str, ...]
    sketches: tuple[str, ...]
    """Of each cluster's rows, as `Study.names` has them."""


def points_to_cluster(workspace: Workspace) -> Prepared:
    """The table under its plan, or else the playground's points."""
    return workspace.scene.prepared or points_in_view(workspace)


def points_in_view(workspace: Workspace) -> Prepared:
    """The playground's points as they are."""
    scene = workspace.scene
    return workspace.remember("prepared", partial(_prepare_points, scene), of=scene.dataset)


def _prepare_points(scene: Scene) -> Prepared:
    if scene.table and scene.upload:
        proposal = scene.upload.proposal_like(scene.study.plan)
        prepared = prepare_points(scene.dataset, scene.table, proposal)
        if proposal.per is None:
            return prepared
        # Edited points of a log still stand for its IDs, and so does their model.
        return replace(
            prepared, plan=replace(prepared.plan, per=proposal.per), log=scene.upload.table
        )
    frame = point_table(scene.dataset)
    names, d = tuple(frame.columns), scene.dataset.matrix.shape[1]
    dataset = replace(scene.dataset, source_rows=np.arange(len(frame)), axis_names=names[:d])
    columns = (ColumnPlan(name, Role.DESCRIBE, Treatment.CATEGORY, "Known") for name in names)
    return prepare_points(dataset, Table(frame), Plan(tuple(columns)))


def with_names(scene: Scene, prepared: Prepared, clustered: Clustered) -> Found:
    """The clusters under the names that the person gave them, and otherwise under ours."""
    dataset = scene.dataset if prepared.from_points else prepared.dataset
    rows = lasting_rows(dataset, is_all_by_hand=scene.source is Source.CANVAS)
    names, sketches = [], []
    for cluster, ours in enumerate(name_clusters(prepared, clustered.centers)):
        members = clustered.labels == cluster
        sketches.append(sketch_of(rows[members]))
        given = name_given(scene.study.names, sketches[-1])
        if given is None and scene.edited:
            # Scenes of version 2 knew edited points by their places in the list.
            by_place = sketch_of(prepared.dataset.source_rows[members])
            given = name_given(scene.study.names, by_place)
        names.append(given or ours)
    return Found(prepared, clustered, tuple(names), tuple(sketches))
