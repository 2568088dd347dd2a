"""The clusters at the values of k near the one on show."""

from collections.abc import Callable
from functools import cache

from kmeans_core.common.progress import Progress
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.splits import Splits, splits_around
from kmeans_ui.scene.results.clusters import with_names
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.shell.answer import way_to_fit


def splits_maker(workspace: Workspace, result: TableClustering) -> Callable[[Progress], Splits]:
    """What works them out, once. It draws nothing, so a download can call it later."""
    scene, prepared, shown = workspace.scene, result.prepared, result.clustered
    fit, seed = way_to_fit(workspace, prepared)

    def name(clustered: Clustered) -> tuple[str, ...]:
        return with_names(scene, prepared, clustered).names

    def make(progress: Progress) -> Splits:
        # A click on another k finds most of its neighbours fitted already.
        fits = workspace.remember(("fits", seed), lambda: cache(fit), of=prepared.dataset)
        return workspace.remember(
            ("splits", seed, shown.centers.tobytes(), repr(scene.study.names), scene.study.k_max),
            lambda: splits_around(prepared, result.choice, shown, fits, name, progress),
            of=prepared.dataset,
        )

    return make
