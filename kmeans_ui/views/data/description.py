"""What the Data page says of the clusters."""

from kmeans_core.tables.describing.description import Description, describe_clusters
from kmeans_ui.scene.results.clusters import Found
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.progress_bar import working


def description_of(workspace: Workspace, found: Found) -> Description:
    """The clusters' profiles, rules and stability, under their present names."""

    def compute() -> Description:
        with working("Describing the clusters…"):
            return describe_clusters(found.prepared, found.clustered, found.names)

    key = ("description", found.clustered.centers.tobytes())
    return workspace.remember(key, compute, of=found.prepared.dataset).named(found.names)
