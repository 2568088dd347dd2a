"""The wait for the compiler, as a person at a terminal sees it."""

from kmeans_core.common.arrays import Floats
from kmeans_core.engine.loading.background import Loading
from kmeans_core.engine.loading.kernel_groups import for_searching, silhouettes_for
from kmeans_core.engine.shared.inputs import is_small
from kmeans_ui.cli.status_line import StatusLine


def wait_for_engine(X: Floats, status: StatusLine) -> None:
    """Load what large data needs, and say why if that takes long."""
    if is_small(X):
        return
    loading = Loading([*for_searching(X), silhouettes_for(X)], urgent=True)
    for share in loading.progress():
        if loading.is_compiling:
            status.begin("Compiling the fast engine, this once")
            status.report(share)
