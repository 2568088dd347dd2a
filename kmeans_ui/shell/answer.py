"""The one advice on k, and the one clustering at a k, that every page and download reads."""

from collections.abc import Callable
from functools import partial

from kmeans_core.choosing import KChoice
from kmeans_core.common.arrays import Floats
from kmeans_core.engine.loading.kernel_groups import silhouettes_for
from kmeans_core.tables.clustered import Clustered, cluster_dataset
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.focus import NO_FOCUS
from kmeans_core.tables.even_fitting import TooUneven
from kmeans_core.tables.fitting import (
    advice_points,
    advise,
    choose_k_for,
    fit_clusters,
    kernels_for_plan,
    points_to_fit,
)
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.results.cluster_order import playground_order
from kmeans_ui.scene.results.clusters import Found, with_names
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import wait_to_search
from kmeans_ui.server.progress_bar import progress_bar, working
from kmeans_ui.shell.ending import end_page

SURELY_SLOW = 200_000
"""With more values than this, the progress bar shows at once."""

Meanwhile = Callable[[Floats], None]
"""Shows something of the points that are judged, while the advice is worked out."""


def advice_on_k(
    workspace: Workspace, prepared: Prepared, meanwhile: Meanwhile | None = None
) -> KChoice:
    """The advice for these points, over the person's range of k or else that of the rule."""
    return _advice(workspace, prepared, workspace.scene.study.k_max, meanwhile)


def _advice(
    workspace: Workspace, prepared: Prepared, k_max: int | None, meanwhile: Meanwhile | None = None
) -> KChoice:
    def compute() -> KChoice:
        points = advice_points(prepared)
        wait_to_search(points, silhouettes_for(points))
        at_once = max(prepared.dataset.matrix.size, points.size * (k_max or 0) / 10) > SURELY_SLOW
        with progress_bar("Choosing k…", at_once) as report:
            if meanwhile:
                meanwhile(points)
            if k_max is None:
                return advise(prepared, report)
            return choose_k_for(prepared, k_max, report)

    return workspace.remember(("advice", k_max), compute, of=prepared.dataset)


def k_for(workspace: Workspace, prepared: Prepared) -> int:
    """The k for these points. A table's is the playground's, but in scenes of version 2."""
    scene = workspace.scene
    if prepared.from_points:
        return scene.settings.k
    return scene.study.k or advice_on_k(workspace, prepared).suggested_k


def clusters_at_k(workspace: Workspace, prepared: Prepared) -> Found:
    """The best clustering found of these points, at their k. If there is none, the page ends."""
    k, (fit, seed) = k_for(workspace, prepared), way_to_fit(workspace, prepared)
    try:
        clustered = _fitted(workspace, prepared, (k, seed), partial(fit, k))
    except TooUneven as error:
        end_page(as_text(str(error)))
    if prepared.from_points:
        clustered = clustered.renumbered(playground_order(workspace, clustered.centers))
    return with_names(workspace.scene, prepared, clustered)


def way_to_fit(workspace: Workspace, prepared: Prepared) -> tuple[Callable[[int], Clustered], int]:
    """What gives the clusters of these points at any k, and the seed that it uses."""
    if prepared.from_points:
        seed = workspace.scene.settings.seed
        return partial(cluster_dataset, prepared.dataset, seed=seed), seed
    # Whatever the person's seed and range, so that `cluster_table` finds the same clusters.
    return partial(fit_clusters, prepared, _advice(workspace, prepared, None), seed=0), 0


def account_of(workspace: Workspace, found: Found) -> TableClustering:
    """The clusters as the library would give them, with the person's names and focus."""
    prepared, study = found.prepared, workspace.scene.study
    return TableClustering(
        prepared,
        advice_on_k(workspace, prepared),
        found.clustered,
        found.names,
        seed=way_to_fit(workspace, prepared)[1],
        is_k_given=prepared.from_points or study.k is not None,
        focus=NO_FOCUS if prepared.from_points else study.focus,
    )


def _fitted(
    workspace: Workspace, prepared: Prepared, case: tuple[int, int], fit: Callable[[], Clustered]
) -> Clustered:
    def compute() -> Clustered:
        wait_to_search(points_to_fit(prepared)[0], *kernels_for_plan(prepared))
        with working(f"Clustering {len(prepared.dataset):,} rows…"):
            return fit()

    return workspace.remember(("clustered", case), compute, of=prepared.dataset)
